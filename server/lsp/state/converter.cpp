#include "lsp/state/converter.h"

#include "lsp/protocol/uri.h"
#include "lsp/rpc/connection.h"
#include "project/path.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace lens::lsp {

using json::array;
using json::array_of;
using json::Json;
using json::object;
using json::when;

namespace {

Json position_json(text::Position position) {
    return Json::verbatim(fmt::format(R"({{"line":{},"character":{}}})", position.line, position.column));
}

} // namespace

std::string path_in(const json::Value& uri) {
    std::string path = path_of_uri(uri.string());
    if (path.empty()) {
        uri.expected("a URI");
    }
    return path;
}

text::Offset offset_in(const text::LineIndex& lines, const json::Value& position, text::ColumnUnit unit) {
    return lines.offset_of({position["line"].natural(), position["character"].natural()}, unit);
}

text::Range range_in(const text::LineIndex& lines, const json::Value& range, text::ColumnUnit unit) {
    const text::Offset start = offset_in(lines, range["start"], unit);
    const text::Offset end = offset_in(lines, range["end"], unit);
    return {std::min(start, end), std::max(start, end)};
}

const workspace::SourceFile& Converter::file(const std::string& path) const {
    std::shared_ptr<const workspace::SourceFile>& known = files_[path];
    if (!known) {
        known = state_.workspace.file(path);
    }
    return *known;
}

std::string Converter::uri(const std::string& path) const {
    if (const Document* open = state_.document(path)) {
        return open->uri;
    }
    return is_embedded(path) && !client().extended ? "" : uri_of_path(path);
}

text::Position Converter::position_of(const std::string& path, text::Offset offset) const {
    return file(path).lines().position_of(offset, client().columns);
}

Json Converter::position(const std::string& path, text::Offset offset) const {
    return position_json(position_of(path, offset));
}

Json Converter::range(const std::string& path, text::Range range) const {
    return object({{"start", position(path, range.start)}, {"end", position(path, range.end)}});
}

Json Converter::location(const ide::Location& location) const {
    const std::string target = uri(location.path);
    return target.empty() ? Json() : object({{"uri", target}, {"range", range(location.path, location.range)}});
}

Json Converter::locations(std::span<const ide::Location> locations) const {
    return array_of(locations, [&](const ide::Location& each) { return location(each); });
}

Json Converter::diagnostic(const checks::Finding& finding) const {
    constexpr int unnecessary = 1;
    const auto step = [&](const checks::Related& related) {
        const Json place = location({related.file, related.range});
        return when(!place.absent(), object({{"location", place}, {"message", related.message}}));
    };
    const std::string& explanation = state_.explanations.at(static_cast<std::size_t>(finding.code));
    const bool has_steps = client().related_information && !finding.related.empty();
    const bool fades = client().unnecessary_tag &&
                       (finding.code == checks::Code::unneeded_modifies || finding.code == checks::Code::unused_local);
    return object({
        {"range", range(finding.file, finding.range)},
        {"severity", 1 + static_cast<int>(checks::Severity::error) - static_cast<int>(finding.severity)},
        {"code", name_of(finding.code)},
        {"codeDescription", when(!explanation.empty(), object({{"href", explanation}}))},
        {"source", "eiffel-lens"},
        {"message", finding.message},
        {"tags", when(fades, array({unnecessary}))},
        {"relatedInformation", has_steps ? array_of(finding.related, step) : Json()},
    });
}

void Converter::expect_current(const std::string& path) const {
    const Document* open = state_.document(path);
    if (open != nullptr && open->out_of_sync) {
        throw RequestError(ErrorCode::request_failed,
                           fmt::format("A change to {} was lost. Close it and open it again.", project::name_of(path)));
    }
    if (open == nullptr && text::decode(state_.disk.read(path, text::max_file_size).bytes).text != file(path).text()) {
        throw RequestError(ErrorCode::request_failed,
                           fmt::format("{} has just changed on the disk. Try again.", project::name_of(path)));
    }
}

Json Converter::workspace_edit(std::span<const checks::FileEdit> edits, const Move& move) const {
    std::map<std::string, json::Array> by_file;
    for (const auto& [path, edit] : edits) {
        by_file[path].add(object({{"range", range(path, edit.range)}, {"newText", edit.new_text}}));
    }
    json::Array versioned;
    std::map<std::string, Json> by_uri;
    for (auto& [path, some] : by_file) {
        expect_current(path);
        const Document* open = state_.document(path);
        const Json identifier =
            object({{"uri", uri(path)}, {"version", open != nullptr ? open->version : Json(nullptr)}});
        const Json& list = by_uri[uri(path)] = std::move(some).finish();
        versioned.add(object({{"textDocument", identifier}, {"edits", list}}));
    }
    if (!client().versioned_edits) {
        std::vector<json::Member> changes;
        changes.reserve(by_uri.size());
        for (const auto& [name, list] : by_uri) {
            changes.push_back({name, list});
        }
        return object({{"changes", object(changes)}});
    }
    if (client().renames_files && !move.from.empty() && is_on_disk(move.from)) {
        versioned.add(object({{"kind", "rename"}, {"oldUri", uri(move.from)}, {"newUri", uri(move.to)}}));
    }
    return object({{"documentChanges", std::move(versioned).finish()}});
}

} // namespace lens::lsp
