// One run of the calculus that ends in a summary, within the budget that its stage allows.
#pragma once

#include "alias/rules/calculus.h"

namespace lens::alias {

struct Summarised {
    std::shared_ptr<const Summary> summary;
    std::vector<Symbol> assumptions, skipped;
    Stage reached = Stage::exact; ///< Later than the one asked for, if the run went past its budget.
    bool coarse = false;
    std::uint64_t steps = 0;
};

/// Whether a recursion is so small, in routines and in fields, that it can keep its first steps and rounds apart. In a
/// wider one that makes so many paths that they end as a region.
bool affords_deep_paths(const RecursionLimits& limits, const Component& component, const Summary& previous);

/// `previous` is needed from `Stage::widening` on.
Summarised summarise(const Classes& classes, const Limits& limits, const Instance& instance, Mode mode, Stage stage,
                     const Summary* previous, Callees& callees);

/// Right for any routine with so many arguments.
const Summary& top_summary(const Classes& classes, std::uint16_t arguments);

/// The budget of one run of `instance`, in steps, which grows with its code. `effort` multiplies it.
RunOptions budget_for(const RunLimits& limits, const Instance& instance, unsigned effort = 1);

/// Does nothing, and is not known to return: where the fixpoint of a recursion starts.
const Summary& bottom_summary();

} // namespace lens::alias
