// Functions that report through an attribute, as in `failed := s.is_empty`: no call depends on the one before.
#pragma once

#include "alias/paths/path.h"
#include "frames/cache/inference.h"

namespace lens::checks {

/// Whether `field` is an attribute of `Current` that every call sets, and whose old value none reads.
[[nodiscard]] bool is_set_anew(const frames::Inference& inference, const alias::Routine& routine,
                               const alias::Path& field);

} // namespace lens::checks
