// The rules for the names that a routine declares, and the remarks on unused locals and obsolete calls.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

void check_variables(Errors& errors, const model::Resolution& resolution);
void check_unused_locals(Errors& errors, const model::Resolution& resolution, const syntax::FeatureSyntax& feature);
void check_obsolete_calls(Errors& errors, const model::Resolution& resolution);

} // namespace lens::checks
