// Whether a precondition that keeps two entities apart would forbid a call that the project makes.
#pragma once

#include "checks/hazards/entities.h"
#include "frames/cache/inference.h"

namespace lens::checks {

/// Whether some call of the routine, in any version, is seen to pass one object for both.
[[nodiscard]] bool is_called_with_aliases(const frames::Inference& inference, const model::Feature& routine,
                                          const Pair& pair);

} // namespace lens::checks
