// `aliased-call`: a call that passes one object twice, where the precondition forbids it or the callee has a hazard.
#pragma once

#include "checks/core/check.h"

namespace lens::checks {

void check_calls(const RoutineSubject& subject, std::vector<Finding>& findings);

} // namespace lens::checks
