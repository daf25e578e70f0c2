// A stable text form of a summary, for debugging and for snapshots.
//
//   exit if $1 = Current        one block for each exit, with the equalities under which it is taken
//     Result = new1(CELL)       `new` objects are numbered; `*` after the number marks a summary node
//     Current.first := $1.right a strong update; `$1` is the first argument, and `once` holds the once results
//     $1.right += Void          a weak one; with nothing after it, the field was written and restored
//   reads Current.**.?          `**` is zero or more steps, and `?` any field
//   distinct Current, $1        a non-aliasing assumption
#pragma once

#include "alias/summary/summary.h"

#include <string>

namespace lens::alias {

[[nodiscard]] std::string dump(const model::Program& program, const Summary& summary);

} // namespace lens::alias
