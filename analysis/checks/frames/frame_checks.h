// The checks of frames, for the table.
#pragma once

#include "checks/core/check.h"

#include <optional>

namespace lens::checks {

/// `missing-modifies` and `impure-query`.
void check_changes(const RoutineSubject& subject, std::vector<Finding>& findings);
void needs_of_changes(const RoutineSubject& subject, std::vector<alias::Routine>& routines);

/// `impure-query` for a comparison that `check_changes` lets pass.
void check_comparison(const RoutineSubject& subject, std::vector<Finding>& findings);

/// `unknown-modifies` and `unneeded-modifies`.
void check_entries(const RoutineSubject& subject, std::vector<Finding>& findings);

[[nodiscard]] std::optional<Fix> frame_insertion(const RoutineSubject& subject);
void offer_frame_insertion(const RoutineSubject& subject, std::vector<Fix>& actions);

} // namespace lens::checks
