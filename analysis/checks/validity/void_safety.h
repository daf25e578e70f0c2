// Void safety within one routine: no call on what may be void, and no such value for an attached entity.
//
// The language defines its certified attachment patterns on the text, so this walks the tree and not the IR, which
// knows more than a compiler may use. As in both compilers, a local or `Result` counts as void until it is set,
// whatever its type says.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

/// `declaration` is null for the invariant.
void check_void_safety(Errors& errors, const model::Resolution& resolution, const model::Declaration* declaration);

} // namespace lens::checks
