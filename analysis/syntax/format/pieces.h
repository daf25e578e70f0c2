// The tokens and comments of a text as the formatter sees them: what each can be in an expression, and where it stands.
#pragma once

#include "syntax/lex/lexer.h"
#include "syntax/tree/class_syntax.h"

#include <cstdint>
#include <vector>

namespace lens::syntax {

enum class Part : std::uint8_t {
    comment,
    operand, ///< A name or a constant.
    prefix,  ///< It needs an operand after it, and has none before: `not`, `old`, `create`, `$`.
    infix,   ///< Between two operands: an operator, `,`, `:`, `.`, `as`.
    opener,
    closer,
    keyword, ///< One that opens, divides or ends a construct.
};

struct Piece : Token {
    Part part = Part::operand;
    /// The line ends between it and the piece before. The first piece counts as having one.
    std::uint32_t breaks = 0;
    /// The indentation of its line, in levels of the text's own unit.
    std::uint32_t level = 0;
};

/// The trees tell which of the words that can be keywords are names here; the text may be broken.
[[nodiscard]] std::vector<Piece> pieces_of(const ClassSyntax& syntax);

/// What goes between two pieces on one line. Nothing where the standard style has no rule, or where a change could make
/// other tokens of them.
[[nodiscard]] std::optional<std::string_view> space_between(const Piece& left, const Piece& right);

} // namespace lens::syntax
