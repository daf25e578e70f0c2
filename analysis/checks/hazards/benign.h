// Conflicts that spoil nothing.
#pragma once

#include "alias/query/access_trace.h"
#include "frames/cache/inference.h"

namespace lens::checks {

/// Whether `later` would do as it should even if `write` had gone to the same field. Both are in the routine's trace.
[[nodiscard]] bool is_benign(const frames::Inference& inference, const alias::Routine& routine,
                             const alias::Access& write, const alias::Access& later);

} // namespace lens::checks
