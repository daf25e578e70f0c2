// The `class` entry state, built from the summaries of the routines of a class.
#pragma once

#include "alias/domain/sharing.h"
#include "alias/summary/summary.h"

namespace lens::alias {

[[nodiscard]] Sharing sharing_of(std::span<const Summary* const> summaries, const Limits& limits);

/// Whether this routine alone lets any two paths lead to one object, so that no other can change a verdict.
[[nodiscard]] bool makes_sharing_total(const Summary& summary);

} // namespace lens::alias
