// A conflict in words and as related locations.
#pragma once

#include "checks/core/finding.h"
#include "checks/hazards/conflicts.h"

#include <string>
#include <vector>

namespace lens::checks {

/// "the write to `count` spoils the later read of `other.count`", in the names of the outermost routine.
[[nodiscard]] std::string wording_of(const frames::Inference& inference, const Evidence& evidence);

/// The calls down to the conflict, then the way to the write, then the way to the later access.
[[nodiscard]] std::vector<Related> locations_of(const frames::Inference& inference, const Evidence& evidence);

} // namespace lens::checks
