// The generated parser of grammar/ without tree-sitter's runtime: its LR tables and its lexers.
#pragma once

#include "syntax/lex/dialect.h"
#include "text/range.h"

#include <tree_sitter/parser.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace lens::syntax {

struct Lexeme {
    /// A word that spells a keyword is that keyword, until a state has no action for it. Then it is `fallback`, a name.
    TSSymbol symbol = 0;
    TSSymbol fallback = 0;
    text::Range range;
};

class Tables {
public:
    static constexpr TSStateId first_state = 1;

    Tables();

    [[nodiscard]] const TSLanguage& language() const { return language_; }

    /// The next token after `from` that is no comment: `ts_builtin_sym_end` at the end of the text, nothing if it is
    /// none of those that `state` reads.
    [[nodiscard]] std::optional<Lexeme> lex(TSStateId state, std::string_view text, text::Offset from,
                                            const Dialect& dialect) const;
    [[nodiscard]] std::optional<TSSymbol> keyword_for(std::string_view word) const;

    /// Null if the token does not fit. It may turn a keyword into a name.
    [[nodiscard]] const TSParseAction* action_for(TSStateId state, Lexeme& token) const {
        const TSParseAction* action = action_for(state, token.symbol);
        return action != nullptr ? action : action_for(state, token.symbol = token.fallback);
    }
    [[nodiscard]] TSStateId state_after(TSStateId state, TSSymbol rule) const { return entry(state, rule); }

private:
    /// For a token, the index of its actions; for a rule, the next state; zero for neither.
    [[nodiscard]] std::uint16_t entry(TSStateId state, TSSymbol symbol) const {
        return entries_[(std::size_t{state} * language_.symbol_count) + symbol];
    }
    /// The grammar has no conflicts: a second action is only ever a shortcut for incremental parsing.
    [[nodiscard]] const TSParseAction* action_for(TSStateId state, TSSymbol symbol) const {
        const TSParseActionEntry* actions = &language_.parse_actions[entry(state, symbol)];
        return actions->entry.count == 0 ? nullptr : &actions[1].action;
    }

    const TSLanguage& language_;
    std::vector<std::uint16_t> entries_;
};

[[nodiscard]] const Tables& tables();

} // namespace lens::syntax
