// `proved-distinct` and `aliased-assertion`: what the calculus can tell of an assertion `x /= y`, for any caller.
#pragma once

#include "checks/core/check.h"

namespace lens::checks {

void check_assertions(const RoutineSubject& subject, std::vector<Finding>& findings);

} // namespace lens::checks
