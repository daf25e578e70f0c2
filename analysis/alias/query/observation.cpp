#include "alias/query/observation.h"

#include "alias/solver/iteration.h"
#include "alias/solver/solver.h"

namespace lens::alias {

std::shared_ptr<const ir::Routine> observe(const Analysis& analysis, const Routine& routine, AnalysisContext& context,
                                           Observer& observer) {
    Solver& solver = analysis.solver();
    Instance instance(routine, 0);
    instance.binding = solver.resolver().bind(routine, analysis.code(routine.feature));
    RunOptions options = budget_for(context.limits.runs, instance, context.limits.queries.trace_effort);
    options.refinement = Refinement::cuts;
    options.observer = &observer;
    context.unknown_calls = UnknownCalls::skipped;
    SolvedCallees callees(solver, context.unknown_calls);
    try {
        Calculus(context, callees, options).run(instance);
    } catch (const OutOfBudget&) { // NOLINT(bugprone-empty-catch): evidence may be partial; the summary is not
    }
    return instance.binding.code;
}

} // namespace lens::alias
