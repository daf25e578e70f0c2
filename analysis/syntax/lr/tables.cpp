#include "syntax/lr/tables.h"

#include "base/symbol.h"
#include "syntax/lex/input.h"
#include "syntax/lex/operators.h"
#include "syntax/lr/language.h"
#include "text/utf8.h"

#include <fmt/format.h>

#include <span>
#include <stdexcept>

namespace lens::syntax {
namespace {

/// The generated table has full rows for the first states only. The row of any other is a number of groups, each of an
/// entry, a number of symbols, and those symbols.
std::vector<std::uint16_t> full_table(const TSLanguage& tables) {
    const std::size_t width = tables.symbol_count;
    std::vector<std::uint16_t> table(tables.parse_table, tables.parse_table + (tables.large_state_count * width));
    table.resize(tables.state_count * width);
    for (std::size_t state = tables.large_state_count; state < tables.state_count; ++state) {
        const std::uint16_t* row =
            &tables.small_parse_table[tables.small_parse_table_map[state - tables.large_state_count]];
        for (unsigned groups = *row++; groups > 0; --groups) {
            for (const TSSymbol symbol : std::span(row + 2, row[1])) {
                table[(state * width) + symbol] = row[0];
            }
            row += 2 + row[1];
        }
    }
    return table;
}

/// Half of a class is blanks and comments, which the generated lexer would read at two calls a character.
text::Offset after_blanks(std::string_view text, text::Offset at) {
    while (at < text.size() && (text[at] == '\t' || text[at] == ' ' || text::is_line_end(text[at]))) {
        ++at;
    }
    return at;
}

/// The scanner looks at the blanks after the quote of a verbatim string, and at those before a parenthesis.
bool needs_gap(std::string_view text, text::Offset from) {
    return text.substr(0, from).ends_with('"') || text.substr(after_blanks(text, from)).starts_with('(');
}

text::Offset end_of_line(std::string_view text, text::Offset at) {
    while (at < text.size() && !text::is_line_end(text[at])) {
        ++at;
    }
    return at;
}

std::optional<Lexeme> scan(const TSLanguage& tables, std::size_t mode, std::string_view text, text::Offset from) {
    Input input(text, from);
    if (!tables.external_scanner.scan(nullptr, &input,
                                      &tables.external_scanner.states[mode * tables.external_token_count])) {
        return std::nullopt;
    }
    input.finish();
    const TSSymbol symbol = tables.external_scanner.symbol_map[input.result_symbol];
    return Lexeme{.symbol = symbol, .fallback = symbol, .range = input.range()};
}

/// The place of the token in the `externals` of the grammar.
constexpr std::size_t free_operator = 3;

/// The operator of `dialect` that starts at `at`, if the scanner's `mode` takes one.
std::optional<Lexeme> declared_operator(const TSLanguage& tables, std::size_t mode, std::string_view text,
                                        text::Offset at, const Dialect& dialect) {
    if (dialect.operators.empty() ||
        !tables.external_scanner.states[(mode * tables.external_token_count) + free_operator]) {
        return std::nullopt;
    }
    const auto start = static_cast<text::Offset>(after_white_space(text, at));
    const std::string_view spelling = free_operator_at(text, start, Cut::longest);
    if (spelling.empty() || !dialect.operators.contains(std::string(Symbol::lower(spelling).text()))) {
        return std::nullopt;
    }
    const TSSymbol symbol = tables.external_scanner.symbol_map[free_operator];
    return Lexeme{.symbol = symbol,
                  .fallback = symbol,
                  .range = {.start = start, .end = start + static_cast<text::Offset>(spelling.size())}};
}

/// The layout of the tables differs from one version to the next, and `lex` relies on this one.
const TSLanguage& checked_language() {
    const TSLanguage& tables = *tree_sitter_eiffel();
    constexpr std::uint32_t known_abi = 14;
    if (tables.abi_version != known_abi) {
        throw std::logic_error(
            fmt::format("the parser was generated for tree-sitter's ABI {}; generate it with --abi {}",
                        tables.abi_version, known_abi));
    }
    return tables;
}

} // namespace

Tables::Tables() : language_(checked_language()), entries_(full_table(language_)) {}

std::optional<Lexeme> Tables::lex(TSStateId state, std::string_view text, text::Offset from,
                                  const Dialect& dialect) const {
    // With ABI 14 the array holds the older, shorter entries.
    const TSLexMode mode = reinterpret_cast<const TSLexMode*>(language_.lex_modes)[state];
    while (true) {
        from = needs_gap(text, from) ? from : after_blanks(text, from);
        if (mode.external_lex_state != 0) {
            if (const auto declared = declared_operator(language_, mode.external_lex_state, text, from, dialect)) {
                return declared;
            }
            if (const std::optional<Lexeme> scanned = scan(language_, mode.external_lex_state, text, from)) {
                return scanned;
            }
        }
        from = after_blanks(text, from);
        if (text.substr(from).starts_with("--")) {
            from = end_of_line(text, from);
            continue;
        }
        Input input(text, from);
        if (!language_.lex_fn(&input, mode.lex_state)) {
            return std::nullopt;
        }
        Lexeme token{.symbol = input.result_symbol, .fallback = input.result_symbol, .range = input.range()};
        const std::string_view spelling = text::slice(text, token.range);
        if (token.symbol == language_.keyword_capture_token && !dialect.frees(spelling)) {
            token.symbol = keyword_for(spelling).value_or(token.symbol);
        }
        // A comment gets here after a blank of another kind.
        if (!spelling.starts_with("--")) {
            return token;
        }
        from = token.range.end;
    }
}

std::optional<TSSymbol> Tables::keyword_for(std::string_view word) const {
    Input input(word, 0);
    if (language_.keyword_lex_fn(&input, 0) && input.range().end == word.size()) {
        return input.result_symbol;
    }
    return std::nullopt;
}

const Tables& tables() {
    static const Tables generated;
    return generated;
}

} // namespace lens::syntax
