// Which hazards are only hints.
#pragma once

#include "checks/hazards/conflicts.h"

namespace lens::checks {

/// Whether the routine was most likely written for that case: an argument points back to `Current`, or an external does
/// both accesses.
[[nodiscard]] bool is_expected(const Conflict& conflict);

/// Whether it is expected, or possible but such that no caller would set it up by mistake.
[[nodiscard]] bool is_far_fetched(const frames::Inference& inference, const Entities& entities,
                                  const Evidence& evidence);

} // namespace lens::checks
