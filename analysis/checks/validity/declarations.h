// The rules for the declaration of a feature as a whole, and for what it redeclares.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

void check_declaration(Errors& errors, const model::Resolution& resolution, const model::Declaration& declaration);

} // namespace lens::checks
