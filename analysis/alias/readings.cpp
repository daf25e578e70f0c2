#include "alias/readings.h"

#include "alias/analysis.h"
#include "alias/summaries.h"

#include <algorithm>

namespace lens::alias {
namespace {

using Of = Reading::Of;

Fingerprint fingerprint_of(const Solution& solution) {
    const bool coarse = std::ranges::any_of(solution.attempts, &Attempt::coarse);
    Fingerprint all = combine(solution.summary().fingerprint, Fingerprint(coarse));
    for (const Symbol assumption : solution.assumes) {
        all = combine(all, assumption.fingerprint());
    }
    return all;
}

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

void note_instance(const Routine& routine, const Instance& instance) {
    note_answer(Of::instance, routine, instance);
}

void note_use(Of what, const Instance& instance) {
    note_answer(what, instance.routine, instance);
}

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
