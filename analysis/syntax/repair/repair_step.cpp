#include "syntax/repair/repair_step.h"

#include "syntax/tree/tree.h"
#include "text/utf8.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace lens::syntax {
namespace {

/// The first of these that fits is a step towards the end of the innermost construct.
constexpr auto closers = std::to_array<std::string_view>(
    {")",  "]",     ">>",         "}",  "⟲", "end", "do", "loop", "then", "all", "else", "¦",
     "as", "class", missing_name, ":=", ":", "!",   ".",  "\"\"", "0",    "{",   ">",    "("});

bool add_closer(Automaton& automaton, Completion& completion, Reach reach) {
    const std::optional<Automaton::State> after_name = automaton.feed(completion.state, missing_name);
    for (const std::string_view word : closers) {
        const std::optional<Automaton::State> next = automaton.feed(completion.state, word);
        if (!next || (reach == Reach::features && automaton.is_complete(*next))) {
            continue;
        }
        // Where `all` is no keyword, it would pass for a name.
        if (word == missing_name || !after_name || !automaton.are_alike(*next, *after_name)) {
            completion.state = *next;
            completion.words.push_back(word);
            return true;
        }
    }
    return false;
}

/// "`then`", or "an expression" for a missing name where any expression would do.
std::string describe_missing(Automaton& automaton, Automaton::State state, std::string_view word) {
    if (word == "do" && automaton.accepts(state, ": x do")) {
        return "a type or a routine body";
    }
    if (word == "do" && automaton.accepts(state, "deferred")) {
        return "a routine body";
    }
    if (word == "\"\"") {
        return automaton.accepts(state, "0") ? "a constant" : "a string";
    }
    if (word == missing_name && automaton.accepts(state, "Void")) {
        return "an expression";
    }
    if (word == missing_name) {
        return automaton.accepts(state, "like Current") ? "a type" : "a name";
    }
    return quoted(word);
}

std::string describe_stray(const Token& token) {
    if (token.kind == TokenKind::open_string) {
        const std::string_view opener = token.text.substr(0, token.text.find_last_not_of(" \t") + 1);
        if (opener == "\"[" || opener == "\"{") {
            return fmt::format("This verbatim string is not closed: a line must start with `{}\"`.",
                               opener == "\"[" ? ']' : '}');
        }
        return "This string is not closed: expected `\"` before the end of the line.";
    }
    if (token.is("'")) {
        return "Expected one character between single quotes; a string takes double quotes.";
    }
    if (token.is("end")) {
        return "This `end` closes nothing.";
    }
    if (const char32_t code = text::first_character(token.text);
        code < ' ' || (code > '~' && token.kind == TokenKind::sign)) {
        return fmt::format("Unexpected character U+{:04X}{}.", std::uint32_t{code},
                           code < 0xA1 ? "" : ", " + quoted(token.text));
    }
    return fmt::format("Unexpected {}.", quoted(token.text));
}

} // namespace

std::string Completion::text() const {
    std::string text;
    for (const std::string_view word : words) {
        text.append(" ").append(word).append(" ");
    }
    return text;
}

std::optional<Completion> complete(Automaton& automaton, Automaton::State state, Reach reach,
                                   const std::function<bool(Automaton::State)>& is_enough) {
    Completion completion{.state = state};
    while (!is_enough(completion.state)) {
        if (completion.words.size() == max_depth || !add_closer(automaton, completion, reach)) {
            return std::nullopt;
        }
    }
    return completion;
}

std::string_view opener_for(const Token& token) {
    if (token.is_any({"else", "elseif"})) {
        return "if x then";
    }
    if (token.is("when")) {
        return "inspect x";
    }
    return token.is_any({"until", "loop"}) ? "from" : "";
}

std::vector<std::string_view> intended_for(const Token& token) {
    if (token.is_any({"=", ":"})) {
        return {":="};
    }
    if (token.is_any({":=", "=="})) {
        return {"="};
    }
    if (token.is("!=")) {
        return {"/="};
    }
    if (token.is("!")) {
        return {"not"};
    }
    if (token.is(",")) {
        return {";"};
    }
    if (token.is(";")) {
        return {","};
    }
    if (token.is_any({")", "]", "}"})) {
        return {")", "]", "}"};
    }
    if (token.is_any({"do", "loop", "then"})) {
        return {"then", "loop"};
    }
    return {};
}

std::string quoted(std::string_view token) {
    constexpr std::size_t longest = 40;
    const std::string_view shown =
        token.substr(0, text::character_start(token, std::min(token.find_first_of("\r\n"), longest)));
    return fmt::format("`{}{}`", shown, shown.size() < token.size() ? "..." : "");
}

text::Offset anchor_of(Automaton& automaton, std::string_view text, const Change& change) {
    const bool starts_anew =
        change.dropped ||
        ((change.inserted.words.front() == missing_name || change.inserted.words.front() == "feature") &&
         automaton.accepts(change.from.state, "feature"));
    return starts_anew ? token_after(text, change.from.last.end).range.start : change.from.last.end;
}

SyntaxError error_for(Automaton& automaton, std::string_view text, const Change& change, const Token& opener) {
    const Token& dropped = change.dropped;
    if (dropped && (change.inserted.words.empty() || dropped.kind == TokenKind::open_string || dropped.is("'"))) {
        return {.range = dropped.range, .message = describe_stray(dropped)};
    }
    const std::string_view word = change.inserted.words.front();
    const std::string missing = describe_missing(automaton, change.from.state, word == "do end" ? "do" : word);
    if (dropped) {
        return {.range = dropped.range,
                .message = fmt::format("Expected {} in place of {}{}.", missing,
                                       is_reserved(dropped.text) && word == missing_name ? "the reserved word " : "",
                                       quoted(dropped.text))};
    }
    if (word == "end" && change.inserted.words.size() == 1 && automaton.is_complete(change.inserted.state)) {
        return {.range = change.from.last, .message = "Expected the `end` of the class."};
    }
    if (word == "end" && opener) {
        return {.range = opener.range, .message = fmt::format("{} has no `end`.", quoted(opener.text))};
    }
    const Token next = token_after(text, change.from.last.end);
    if (word == opener_for(next)) {
        return {.range = next.range,
                .message = fmt::format("{} has no {}.", quoted(next.text), quoted(token_after(word, 0).text))};
    }
    if (change.from.last.empty() || anchor_of(automaton, text, change) != change.from.last.end) {
        return {.range = next.range, .message = fmt::format("Expected {} before {}.", missing, quoted(next.text))};
    }
    return {.range = change.from.last,
            .message = fmt::format("Expected {} after {}.", missing, quoted(text::slice(text, change.from.last)))};
}

} // namespace lens::syntax
