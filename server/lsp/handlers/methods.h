// The requests that read the workspace. Each is a function from a query to its result, and runs on a worker.
#pragma once

#include "ide/core/place.h"
#include "lsp/rpc/connection.h"
#include "lsp/state/converter.h"
#include "json/json.h"
#include "json/value.h"

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace lens::lsp {

struct Query {
    const Converter& converter;
    const json::Value& params;
    /// The file that the request is about, and its project. Null only where the subject is `none`.
    const std::string& path;
    const workspace::Project* project;
    Request& request;
    Connection& connection;
    /// Takes a part of the answer, to be sent in its place if the whole takes too long. The work then goes on, so
    /// that it is done when the question comes again.
    std::function<void(json::Json)> offer;

    [[nodiscard]] ide::Place place_at(const json::Value& position) const;
    /// At the `position` of the parameters.
    [[nodiscard]] ide::Place place() const { return place_at(params["position"]); }
    /// The `range` of the parameters.
    [[nodiscard]] text::Range range() const;
};

/// Where the parameters name the file.
enum class FileParameter : std::uint8_t { none, document, position, item, lens, command };

/// Who asks, which decides what gives way to what.
enum class Priority : std::uint8_t {
    /// An edit waits a moment for the answer, and work that nobody waits for gives way.
    user,
    /// The same, but an edit waits only as long as nobody would notice.
    pointer,
    /// It asks again after every edit, so the work is dropped at once.
    editor,
    /// The same, but it may take as long as the analysis does: few run at once, and they give way to the user.
    decoration,
};

/// What an answer is made from.
enum class Basis : std::uint8_t {
    /// It has to wait for the analysis to catch up with the last edit.
    summaries,
    text,
};

struct Method {
    std::string_view name;
    json::Json (*answer)(const Query&);
    FileParameter file_parameter = FileParameter::position;
    Priority priority = Priority::user;
    Basis basis = Basis::summaries;
};

/// Null if there is none.
const Method* method_named(std::string_view name);
/// Empty for `FileParameter::none`. Throws `ShapeError`.
std::string path_named_by(FileParameter file_parameter, const json::Value& params);

/// The `capabilities` of the answer to `initialize`.
json::Json capabilities_for(const Client& client);

// navigation.cpp
json::Json definition(const Query& query);
json::Json type_definition(const Query& query);
json::Json implementation(const Query& query);
json::Json references(const Query& query);
json::Json document_highlights(const Query& query);
json::Json document_symbols(const Query& query);
json::Json workspace_symbols(const Query& query);
json::Json prepare_call_hierarchy(const Query& query);
json::Json incoming_calls(const Query& query);
json::Json outgoing_calls(const Query& query);
json::Json prepare_type_hierarchy(const Query& query);
json::Json supertypes(const Query& query);
json::Json subtypes(const Query& query);
json::Json embedded_source(const Query& query);

// typing.cpp
json::Json completion(const Query& query);
json::Json signature_help(const Query& query);
json::Json folding_ranges(const Query& query);
json::Json selection_ranges(const Query& query);
json::Json semantic_tokens(const Query& query);
json::Json semantic_tokens_in_range(const Query& query);
json::Json semantic_tokens_legend();

// insight.cpp
json::Json hover(const Query& query);
json::Json details(const Query& query);
json::Json alias_diagram(const Query& query);
json::Json aliases(const Query& query);
json::Json writes(const Query& query);
json::Json code_lenses(const Query& query);
json::Json resolve_code_lens(const Query& query);
json::Json inlay_hints(const Query& query);

// formatting.cpp
json::Json format_document(const Query& query);
json::Json format_range(const Query& query);
json::Json format_on_type(const Query& query);

// editing.cpp
inline constexpr std::string_view insert_frame_command = "eiffel-lens.insertFrame";
inline constexpr std::string_view apply_fix_command = "eiffel-lens.applyFix";
json::Json code_actions(const Query& query);
json::Json execute_command(const Query& query);
json::Json prepare_rename(const Query& query);
json::Json rename(const Query& query);

} // namespace lens::lsp
