// The two ways to keep a pair of entities apart: a precondition, and a guard around the body.
#pragma once

#include "checks/core/finding.h"
#include "checks/hazards/entities.h"

#include <optional>
#include <span>

namespace lens::checks {

/// Adds `a /= b` wherever callers get the routine's precondition from, in the names that each of those classes has.
/// Nothing if one of them is read-only, or could not say it to all the callers of the routine.
[[nodiscard]] std::optional<Fix> precondition_fix(const model::Program& program, const Entities& entities,
                                                  const Pair& pair);

/// Wraps the body in one `if a /= b then ... end` for all the pairs. Nothing for a routine that must set `Result` or
/// the attributes.
[[nodiscard]] std::optional<Fix> guard_fix(const model::Program& program, const Entities& entities,
                                           std::span<const Pair> pairs);

} // namespace lens::checks
