#include "alias/solver/dependencies.h"

#include "alias/callgraph/instance_dependency.h"
#include "alias/solver/analysis.h"
#include "alias/solver/solver.h"

namespace lens::alias {
namespace {

const Instance* worked_out(Solver& solver, const Routine& routine, Aspect aspect) {
    if (routine.part > 0 && routine.part >= solver.code().for_callers(routine.feature)->parts.size()) {
        return nullptr;
    }
    Instance& instance = solver.resolver().instance(routine);
    if (aspect == Aspect::binding) {
        solver.graph().bind(instance);
    } else if (aspect == Aspect::size) {
        solver.graph().component(instance);
    } else if (aspect == Aspect::written_fields) {
        solver.written_fields(instance);
    } else if (aspect != Aspect::identity) {
        solver.solved(instance, mode_of(aspect));
    }
    return &instance;
}

} // namespace

Sources sources_of(const Analysis& analysis) {
    Sources sources;
    sources.add(&analysis.program());
    sources.add(&analysis);
    sources.add(InstanceSource(std::bind_front(worked_out, std::ref(analysis.solver()))));
    sources.add(typeflow::FlowSource([&]() -> auto& { return analysis.solver().resolver().receivers().flow(); }));
    return sources;
}

} // namespace lens::alias
