#include "alias/solver/dependencies.h"

#include "alias/callgraph/instance_dependency.h"
#include "alias/solver/analysis.h"
#include "alias/solver/solver.h"

#include <algorithm>

namespace lens::alias {
namespace {

using Of = Dependency::Of;

} // namespace

bool still_holds(const Analysis& analysis, const Dependency& dependency) {
    const Unrecorded unrecorded;
    if (dependency.what == Of::code) {
        return analysis.code(model::FeatureId{dependency.feature})->fingerprint == dependency.answer;
    }
    Solver& solver = analysis.solver();
    const Routine routine{.feature = model::FeatureId{dependency.feature},
                          .cls = model::ClassId{dependency.cls},
                          .scope = Routine::Scope{dependency.scope},
                          .part = dependency.part};
    if (routine.part > 0 && routine.part >= solver.code().for_callers(routine.feature)->parts.size()) {
        return false;
    }
    Instance& instance = solver.resolver().instance(routine);
    if (dependency.what == Of::binding) {
        solver.graph().bind(instance);
    } else if (dependency.what == Of::size) {
        solver.graph().component(instance);
    } else if (dependency.what != Of::instance) {
        solver.solved(instance, dependency.what == Of::general_summary ? Entry::any : Entry::distinct);
    }
    return answer_of(dependency.what, instance) == dependency.answer;
}

} // namespace lens::alias
