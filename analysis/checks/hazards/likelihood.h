// Which hazards are only hints.
#pragma once

#include "checks/hazards/conflicts.h"

namespace lens::checks {

/// What a query writes is mostly a cache or a status, and right for either name.
[[nodiscard]] bool is_written_by_query(const frames::Inference& inference, const Evidence& evidence);

/// Whether the routine was most likely written for that case: an argument points back to `Current`, or the accesses are
/// those of an external, of a library's string, or to slices of arrays.
[[nodiscard]] bool is_expected(const frames::Inference& inference, const Evidence& evidence);

/// Whether it is expected, or possible but such that no caller would set it up by mistake.
[[nodiscard]] bool is_far_fetched(const frames::Inference& inference, const Entities& entities,
                                  const Evidence& evidence);

} // namespace lens::checks
