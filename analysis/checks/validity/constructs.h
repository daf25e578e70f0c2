// The rules for instructions and expressions, applied to all that one feature or the invariant has.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

/// `declaration` is null for the invariant.
void check_constructs(Errors& errors, const model::Resolution& resolution, const model::Declaration* declaration);

} // namespace lens::checks
