// `deadlock-risk`: SCOOP processors that can wait for each other in a cycle. A class that declares nothing `separate`
// costs one pass over its nodes.
#pragma once

#include "checks/core/check.h"

namespace lens::checks {

void check_deadlocks(const ClassSubject& subject, std::vector<Finding>& findings);

} // namespace lens::checks
