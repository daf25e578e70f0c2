// The rules for a type as it is written: its generic parameters, their constraints, and its anchor.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

/// For any node; it does nothing for one that is no type. `type` is what it comes to in its class.
void check_type(Errors& errors, syntax::Node node, model::Type type);

} // namespace lens::checks
