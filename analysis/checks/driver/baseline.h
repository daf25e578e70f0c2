// Leaving out the findings that a team has recorded as known, so that only new ones are reported.
#pragma once

#include "checks/core/finding.h"
#include "workspace/project.h"

#include <vector>

namespace lens::checks {

[[nodiscard]] workspace::KnownFinding entry_for(const workspace::Project& project, const Finding& finding);

/// An entry stands for one finding with its file, class, feature and code, and with its line's text or its message.
/// `findings` must be all those of their files. Returns how many were dropped.
std::size_t drop_known(const workspace::Project& project, std::vector<Finding>& findings);

} // namespace lens::checks
