#include "cli/finding_json.h"

#include "cli/finding_text.h"
#include "lsp/protocol/uri.h"
#include "project/disk.h"
#include "project/path.h"
#include "version.h"

#include <fmt/core.h>

#include <map>

namespace lens::cli {
namespace {

using json::array;
using json::array_of;
using json::Json;
using json::object;
using workspace::Workspace;

constexpr std::string_view base_id = "SRCROOT";

std::string_view sarif_level(checks::Severity severity) {
    return severity >= checks::Severity::warning ? name_of(severity) : "note";
}

Json sarif_message(std::string_view text) {
    return object({{"text", text}});
}

Json artifact(const std::string& path) {
    const std::string shown = shown_path(path);
    return shown == path ? object({{"uri", lsp::uri_of_path(path)}})
                         : object({{"uri", lsp::percent_encoded(shown)}, {"uriBaseId", base_id}});
}

Json region(const Workspace& workspace, const std::string& path, text::Range range) {
    const auto file = workspace.file(path);
    const text::Position start = shown_position(*file, range.start);
    const text::Position end = shown_position(*file, range.end);
    return object(
        {{"startLine", start.line}, {"startColumn", start.column}, {"endLine", end.line}, {"endColumn", end.column}});
}

Json physical(const Workspace& workspace, const std::string& path, text::Range range) {
    return object({{"artifactLocation", artifact(path)}, {"region", region(workspace, path, range)}});
}

Json logical(const checks::Finding& finding) {
    if (finding.cls.empty()) {
        return {};
    }
    const bool whole = finding.feature.empty();
    const std::string name = fmt::format("{}{}{}", finding.cls.text(), whole ? "" : ".", finding.feature.text());
    return array({object({{"fullyQualifiedName", name}, {"kind", whole ? "type" : "member"}})});
}

Json sarif_fix(const Workspace& workspace, const checks::Fix& fix) {
    std::map<std::string, json::Array> replacements;
    for (const auto& [path, edit] : fix.edits) {
        replacements[path].add(object({{"deletedRegion", region(workspace, path, edit.range)},
                                       {"insertedContent", object({{"text", edit.new_text}})}}));
    }
    json::Array changes;
    for (auto& [path, some] : replacements) {
        changes.add(object({{"artifactLocation", artifact(path)}, {"replacements", std::move(some).finish()}}));
    }
    return json::when(!fix.edits.empty(), object({{"description", sarif_message(fix.title)},
                                                  {"artifactChanges", std::move(changes).finish()}}));
}

Json sarif_rule(const checks::CodeFacts& facts) {
    return object({{"id", facts.name},
                   {"shortDescription", object({{"text", facts.summary}})},
                   {"defaultConfiguration", object({{"level", sarif_level(facts.severity)}})}});
}

} // namespace

Json finding_json(const Workspace& workspace, const checks::Finding& finding) {
    const auto related = [&](const checks::Related& step) {
        const auto [line, column] = shown_position(*workspace.file(step.file), step.range.start);
        return object({{"file", shown_path(step.file)}, {"line", line}, {"column", column}, {"message", step.message}});
    };
    const auto fix = [](const checks::Fix& one) {
        return object({{"title", one.title}, {"preferred", one.preferred}});
    };
    const auto file = workspace.file(finding.file);
    const text::Position start = shown_position(*file, finding.range.start);
    const text::Position end = shown_position(*file, finding.range.end);
    return object({{"code", name_of(finding.code)},
                   {"severity", name_of(finding.severity)},
                   {"file", shown_path(finding.file)},
                   {"line", start.line},
                   {"column", start.column},
                   {"end_line", end.line},
                   {"end_column", end.column},
                   {"class", json::null_if_empty(finding.cls.text())},
                   {"feature", json::null_if_empty(finding.feature.text())},
                   {"message", finding.message},
                   {"related", array_of(finding.related, related)},
                   {"fixes", array_of(finding.fixes, fix)}});
}

Json sarif_result(const Workspace& workspace, const checks::Finding& finding) {
    int id = 0;
    const auto related = [&](const checks::Related& step) {
        return object({{"id", ++id},
                       {"physicalLocation", physical(workspace, step.file, step.range)},
                       {"message", sarif_message(step.message)}});
    };
    const auto fix = [&](const checks::Fix& one) { return sarif_fix(workspace, one); };
    const Json location = object({{"physicalLocation", physical(workspace, finding.file, finding.range)},
                                  {"logicalLocations", logical(finding)}});
    return object({{"ruleId", name_of(finding.code)},
                   {"ruleIndex", &facts_of(finding.code) - checks::all_codes().data()},
                   {"level", sarif_level(finding.severity)},
                   {"message", sarif_message(finding.message)},
                   {"locations", array({location})},
                   {"relatedLocations", json::when(!finding.related.empty(), array_of(finding.related, related))},
                   {"fixes", json::when(!finding.fixes.empty(), array_of(finding.fixes, fix))}});
}

Json sarif_log(Json results, Json stats, Completion completion) {
    std::string base = lsp::uri_of_path(project::absolute_path("."));
    base += base.ends_with('/') ? "" : "/";
    const Json driver =
        object({{"name", "eiffel-lens"}, {"version", version}, {"rules", array_of(checks::all_codes(), sarif_rule)}});
    const Json run =
        object({{"tool", object({{"driver", driver}})},
                {"invocations", array({object({{"executionSuccessful", completion == Completion::whole}})})},
                {"originalUriBaseIds", object({{base_id, object({{"uri", base}})}})},
                {"columnKind", "unicodeCodePoints"},
                {"newlineSequences", array({"\r\n", "\n", "\r"})},
                {"results", std::move(results)},
                {"properties", object({{"stats", std::move(stats)}})}});
    return object(
        {{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"},
         {"version", "2.1.0"},
         {"runs", array({run})}});
}

} // namespace lens::cli
