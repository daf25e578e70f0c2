// `kept-buffer` where a class stores the string or container that a caller passes, and then changes it as if it were
// its own.
#pragma once

#include "checks/mutation/history.h"

namespace lens::checks {

/// The touch changes what this routine has stored, or edits a string that another routine of the class stores.
[[nodiscard]] std::optional<Finding> callers_object(const RoutineSubject& subject, const History& history,
                                                    const Touch& touch);

} // namespace lens::checks
