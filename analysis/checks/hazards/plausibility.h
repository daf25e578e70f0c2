// Which pairs of entities a caller can really make one object, and would not mean to.
#pragma once

#include "checks/hazards/entities.h"
#include "frames/cache/inference.h"

namespace lens::checks {

/// False where the classes keep the two apart by construction, or make them one on purpose.
[[nodiscard]] bool is_plausible(const frames::Inference& inference, const Entities& entities, const Pair& pair);

/// A test on signatures alone, which spares most routines without a reference argument their summary.
[[nodiscard]] bool may_have_plausible_pair(const frames::Inference& inference, const Entities& entities);

/// Whether the field leads to another object of the class that has it, as `right` and `parent` do.
[[nodiscard]] bool is_link(const model::Program& program, const ir::Field& field);

} // namespace lens::checks
