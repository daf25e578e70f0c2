// Void safety across routines: each creation procedure must set every attached attribute, and before it calls one.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

/// `errors` is for the tree of the header.
void check_initialization(Errors& errors);

} // namespace lens::checks
