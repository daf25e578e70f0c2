#include "lsp/protocol/client.h"

#include <algorithm>

namespace lens::lsp {
namespace {

using text::ColumnUnit;

/// The client lists them in the order of its preference.
ColumnUnit negotiated(const json::Value& encodings) {
    for (const json::Value& encoding : encodings.is_array() ? encodings.items() : std::vector<json::Value>()) {
        for (const ColumnUnit unit : {ColumnUnit::utf8, ColumnUnit::utf16, ColumnUnit::characters}) {
            if (encoding.is_string() && encoding.string() == encoding_name(unit)) {
                return unit;
            }
        }
    }
    return ColumnUnit::utf16;
}

bool offers(const json::Value& support, std::int64_t number) {
    const json::Value numbers = support["valueSet"];
    return numbers.is_array() && std::ranges::any_of(numbers.items(), [&](const json::Value& item) {
               return item.is_integer() && item.integer() == number;
           });
}

} // namespace

Client client_with(const json::Value& capabilities) {
    constexpr int first_tag = 1;
    const json::Value workspace = capabilities["workspace"];
    const json::Value document = capabilities["textDocument"];
    const json::Value edit = workspace["workspaceEdit"];
    const json::Value diagnostics = document["publishDiagnostics"];
    const json::Value completion = document["completion"];
    const json::Value parameters = document["signatureHelp"]["signatureInformation"]["parameterInformation"];
    const json::Value max_folds = document["foldingRange"]["rangeLimit"];
    return {
        .columns = negotiated(capabilities["general"]["positionEncodings"]),
        .extended = capabilities["experimental"]["eiffelLens"].is_true(),

        .configuration = workspace["configuration"].is_true(),
        .registers_configuration = workspace["didChangeConfiguration"]["dynamicRegistration"].is_true(),
        .watches_files = workspace["didChangeWatchedFiles"]["dynamicRegistration"].is_true(),
        .progress = capabilities["window"]["workDoneProgress"].is_true(),
        .applies_edits = workspace["applyEdit"].is_true(),
        .versioned_edits = edit["documentChanges"].is_true(),
        .renames_files = edit["documentChanges"].is_true() && edit["resourceOperations"].lists("rename"),
        .refreshes_lenses = workspace["codeLens"]["refreshSupport"].is_true(),
        .refreshes_hints = workspace["inlayHint"]["refreshSupport"].is_true(),
        .refreshes_tokens = workspace["semanticTokens"]["refreshSupport"].is_true(),

        .related_information = diagnostics["relatedInformation"].is_true(),
        .code_descriptions = diagnostics["codeDescriptionSupport"].is_true(),
        .unnecessary_tag = offers(diagnostics["tagSupport"], first_tag),

        .hover = document["hover"]["contentFormat"].lists("markdown") ? Markup::markdown : Markup::plain,
        .snippets = completion["completionItem"]["snippetSupport"].is_true(),
        .deprecated_tag = offers(completion["completionItem"]["tagSupport"], first_tag),
        .later_completion_kinds = completion["completionItemKind"]["valueSet"].is_array(),
        .label_offsets = parameters["labelOffsetSupport"].is_true(),
        .action_literals = document["codeAction"]["codeActionLiteralSupport"].is_object(),
        .preferred_actions = document["codeAction"]["isPreferredSupport"].is_true(),
        .prepares_renames = document["rename"]["prepareSupport"].is_true(),
        .nested_symbols = document["documentSymbol"]["hierarchicalDocumentSymbolSupport"].is_true(),
        .max_folds = max_folds.is_integer() && max_folds.integer() > 0 ? max_folds.natural() : 0,
    };
}

std::string_view encoding_name(ColumnUnit unit) {
    switch (unit) {
    case ColumnUnit::utf8:
        return "utf-8";
    case ColumnUnit::characters:
        return "utf-32";
    case ColumnUnit::utf16:
        break;
    }
    return "utf-16";
}

} // namespace lens::lsp
