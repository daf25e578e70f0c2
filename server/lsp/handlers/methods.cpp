#include "lsp/handlers/methods.h"

#include <algorithm>
#include <array>

namespace lens::lsp {
namespace {

using json::array;
using json::Json;
using json::object;

constexpr auto methods = std::to_array<Method>({
    {"textDocument/hover", hover, FileParameter::position, Priority::pointer},
    {"textDocument/declaration", definition},
    {"textDocument/definition", definition},
    {"textDocument/typeDefinition", type_definition},
    {"textDocument/implementation", implementation},
    {"textDocument/references", references},
    {"textDocument/documentHighlight", document_highlights, FileParameter::position, Priority::user, Basis::text},
    {"textDocument/documentSymbol", document_symbols, FileParameter::document, Priority::user, Basis::text},
    {"workspace/symbol", workspace_symbols, FileParameter::none},
    {"textDocument/prepareCallHierarchy", prepare_call_hierarchy},
    {"callHierarchy/incomingCalls", incoming_calls, FileParameter::item},
    {"callHierarchy/outgoingCalls", outgoing_calls, FileParameter::item},
    {"textDocument/prepareTypeHierarchy", prepare_type_hierarchy},
    {"typeHierarchy/supertypes", supertypes, FileParameter::item},
    {"typeHierarchy/subtypes", subtypes, FileParameter::item},
    {"textDocument/completion", completion, FileParameter::position, Priority::user, Basis::text},
    {"textDocument/signatureHelp", signature_help, FileParameter::position, Priority::user, Basis::text},
    {"textDocument/foldingRange", folding_ranges, FileParameter::document, Priority::user, Basis::text},
    {"textDocument/selectionRange", selection_ranges, FileParameter::document},
    {"textDocument/semanticTokens/full", semantic_tokens, FileParameter::document, Priority::editor, Basis::text},
    {"textDocument/semanticTokens/range", semantic_tokens_in_range, FileParameter::document, Priority::editor,
     Basis::text},
    {"textDocument/codeLens", code_lenses, FileParameter::document, Priority::user, Basis::text},
    {"codeLens/resolve", resolve_code_lens, FileParameter::lens, Priority::decoration},
    {"textDocument/inlayHint", inlay_hints, FileParameter::document, Priority::decoration},
    {"textDocument/codeAction", code_actions, FileParameter::document, Priority::decoration},
    {"workspace/executeCommand", execute_command, FileParameter::command},
    {"textDocument/formatting", format_document, FileParameter::document, Priority::user, Basis::text},
    {"textDocument/rangeFormatting", format_range, FileParameter::document, Priority::user, Basis::text},
    {"textDocument/onTypeFormatting", format_on_type, FileParameter::position, Priority::user, Basis::text},
    {"textDocument/prepareRename", prepare_rename},
    {"textDocument/rename", rename},
    {"eiffel-lens/aliasDiagram", alias_diagram, FileParameter::position, Priority::decoration},
    {"eiffel-lens/aliases", aliases, FileParameter::position, Priority::decoration},
    {"eiffel-lens/details", details},
    {"eiffel-lens/writes", writes},
    {"eiffel-lens/source", embedded_source, FileParameter::none},
});

std::string path_of_command(const json::Value& params) {
    const std::string& command = params["command"].string();
    if (command != insert_frame_command && command != apply_fix_command) {
        params["command"].expected("a command of this server");
    }
    const std::vector<json::Value> arguments = params["arguments"].items();
    if (arguments.size() < 2) {
        params["arguments"].expected("the arguments that came with the command");
    }
    return path_in(arguments.front());
}

} // namespace

ide::Place Query::place_at(const json::Value& position) const {
    return {.path = path, .offset = offset_in(converter.file(path).lines(), position, converter.client().columns)};
}

text::Range Query::range() const {
    return range_in(converter.file(path).lines(), params["range"], converter.client().columns);
}

const Method* method_named(std::string_view name) {
    const auto found = std::ranges::find(methods, name, &Method::name); // NOLINT(readability-qualified-auto)
    return found == methods.end() ? nullptr : &*found;
}

std::string path_named_by(FileParameter file_parameter, const json::Value& params) {
    switch (file_parameter) {
    case FileParameter::position:
        // Even with no such file, wrong parameters are an error and not an empty answer.
        offset_in(text::LineIndex(""), params["position"], text::ColumnUnit::utf8);
        [[fallthrough]];
    case FileParameter::document:
        return path_in(params["textDocument"]["uri"]);
    case FileParameter::item:
        return path_in(params["item"]["uri"]);
    case FileParameter::lens:
        return path_in(params["data"]["uri"]);
    case FileParameter::command:
        return path_of_command(params);
    case FileParameter::none:
        break;
    }
    return "";
}

Json capabilities_for(const Client& client) {
    constexpr int incremental = 2;
    const Json kinds = object({{"codeActionKinds", array({"quickfix", "refactor.rewrite"})}});
    const Json tokens = object({{"legend", semantic_tokens_legend()}, {"full", true}, {"range", true}});
    const Json folders = object({{"supported", true}, {"changeNotifications", true}});
    return object({
        {"positionEncoding", encoding_name(client.columns)},
        {"textDocumentSync", object({{"openClose", true}, {"change", incremental}, {"save", true}})},
        {"hoverProvider", true},
        {"declarationProvider", true},
        {"definitionProvider", true},
        {"typeDefinitionProvider", true},
        {"implementationProvider", true},
        {"referencesProvider", true},
        {"documentHighlightProvider", true},
        {"documentSymbolProvider", true},
        {"workspaceSymbolProvider", true},
        {"callHierarchyProvider", true},
        {"typeHierarchyProvider", true},
        {"completionProvider", object({{"triggerCharacters", array({"."})}})},
        {"signatureHelpProvider", object({{"triggerCharacters", array({"(", ","})}})},
        {"foldingRangeProvider", true},
        {"selectionRangeProvider", true},
        {"semanticTokensProvider", tokens},
        {"codeLensProvider", object({{"resolveProvider", true}})},
        {"inlayHintProvider", true},
        {"documentFormattingProvider", true},
        {"documentRangeFormattingProvider", true},
        {"documentOnTypeFormattingProvider", object({{"firstTriggerCharacter", "\n"}})},
        {"codeActionProvider", client.action_literals ? kinds : true},
        {"executeCommandProvider", object({{"commands", array({insert_frame_command, apply_fix_command})}})},
        {"renameProvider", client.prepares_renames ? object({{"prepareProvider", true}}) : true},
        {"workspace", object({{"workspaceFolders", folders}})},
    });
}

} // namespace lens::lsp
