#include "alias/solver/dependencies.h"

#include "alias/solver/analysis.h"
#include "alias/solver/solver.h"
#include "alias/callgraph/instance_dependency.h"

#include <algorithm>

namespace lens::alias {
namespace {

using Of = Reading::Of;

} // namespace

bool still_holds(const Analysis& analysis, const Reading& reading) {
    const Unrecorded unrecorded;
    if (reading.what == Of::code) {
        return analysis.code(model::FeatureId{reading.feature})->fingerprint == reading.answer;
    }
    Summaries& summaries = analysis.summaries();
    const Routine routine{.feature = model::FeatureId{reading.feature},
                          .cls = model::ClassId{reading.cls},
                          .scope = Routine::Scope{reading.scope},
                          .part = reading.part};
    if (routine.part > 0 && routine.part >= summaries.code().for_callers(routine.feature)->parts.size()) {
        return false;
    }
    Instance& instance = summaries.binder().instance(routine);
    if (reading.what == Of::binding) {
        summaries.graph().bind(instance);
    } else if (reading.what == Of::size) {
        summaries.graph().component(instance);
    } else if (reading.what != Of::instance) {
        summaries.solved(instance, reading.what == Of::general_summary ? Entry::any : Entry::distinct);
    }
    return answer_of(reading.what, instance) == reading.answer;
}

} // namespace lens::alias
