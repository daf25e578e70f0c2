// Adding to a set the items that it has already changes nothing. Sets are known by their contracts.
#pragma once

#include "ir/ir.h"
#include "model/classes/program.h"

namespace lens::checks {

/// Whether the call, whose text is `node`, passes the item of a traversal to a command that only adds what is missing:
/// one that requires `not has (v)`, or ensures `old has (v) implies ...`.
[[nodiscard]] bool adds_missing_item(const model::Program& program, const ir::Call& call, syntax::Node node);

} // namespace lens::checks
