#include "cli/sarif.h"

#include "checks/driver/baseline.h"
#include "cli/explanations.h"
#include "cli/finding_text.h"
#include "lsp/protocol/uri.h"
#include "project/disk.h"
#include "project/path.h"
#include "version.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <algorithm>

namespace lens::cli {
namespace {

using json::array;
using json::array_of;
using json::Json;
using json::object;
using workspace::Project;

constexpr std::string_view base_id = "SRCROOT";

std::string_view sarif_level(checks::Severity severity) {
    return severity >= checks::Severity::warning ? name_of(severity) : "note";
}

Json sarif_message(std::string_view text) {
    return object({{"text", text}});
}

Json region(const Project& project, const std::string& path, text::Range range) {
    const auto file = project.file(path);
    const text::Position start = shown_position(*file, range.start);
    const text::Position end = shown_position(*file, range.end);
    return object(
        {{"startLine", start.line}, {"startColumn", start.column}, {"endLine", end.line}, {"endColumn", end.column}});
}

Json logical(const checks::Finding& finding) {
    if (finding.cls.empty()) {
        return {};
    }
    const bool whole = finding.feature.empty();
    const std::string name = fmt::format("{}{}{}", finding.cls.text(), whole ? "" : ".", finding.feature.text());
    return array({object({{"fullyQualifiedName", name}, {"kind", whole ? "type" : "member"}})});
}

/// `missing-modifies` as `MissingModifies`.
std::string rule_name(std::string_view code) {
    std::string name;
    for (std::size_t at = 0; at < code.size(); ++at) {
        name += at == 0 || code[at - 1] == '-' ? absl::ascii_toupper(code[at]) : code[at];
    }
    std::erase(name, '-');
    return name;
}

Json rule_of(const checks::CodeFacts& facts) {
    const std::string_view help = explanation_of(facts.name);
    std::string description(help.substr(0, help.find("\n\n")));
    std::ranges::replace(description, '\n', ' ');
    const std::string_view severity =
        facts.severity >= checks::Severity::warning ? name_of(facts.severity) : "recommendation";
    return object({{"id", facts.name},
                   {"name", rule_name(facts.name)},
                   {"shortDescription", sarif_message(facts.summary)},
                   {"fullDescription", sarif_message(description)},
                   {"help", object({{"text", help}, {"markdown", help}})},
                   {"defaultConfiguration", object({{"level", sarif_level(facts.severity)}})},
                   {"properties", object({{"tags", array({"correctness"})}, {"problem.severity", severity}})}});
}

std::string repository_of(const std::string& path) {
    for (std::string_view folder = path;; folder = project::parent_of(folder)) {
        // In a work tree or a submodule it is a file.
        if (project::real_disk().kind(project::join(folder, ".git")) != project::EntryKind::missing) {
            return std::string(folder);
        }
        if (project::parent_of(folder) == folder) {
            return project::absolute_path(".");
        }
    }
}

/// A submodule's files are known to its host by their paths in the host, so the working folder's repository goes first.
std::string root_for(const std::string& subject) {
    const std::string own = repository_of(project::absolute_path("."));
    const bool is_repository = project::real_disk().kind(project::join(own, ".git")) != project::EntryKind::missing;
    return is_repository && project::is_within(subject, own) ? own : repository_of(subject);
}

} // namespace

SarifLog::SarifLog(const std::string& subject) : root_(root_for(project::absolute_path(subject))) {}

Json SarifLog::artifact(const std::string& path) const {
    return path != root_ && project::is_within(path, root_)
               ? object({{"uri", lsp::percent_encoded(project::relative_to(path, root_))}, {"uriBaseId", base_id}})
               : object({{"uri", lsp::uri_of_path(path)}});
}

Json SarifLog::physical(const Project& project, const std::string& path, text::Range range) const {
    return object({{"artifactLocation", artifact(path)}, {"region", region(project, path, range)}});
}

Json SarifLog::fix_of(const Project& project, const checks::Fix& fix) const {
    std::map<std::string, json::Array> replacements;
    for (const auto& [path, edit] : fix.edits) {
        replacements[path].add(object({{"deletedRegion", region(project, path, edit.range)},
                                       {"insertedContent", object({{"text", edit.new_text}})}}));
    }
    json::Array changes;
    for (auto& [path, some] : replacements) {
        changes.add(object({{"artifactLocation", artifact(path)}, {"replacements", std::move(some).finish()}}));
    }
    return json::when(!fix.edits.empty(), object({{"description", sarif_message(fix.title)},
                                                  {"artifactChanges", std::move(changes).finish()}}));
}

/// Of what a baseline would keep, so it too outlasts edits around the finding.
std::string SarifLog::fingerprint_for(const Project& project, const checks::Finding& finding) {
    const workspace::KnownFinding entry = checks::entry_for(project, finding);
    const Fingerprint hash =
        fingerprint_of(fmt::format("{} {}.{} {}", entry.code, entry.cls, entry.feature, entry.text));
    return fmt::format("{:016x}:{}", hash, ++repeats_[{finding.file, hash}]);
}

void SarifLog::add(const Project& project, const checks::Finding& finding) {
    if (lsp::is_embedded(finding.file)) {
        return;
    }
    json::Array related;
    int id = 0;
    for (const checks::Related& step : finding.related) {
        if (!lsp::is_embedded(step.file)) {
            related.add(object({{"id", ++id},
                                {"physicalLocation", physical(project, step.file, step.range)},
                                {"message", sarif_message(step.message)}}));
        }
    }
    const auto fix = [&](const checks::Fix& one) { return fix_of(project, one); };
    const Json location = object(
        {{"physicalLocation", physical(project, finding.file, finding.range)}, {"logicalLocations", logical(finding)}});
    results_.add(
        object({{"ruleId", name_of(finding.code)},
                {"ruleIndex", &facts_of(finding.code) - checks::all_codes().data()},
                {"level", sarif_level(finding.severity)},
                {"message", sarif_message(finding.message)},
                {"locations", array({location})},
                {"partialFingerprints", object({{"primaryLocationLineHash", fingerprint_for(project, finding)}})},
                {"relatedLocations", json::when(id > 0, std::move(related).finish())},
                {"fixes", json::when(!finding.fixes.empty(), array_of(finding.fixes, fix))}}));
}

Json SarifLog::finish(Json stats, Completion completion, const std::string& caveat) && {
    std::string base = lsp::uri_of_path(root_);
    base += base.ends_with('/') ? "" : "/";
    const Json driver =
        object({{"name", "eiffel-lens"}, {"version", version}, {"rules", array_of(checks::all_codes(), rule_of)}});
    const Json notice = object({{"level", "warning"}, {"message", sarif_message(caveat)}});
    const Json invocation = object({{"executionSuccessful", completion == Completion::whole},
                                    {"toolExecutionNotifications", json::when(!caveat.empty(), array({notice}))}});
    const Json run = object({{"tool", object({{"driver", driver}})},
                             {"invocations", array({invocation})},
                             {"originalUriBaseIds", object({{base_id, object({{"uri", base}})}})},
                             {"columnKind", "unicodeCodePoints"},
                             {"newlineSequences", array({"\r\n", "\n", "\r"})},
                             {"results", std::move(results_).finish()},
                             {"properties", object({{"stats", std::move(stats)}})}});
    return object(
        {{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"},
         {"version", "2.1.0"},
         {"runs", array({run})}});
}

} // namespace lens::cli
