// The pairs of entities that may have a conflict, as far as a routine's summary tells. No code is run again for this.
#pragma once

#include "checks/hazards/entities.h"
#include "frames/cache/inference.h"

#include <optional>
#include <vector>

namespace lens::checks {

/// The pair that would make two fields one, unless that would do no harm whatever the instructions are.
[[nodiscard]] std::optional<Pair> pair_behind(const frames::Inference& inference, const Entities& entities,
                                              const alias::Path& a, const alias::Path& b);

/// The shortest first. It is empty for most routines.
[[nodiscard]] const std::vector<Pair>& candidate_pairs(const frames::Inference& inference,
                                                       const alias::Routine& routine);

} // namespace lens::checks
