// A run of the calculus that is made to be watched, from a distinct entry and with unknown calls skipped.
#pragma once

#include "alias/rules/calculus.h"
#include "alias/solver/analysis.h"

namespace lens::alias {

/// Runs the present text of a routine, and returns its code. Past the budget, the observer has seen the first part
/// only.
std::shared_ptr<const ir::Routine> observe(const Analysis& analysis, const Routine& routine, AnalysisContext& context,
                                           Observer& observer);

} // namespace lens::alias
