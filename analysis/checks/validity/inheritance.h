// The rules for the header of a class: its parents and their clauses, what meets under one name, and `create`.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

/// `errors` is for the tree of the header.
void check_header(Errors& errors);

} // namespace lens::checks
