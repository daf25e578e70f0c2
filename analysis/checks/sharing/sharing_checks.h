// The checks for objects that are shared by mistake, for the table. docs/internals/sharing.md has their rules.
#pragma once

#include "checks/core/check.h"

namespace lens::checks {

void check_kept_buffers(const RoutineSubject& subject, std::vector<Finding>& findings);
void check_shared_once(const RoutineSubject& subject, std::vector<Finding>& findings);
void check_shared_items(const RoutineSubject& subject, std::vector<Finding>& findings);
/// `shallow-copy`
void check_copies(const RoutineSubject& subject, std::vector<Finding>& findings);
/// `cursor-clash`
void check_cursor_loops(const RoutineSubject& subject, std::vector<Finding>& findings);
/// `changed-while-iterated`
void check_iterations(const RoutineSubject& subject, std::vector<Finding>& findings);

/// `impure-assertion`
void check_assertion_purity(const RoutineSubject& subject, std::vector<Finding>& findings);
void check_invariant_purity(const ClassSubject& subject, std::vector<Finding>& findings);

} // namespace lens::checks
