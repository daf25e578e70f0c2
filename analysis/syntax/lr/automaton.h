// Runs the tables of the generated parser a token at a time and builds no tree. Unlike tree-sitter, it stops at the
// very token that does not fit, and it can say what would fit there. It accepts the same texts, except that it never
// takes a reserved word for a name, nor lets an attribute in the middle of a class end with notes.
#pragma once

#include "syntax/lex/dialect.h"
#include "text/range.h"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace lens::syntax {

struct Lexeme;

class Automaton {
public:
    /// A whole parse stack. Stacks share their lower parts and never change, so going back to one costs nothing.
    enum class State : std::uint32_t { start };

    struct Step {
        State state = State::start;
        text::Offset end = 0;
    };

    explicit Automaton(Dialect dialect);

    /// Reads the token after `from`. Nothing if it does not fit, or if there is none.
    std::optional<Step> step(State state, std::string_view text, text::Offset from);
    /// Reads all of `words`.
    std::optional<State> feed(State state, std::string_view words);
    bool accepts(State state, std::string_view words) { return feed(state, words).has_value(); }
    /// The class has had its final `end`.
    bool is_complete(State state);

    /// Whether the last tokens of the two were read as the same thing in the same place.
    [[nodiscard]] bool are_alike(State a, State b) const { return frame(a).table_state == frame(b).table_state; }
    [[nodiscard]] std::uint32_t depth(State state) const { return frame(state).depth; }

private:
    struct Frame {
        State below = State::start;
        std::uint32_t depth = 0;
        std::uint16_t table_state = 0;
    };

    [[nodiscard]] const Frame& frame(State state) const { return frames_[static_cast<std::size_t>(state)]; }
    State push(State below, std::uint16_t table_state);
    std::optional<State> shift(State state, Lexeme token);

    Dialect dialect_;
    std::vector<Frame> frames_;
};

} // namespace lens::syntax
