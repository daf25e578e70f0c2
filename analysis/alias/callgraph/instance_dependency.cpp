#include "alias/callgraph/instance_dependency.h"

#include "alias/callgraph/component.h"
#include "alias/summary/summary.h"

#include <algorithm>

namespace lens::alias {
namespace {

using Of = Dependency::Of;

Fingerprint fingerprint_of(const Solution& solution) {
    const bool coarse = std::ranges::any_of(solution.iterations, &Iteration::coarse);
    Fingerprint all = combine(solution.summary().fingerprint, Fingerprint(coarse));
    for (const Symbol assumption : solution.assumes) {
        all = combine(all, assumption.fingerprint());
    }
    return all;
}

void note_answer(Of what, const Routine& routine, const Instance& instance) {
    if (Recording::is_on()) {
        note({.what = what,
              .scope = static_cast<std::uint8_t>(routine.scope),
              .part = routine.part,
              .cls = static_cast<std::uint32_t>(routine.cls),
              .feature = static_cast<std::uint64_t>(routine.feature),
              .answer = answer_of(what, instance)});
    }
}

} // namespace

Fingerprint answer_of(Of what, const Instance& instance) {
    switch (what) {
    case Of::binding:
        return instance.binding.fingerprint;
    case Of::size:
        return Fingerprint(instance.component.load()->is_small());
    case Of::summary:
        return fingerprint_of(instance.solutions.front());
    case Of::general_summary:
        return fingerprint_of(instance.solutions.back());
    default:
        return instance.rank;
    }
}

void note_instance(const Routine& routine, const Instance& instance) {
    note_answer(Of::instance, routine, instance);
}

void note_use(Of what, const Instance& instance) {
    note_answer(what, instance.routine, instance);
}

} // namespace lens::alias
