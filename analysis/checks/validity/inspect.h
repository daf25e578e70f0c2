// The rules for `inspect`: what can be inspected, and which choices it may have.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

/// For the instruction or the expression.
void check_inspect(Errors& errors, const model::Resolution& resolution, syntax::Node node);

} // namespace lens::checks
