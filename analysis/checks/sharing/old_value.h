// `kept-buffer` where a postcondition takes `old x` for the former contents of `x`, though it is the object itself.
#pragma once

#include "checks/mutation/history.h"

namespace lens::checks {

/// The touch changes a string or a container whose contents the routine's own postcondition reads through `old`.
[[nodiscard]] std::optional<Finding> old_value(const RoutineSubject& subject, const History& history,
                                               const Touch& touch);

} // namespace lens::checks
