// `unknown-name`: a name that means nothing where it is written. It is reported only where nothing else could explain
// it: no missing or doubled class, no syntax error, and no feature that the embedded kernel's short models leave out.
#pragma once

#include "checks/core/check.h"

namespace lens::checks {

void check_names(const ClassSubject& subject, std::vector<Finding>& findings);
/// The part of that which lies in one feature.
void check_names_in(const ClassSubject& subject, const model::Declaration& declaration, std::vector<Finding>& findings);

} // namespace lens::checks
