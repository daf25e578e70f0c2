// The `class` entry state, built from the summaries of the routines of a class.
#pragma once

#include "alias/domain/sharing.h"
#include "alias/rules/calculus.h"
#include "alias/summary/summary.h"

namespace lens::alias {

[[nodiscard]] Sharing sharing_of(std::span<const Summary* const> summaries, const Limits& limits);

/// Its exits are the states in which the routine calls another on `Current`. They have what it shares only for a while.
[[nodiscard]] std::shared_ptr<const Summary> summary_up_to_inner_calls(AnalysisContext& context, Instance& instance,
                                                                       Callees& callees);

/// Whether this routine alone lets any two paths lead to one object, so that no other can change a verdict.
[[nodiscard]] bool makes_sharing_total(const Summary& summary);

} // namespace lens::alias
