// The changes that may get the automaton past a token that does not fit, and what to tell the user of each.
#pragma once

#include "syntax/lex/lexer.h"
#include "syntax/lr/automaton.h"
#include "syntax/tree/class_syntax.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::syntax {

/// Stands for any name, type or expression that is missing.
inline constexpr std::string_view missing_name = "x";

/// Blanks out `range`, which keeps all offsets, and puts `inserted` before it.
struct Patch {
    text::Range range;
    std::string inserted;
};

/// Words to insert, and the state after them.
struct Completion {
    Automaton::State state = Automaton::State::start;
    std::vector<std::string_view> words;

    /// With blanks around each word.
    [[nodiscard]] std::string text() const;
};

/// How far the automaton has got.
struct Progress {
    Automaton::State state = Automaton::State::start;
    /// The last token that was read or dropped.
    text::Range last;
};

/// One way to get past a token: go back to `from`, insert words, and perhaps drop the token that comes next.
struct Change {
    Progress from;
    Completion inserted;
    Token dropped;
};

/// Whether a completion may insert the final `end` of the class.
enum class Reach : std::uint8_t { features, whole_class };

/// Closes what is open, innermost first, until `is_enough`. Nothing if that takes more words than trees have levels.
[[nodiscard]] std::optional<Completion> complete(Automaton& automaton, Automaton::State state, Reach reach,
                                                 const std::function<bool(Automaton::State)>& is_enough);

/// What `token` is often written by mistake for, or nothing.
[[nodiscard]] std::vector<std::string_view> intended_for(const Token& token);

/// The least that can open the construct that `token` goes on with, such as "from" for `until`; or nothing.
[[nodiscard]] std::string_view opener_for(const Token& token);

/// What is missing belongs right after the last token, unless it starts the next feature or clause.
[[nodiscard]] text::Offset anchor_of(Automaton& automaton, std::string_view text, const Change& change);

/// `opener` starts the construct that the change closes, if that is known.
[[nodiscard]] SyntaxError error_for(Automaton& automaton, std::string_view text, const Change& change,
                                    const Token& opener);

/// For a message: in backquotes, and cut short if it is long.
[[nodiscard]] std::string quoted(std::string_view token);

} // namespace lens::syntax
