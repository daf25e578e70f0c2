// What the class hierarchy needs of a class, read from the top of its text without parsing it.
// On a class with no syntax error it agrees with `parse`.
#pragma once

#include "base/symbol.h"
#include "syntax/tree/class_syntax.h"

#include <string_view>
#include <vector>

namespace lens::syntax {

struct Outline {
    /// Empty if the text names no class.
    Symbol name;
    ClassMarks marks;
    /// One for each parent, conforming or not, in the order of the text.
    std::vector<Symbol> parents;
    /// Parallel to `parents`: false under `inherit {NONE}`.
    std::vector<bool> conforming;
    /// The names under `rename`, old and new, and under `redefine`.
    std::vector<Symbol> adapted;
};

[[nodiscard]] Outline skim(std::string_view text);

} // namespace lens::syntax
