#include "alias/callgraph/instance_dependency.h"

#include "alias/callgraph/component.h"
#include "alias/summary/summary.h"
#include "base/dependency.h"

#include <algorithm>
#include <array>

namespace lens::alias {
namespace {

using Cost = DependencyKind::Cost;

Fingerprint fingerprint_of(const Solution& solution) {
    const bool coarse = std::ranges::any_of(solution.iterations, &Iteration::coarse);
    Fingerprint all = combine(solution.summary().fingerprint, Fingerprint(coarse));
    for (const Symbol assumption : solution.assumes) {
        all = combine(all, assumption.fingerprint());
    }
    return all;
}

Fingerprint answer_of(Aspect aspect, const Instance& instance) {
    switch (aspect) {
    case Aspect::binding:
        return instance.binding.fingerprint;
    case Aspect::size:
        return Fingerprint(instance.component.load()->is_small());
    case Aspect::summary:
        return fingerprint_of(instance.solutions.front());
    case Aspect::general_summary:
        return fingerprint_of(instance.solutions.back());
    case Aspect::identity:
        break;
    }
    return instance.rank;
}

template <Aspect aspect> bool holds(const Sources& now, const Dependency& read) {
    const Routine routine{.feature = model::FeatureId{read.item},
                          .cls = model::ClassId{read.unit},
                          .scope = Routine::Scope{read.variant},
                          .part = read.part};
    const Instance* instance = now.get<InstanceSource>()(routine, aspect);
    return instance != nullptr && answer_of(aspect, *instance) == read.answer;
}

/// In the order of `Aspect`.
const std::array on_aspect{
    DependencyKind(Cost::lookup, holds<Aspect::identity>),
    DependencyKind(Cost::lookup, holds<Aspect::binding>),
    DependencyKind(Cost::computation, holds<Aspect::size>),
    DependencyKind(Cost::computation, holds<Aspect::summary>),
    DependencyKind(Cost::computation, holds<Aspect::general_summary>),
};

void note_answer(Aspect aspect, const Routine& routine, const Instance& instance) {
    if (Recording::is_on()) {
        note({.kind = on_aspect[static_cast<std::size_t>(aspect)],
              .variant = static_cast<std::uint8_t>(routine.scope),
              .part = routine.part,
              .unit = static_cast<std::uint32_t>(routine.cls),
              .item = static_cast<std::uint64_t>(routine.feature),
              .answer = answer_of(aspect, instance)});
    }
}

} // namespace

void note_instance(const Routine& routine, const Instance& instance) {
    note_answer(Aspect::identity, routine, instance);
}

void note_use(Aspect aspect, const Instance& instance) {
    note_answer(aspect, instance.routine, instance);
}

} // namespace lens::alias
