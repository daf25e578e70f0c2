// Names and operators that mean nothing where they are written.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

void check_names(Errors& errors, const model::Resolution& resolution);

} // namespace lens::checks
