// The alias calculus of section 3 of the paper, on explicit relations and with no thought for speed.
//
// It departs from the paper in two ways. Pairs with a path longer than a bound are dropped, where the paper aliases
// such a path to everything; that makes its relations smaller, and so a comparison with them stricter. And formal
// arguments are variables that are given the actuals, since in Eiffel they do not follow later changes to those.
#pragma once

#include "evidence/programs/program.h"

#include <set>
#include <string>
#include <utility>

namespace lens::evidence::calculus {

/// A sequence of tags; the empty one is `Current`. A tag is an attribute, a variable, or the negation of one of those.
using Path = std::u16string;
using Tag = char16_t;

Tag attribute_tag(std::size_t index);
/// Of the routine that is asked about.
Tag variable_tag(std::size_t index);

/// Symmetric and irreflexive.
using Relation = std::set<std::pair<Path, Path>>;

/// `{} » body`, for a program of `Repertoire::calculus`.
Relation relation_after(const Program& program, const Version& version);

} // namespace lens::evidence::calculus
