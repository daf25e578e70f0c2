// An alias diagram as seen from outside the libraries: a list points straight at its items, and a string has no `area`.
#pragma once

#include "alias/query/object_graph.h"
#include "model/classes/program.h"

namespace lens::ide {

/// For the author of `reader`. No alias is lost: a part that two objects share stays. The vertices keep their numbers,
/// and no edge leads to those that are hidden.
alias::ObjectGraph without_insides(const model::Program& program, model::ClassId reader, alias::ObjectGraph graph);

} // namespace lens::ide
