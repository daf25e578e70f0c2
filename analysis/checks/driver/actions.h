// Edits that are offered with no finding. Applied once, none of them is offered again.
#pragma once

#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "frames/cache/inference.h"

#include <optional>
#include <vector>

namespace lens::checks {

/// All that applies at `offset`: those of the routine there, or of the class in its header.
[[nodiscard]] std::vector<Fix> actions_at(const frames::Inference& inference, model::ClassId cls, text::Offset offset,
                                          const Options& options);

/// Writes the inferred frame into the routine at `offset`. Nothing if it has a clause, own or inherited, if a clause
/// would say nothing new, or if the file is read-only.
[[nodiscard]] std::optional<Fix> insert_frame(const frames::Inference& inference, model::ClassId cls,
                                              text::Offset offset, const Options& options);
/// The same for every routine in the text of the class.
[[nodiscard]] std::optional<Fix> insert_frames(const frames::Inference& inference, model::ClassId cls,
                                               const Options& options);

} // namespace lens::checks
