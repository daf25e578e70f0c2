#include "alias/callgraph/instance_dependency.h"

#include "alias/callgraph/component.h"
#include "alias/summary/summary.h"
#include "base/dependency.h"

#include <algorithm>
#include <array>

namespace lens::alias {
namespace {

using Cost = DependencyKind::Cost;

/// Without what it takes on trust, which reaches all callers, and which no finding tells.
Fingerprint fingerprint_of(const Solution& solution) {
    return key_from(solution.summary().fingerprint, std::ranges::any_of(solution.iterations, &Iteration::coarse));
}

Fingerprint answer_of(Aspect aspect, const Instance& instance) {
    Component* const component = instance.component;
    switch (aspect) {
    case Aspect::identity:
        return instance.rank;
    case Aspect::binding:
        return instance.binding.fingerprint;
    case Aspect::size:
        return Fingerprint(component->is_small());
    case Aspect::written_fields:
        return component->written->fingerprint;
    default:
        const Solution& solution = *instance.solutions.at(component->serving(mode_of(aspect)).index());
        return combine(fingerprint_of(solution), component->traits.fingerprint());
    }
}

template <Aspect aspect> bool holds(const Sources& now, const Dependency& read) {
    Routine routine{.feature = model::FeatureId{read.item},
                    .cls = model::ClassId{read.unit},
                    .scope = Routine::Scope{read.variant}};
    (routine.scope == Routine::Scope::any_version ? routine.receivers : routine.part) = read.part;
    const Instance* instance = now.get<InstanceSource>()(routine, aspect);
    return instance != nullptr && answer_of(aspect, *instance) == read.answer;
}

/// In the order of `Aspect`.
const std::array on_aspect{
    DependencyKind(Cost::lookup, holds<Aspect::identity>),
    DependencyKind(Cost::lookup, holds<Aspect::binding>),
    DependencyKind(Cost::computation, holds<Aspect::size>),
    DependencyKind(Cost::computation, holds<Aspect::written_fields>),
    DependencyKind(Cost::computation, holds<Aspect::summary>),
    DependencyKind(Cost::computation, holds<Aspect::general_summary>),
    DependencyKind(Cost::computation, holds<Aspect::havocked_summary>),
    DependencyKind(Cost::computation, holds<Aspect::havocked_general_summary>),
};

void note_answer(Aspect aspect, const Routine& routine, const Instance& instance) {
    if (Recording::is_on()) {
        note({.kind = on_aspect[static_cast<std::size_t>(aspect)],
              .variant = static_cast<std::uint8_t>(routine.scope),
              .part = routine.scope == Routine::Scope::any_version ? routine.receivers : routine.part,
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
