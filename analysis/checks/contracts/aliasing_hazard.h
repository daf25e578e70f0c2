// `aliasing-hazard`: two entities whose aliasing on entry would spoil a routine, and that nothing keeps apart.
#pragma once

#include "checks/core/check.h"

namespace lens::checks {

void check_hazards(const RoutineSubject& subject, std::vector<Finding>& findings);
void needs_of_hazards(const RoutineSubject& subject, std::vector<alias::Routine>& routines);
/// Offers the precondition where aliasing spoils nothing but would widen the frame.
void offer_distinctness(const RoutineSubject& subject, std::vector<Fix>& actions);

} // namespace lens::checks
