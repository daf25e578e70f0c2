// Running the checks on one class file. Safe on any thread; polls for cancellation.
#pragma once

#include "checks/core/check.h"
#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "frames/cache/inference.h"

#include <vector>

namespace lens::checks {

/// What `findings_of` is going to ask the analysis about, for `alias::Analysis::prepare`. It only saves time.
[[nodiscard]] std::vector<alias::Routine> routines_to_prepare(const frames::Inference& inference, model::ClassId cls,
                                                              const Options& options);

/// In the order of the text, without those that a `-- eiffel-lens: ignore CODE` comment silences. A check that fails
/// on one routine yields an `internal-error` there, and the rest go on.
[[nodiscard]] std::vector<Finding> findings_of(const frames::Inference& inference, model::ClassId cls,
                                               const Options& options);

[[nodiscard]] std::span<const Check> all_checks();
/// `findings_of` with any table.
[[nodiscard]] std::vector<Finding> run_checks(std::span<const Check> checks, const ClassSubject& subject);

} // namespace lens::checks
