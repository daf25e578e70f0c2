#include "syntax/lr/automaton.h"

#include "syntax/lex/lexer.h"
#include "syntax/lr/tables.h"

#include <algorithm>
#include <span>
#include <utility>

namespace lens::syntax {
namespace {

/// Rules come after tokens, some of which have the same names.
TSSymbol rule_named(std::string_view name) {
    const std::span names(tables().language().symbol_names, tables().language().symbol_count);
    return static_cast<TSSymbol>(names.rend() - std::find(names.rbegin(), names.rend(), name) - 1);
}

/// The grammar lets any attribute end with notes, though only the closing notes of the class may stand there.
bool is_misplaced_notes(TSSymbol last_rule, TSSymbol rule, TSSymbol next) {
    static const TSSymbol notes = rule_named("notes");
    static const TSSymbol feature = rule_named("feature");
    return last_rule == notes && rule == feature && next != tables().keyword_for("end") &&
           next != tables().keyword_for("invariant");
}

} // namespace

Automaton::Automaton(Dialect dialect) : dialect_(std::move(dialect)), frames_{{.table_state = Tables::first_state}} {}

Automaton::State Automaton::push(State below, std::uint16_t table_state) {
    frames_.push_back({.below = below, .depth = depth(below) + 1, .table_state = table_state});
    return static_cast<State>(frames_.size() - 1);
}

std::optional<Automaton::State> Automaton::shift(State state, Lexeme token) {
    // Reductions change only the top of the stack, which is stored once they are done.
    Frame top = frame(state);
    TSSymbol last_rule = 0;
    const Tables& generated = tables();
    const auto next_action = [&] { return generated.action_for(top.table_state, token); };
    for (const TSParseAction* action = next_action(); action != nullptr; action = next_action()) {
        if (action->type != TSParseActionTypeReduce) {
            const State below = last_rule == 0 ? state : push(top.below, top.table_state);
            return action->type == TSParseActionTypeShift ? push(below, action->shift.state) : below;
        }
        if (is_misplaced_notes(last_rule, action->reduce.symbol, token.symbol)) {
            break;
        }
        for (unsigned count = action->reduce.child_count; count > 1; --count) {
            top.below = frame(top.below).below;
        }
        top.table_state = generated.state_after(frame(top.below).table_state, action->reduce.symbol);
        last_rule = action->reduce.symbol;
    }
    return std::nullopt;
}

std::optional<Automaton::Step> Automaton::step(State state, std::string_view text, text::Offset from) {
    std::optional<Lexeme> lexeme = tables().lex(frame(state).table_state, text, from, dialect_);
    if (!lexeme || lexeme->symbol == ts_builtin_sym_end) {
        return std::nullopt;
    }
    const std::string_view spelling = text::slice(text, lexeme->range);
    if (lexeme->symbol != lexeme->fallback && is_reserved(spelling)) {
        lexeme->fallback = lexeme->symbol;
    }
    const std::optional<State> next = shift(state, *lexeme);
    // The generated lexer reads `=` from `==` if that fits; the fault is the whole sign.
    if (!next || (spelling == "=" && text.substr(lexeme->range.start).starts_with("=="))) {
        return std::nullopt;
    }
    // To the grammar, the opening quote of a verbatim string is a token of its own.
    if (spelling == "\"" && token_after(text, lexeme->range.start).kind != TokenKind::string) {
        return std::nullopt;
    }
    return spelling == "\"" ? step(*next, text, lexeme->range.end) : Step{.state = *next, .end = lexeme->range.end};
}

std::optional<Automaton::State> Automaton::feed(State state, std::string_view words) {
    std::optional<Step> last = Step{.state = state};
    while (last && last->end < words.size()) {
        last = step(last->state, words, last->end);
    }
    return last ? std::optional(last->state) : std::nullopt;
}

bool Automaton::is_complete(State state) {
    return shift(state, {.symbol = ts_builtin_sym_end, .fallback = ts_builtin_sym_end}).has_value();
}

} // namespace lens::syntax
