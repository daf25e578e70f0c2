// Where the standard style puts each piece of a class. It goes by keywords and needs no parse, so that it also serves a
// class that is being typed.
//
// Each part of a class or of a routine, each declaration and each instruction starts a line. Within one of those the
// author's line breaks stay, and so does the indentation of the further lines, relative to the first.
#pragma once

#include "syntax/format/pieces.h"

#include <span>
#include <vector>

namespace lens::syntax {

struct Placement {
    /// The line ends before it: none, one, or two for a blank line.
    std::uint32_t breaks = 0;
    /// In tabs, if it starts a line.
    std::uint32_t level = 0;
    /// The blanks before it stay as they are, since they line up the values of notes.
    bool is_aligned = false;
};

/// One for each piece. Laying out the result again gives the same.
[[nodiscard]] std::vector<Placement> placements_of(std::span<const Piece> pieces);

} // namespace lens::syntax
