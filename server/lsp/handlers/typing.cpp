// The requests that help with the text itself: completing, folding, selecting and colouring it.
#include "ide/editing/completion.h"
#include "ide/editing/ranges.h"
#include "ide/editing/semantic_tokens.h"
#include "ide/editing/signature_help.h"
#include "lsp/handlers/methods.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ranges>
#include <utility>

namespace lens::lsp {
namespace {

using ide::NameKind;
using json::array;
using json::array_of;
using json::Json;
using json::object;
using json::unless_empty;
using json::when;

int completion_kind(NameKind kind, const Client& client) {
    enum : std::uint8_t {
        method = 2,
        function,
        constructor,
        field,
        variable,
        class_,
        keyword = 14,
        constant = 21,
        type_parameter = 25
    };
    switch (kind) {
    case NameKind::class_name:
        return class_;
    case NameKind::formal_generic:
        return client.later_completion_kinds ? type_parameter : class_;
    case NameKind::procedure:
        return method;
    case NameKind::creation_procedure:
        return constructor;
    case NameKind::function:
        return function;
    case NameKind::constant:
        return client.later_completion_kinds ? constant : field;
    case NameKind::attribute:
    case NameKind::tuple_label:
        return field;
    case NameKind::keyword:
        return keyword;
    default:
        return variable;
    }
}

std::string snippet_of(const ide::Completion& item) {
    std::string snippet = item.label + " (";
    int stop = 0;
    for (const std::string& argument : item.arguments) {
        snippet += fmt::format("{}${{{}:{}}}", stop == 0 ? "" : ", ", stop + 1, argument);
        ++stop;
    }
    return snippet + ')';
}

/// Whether the arguments are there already, as when the name of a call is typed over.
bool precedes_parenthesis(std::string_view text, text::Offset offset) {
    constexpr std::string_view name_or_blank = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_ \t";
    const std::size_t next = text.find_first_not_of(name_or_blank, offset);
    return next != std::string_view::npos && text[next] == '(';
}

enum class TokenType : std::uint8_t { class_, type_parameter, method, function, property, parameter, variable };

TokenType token_type(NameKind kind) {
    switch (kind) {
    case NameKind::class_name:
        return TokenType::class_;
    case NameKind::formal_generic:
        return TokenType::type_parameter;
    case NameKind::procedure:
    case NameKind::creation_procedure:
        return TokenType::method;
    case NameKind::function:
        return TokenType::function;
    case NameKind::attribute:
    case NameKind::constant:
    case NameKind::tuple_label:
        return TokenType::property;
    case NameKind::argument:
        return TokenType::parameter;
    default:
        return TokenType::variable;
    }
}

/// In the order of the legend.
unsigned token_modifiers(const ide::SemanticToken& token) {
    unsigned bits = 0;
    unsigned bit = 1;
    for (const bool set :
         {token.declaration, token.written, token.deferred, token.obsolete, token.kind == NameKind::constant}) {
        bits |= set ? bit : 0;
        bit <<= 1U;
    }
    return bits;
}

Json encoded_tokens(const Query& query, std::optional<text::Range> within) {
    const text::LineIndex& lines = query.converter.file(query.path).lines();
    const text::ColumnUnit unit = query.converter.client().columns;
    json::Array data;
    text::Position last;
    for (const ide::SemanticToken& token : ide::semantic_tokens(*query.project, query.path, within)) {
        const text::Position start = lines.position_of(token.range.start, unit);
        data.add(start.line - last.line);
        data.add(start.column - (start.line == last.line ? last.column : 0));
        data.add(lines.position_of(token.range.end, unit).column - start.column);
        data.add(static_cast<int>(token_type(token.kind)));
        data.add(token_modifiers(token));
        last = start;
    }
    return object({{"data", std::move(data).finish()}});
}

} // namespace

Json completion(const Query& query) {
    constexpr int snippet_format = 2;
    constexpr int deprecated = 1;
    const Client& client = query.converter.client();
    const ide::Place place = query.place();
    const ide::Completions found = ide::complete(*query.project, place);
    const Json replaced = query.converter.range(query.path, found.replaced);
    const bool adds_arguments =
        client.snippets && !precedes_parenthesis(query.converter.file(query.path).text(), place.offset);
    int rank = 0;
    const auto item_json = [&](const ide::Completion& item) {
        if (!item.snippet.empty()) {
            constexpr int snippet_kind = 15;
            return when(client.snippets,
                        object({{"label", item.label},
                                {"kind", snippet_kind},
                                {"detail", item.comment},
                                {"sortText", fmt::format("{:05}", rank++)},
                                {"insertTextFormat", snippet_format},
                                {"textEdit", object({{"range", replaced}, {"newText", item.snippet}})}}));
        }
        const bool is_snippet = adds_arguments && !item.arguments.empty();
        return object({
            {"label", item.label},
            {"kind", completion_kind(item.kind, client)},
            {"detail",
             when(!item.detail.empty(), item.label + (item.detail.starts_with('(') ? " " : "") + item.detail)},
            {"documentation", unless_empty(item.comment)},
            {"tags", when(item.obsolete && client.deprecated_tag, array({deprecated}))},
            {"sortText", fmt::format("{:05}", rank++)},
            {"insertTextFormat", when(is_snippet, snippet_format)},
            {"textEdit", object({{"range", replaced}, {"newText", is_snippet ? snippet_of(item) : item.label}})},
        });
    };
    return object({{"isIncomplete", found.incomplete}, {"items", array_of(found.items, item_json)}});
}

Json signature_help(const Query& query) {
    const std::optional<ide::SignatureHelp> help = ide::signature_help(*query.project, query.place());
    if (!help) {
        return nullptr;
    }
    const Client& client = query.converter.client();
    const text::LineIndex label(help->label);
    const auto parameter = [&](text::Range range) {
        const auto column = [&](text::Offset offset) { return label.position_of(offset, client.columns).column; };
        return object({{"label", client.label_offsets ? array({column(range.start), column(range.end)})
                                                      : slice(help->label, range)}});
    };
    const Json signature = object({{"label", help->label},
                                   {"documentation", unless_empty(help->comment)},
                                   {"parameters", array_of(help->arguments, parameter)}});
    return object({{"signatures", array({signature})}, {"activeSignature", 0}, {"activeParameter", help->active}});
}

Json folding_ranges(const Query& query) {
    constexpr std::array<std::string_view, 3> kinds = {"", "comment", "region"};
    std::vector<ide::Fold> folds = ide::folding_ranges(*query.project, query.path);
    if (const std::size_t limit = query.converter.client().max_folds; limit > 0 && folds.size() > limit) {
        // The largest are the most use.
        std::ranges::stable_sort(folds, std::greater(), [](const ide::Fold& fold) { return fold.range.size(); });
        folds.resize(limit);
        std::ranges::sort(folds, {}, &ide::Fold::range);
    }
    const text::LineIndex& lines = query.converter.file(query.path).lines();
    return array_of(folds, [&](const ide::Fold& fold) {
        return object({{"startLine", lines.line_of(fold.range.start)},
                       {"endLine", lines.line_of(fold.range.end)},
                       {"kind", unless_empty(kinds.at(static_cast<std::size_t>(fold.kind)))}});
    });
}

Json selection_ranges(const Query& query) {
    return array_of(query.params["positions"].items(), [&](const json::Value& position) {
        const ide::Place place = query.place_at(position);
        std::vector<text::Range> ranges = ide::selection_ranges(*query.project, place);
        if (ranges.empty()) {
            ranges.push_back({place.offset, place.offset});
        }
        Json outer;
        for (const text::Range range : std::views::reverse(ranges)) {
            outer = object({{"range", query.converter.range(query.path, range)}, {"parent", outer}});
        }
        return outer;
    });
}

Json semantic_tokens(const Query& query) {
    return encoded_tokens(query, std::nullopt);
}

Json semantic_tokens_in_range(const Query& query) {
    // From the start of the line, for the token that lies partly before the range.
    const text::LineIndex& lines = query.converter.file(query.path).lines();
    const text::Range range = query.range();
    return encoded_tokens(query, text::Range{lines.line_range(lines.line_of(range.start)).start, range.end});
}

Json semantic_tokens_legend() {
    return object(
        {{"tokenTypes", array({"class", "typeParameter", "method", "function", "property", "parameter", "variable"})},
         {"tokenModifiers", array({"declaration", "modification", "abstract", "deprecated", "readonly"})}});
}

} // namespace lens::lsp
