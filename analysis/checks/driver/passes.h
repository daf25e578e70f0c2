// The steps of `run_checks`, for a caller that checks a part of a class. They poll for cancellation, skip the checks
// whose codes are not wanted, and leave the findings unsifted.
#pragma once

#include "checks/core/check.h"

#include <span>
#include <vector>

namespace lens::checks {

/// Solves the summaries that `check_routines` needs, on `jobs` threads. A failure of the analysis is left to come again
/// in the check of the routine at fault.
void prepare(std::span<const Check> checks, const ClassSubject& subject, std::span<const RoutineSubject> routines,
             unsigned jobs);

void check_class(std::span<const Check> checks, const ClassSubject& subject, std::vector<Finding>& findings);
void check_routines(std::span<const Check> checks, std::span<const RoutineSubject> routines,
                    std::vector<Finding>& findings);

} // namespace lens::checks
