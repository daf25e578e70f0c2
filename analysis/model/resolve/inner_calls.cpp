#include "model/resolve/inner_calls.h"

#include "base/distinct.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::model {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// Adds to `seeds` what the edges lead to from them, through any number of steps.
template <typename From, typename To>
void spread(absl::flat_hash_set<FeatureId>& seeds, std::span<const std::pair<FeatureId, FeatureId>> edges, From from,
            To to) {
    for (bool grew = true; std::exchange(grew, false);) {
        for (const auto& edge : edges) {
            grew = (seeds.contains(edge.*from) && seeds.insert(edge.*to).second) || grew;
        }
    }
}

const Feature* named_on_current(const Program& program, ClassId cls, Node node) {
    const bool names = node.is(Kind::name) || node.is(Kind::call) || node.is(Kind::agent);
    const bool is_own = !node[Slot::target] || (node.is(Kind::agent) && node[Slot::target].is(Kind::current));
    return names && is_own ? program.feature_named(cls, node.symbol()) : nullptr;
}

} // namespace

InnerCalls::InnerCalls(const Program& program, std::span<const ClassId> classes) {
    Distinct<ClassId> authors;
    for (const ClassId cls : classes) {
        std::ranges::for_each(program.ancestors(cls), [&](ClassId ancestor) { authors.add(ancestor); });
        for (const Feature* creator : program.creation_procedures(cls)) {
            unguarded_.insert(creator->seed());
        }
        for (const char* name : {"copy", "default_rescue"}) {
            if (const Feature* called = program.feature_of_any(cls, Symbol(name))) {
                unguarded_.insert(called->seed());
            }
        }
        // A call by any seed of a join runs the one body, which is known by another.
        for (const Feature* feature : program.features(cls)) {
            for (const FeatureId seed : feature->seeds.subspan(1)) {
                calls_.insert(calls_.end(), {{seed, feature->seed()}, {feature->seed(), seed}});
            }
        }
    }
    std::ranges::for_each(authors.items(), [&](ClassId author) { read_text(program, author); });
}

void InnerCalls::read_text(const Program& program, ClassId cls) {
    for (const Declaration& declaration : program.declarations(cls)) {
        const Feature* routine = program.feature_of(declaration);
        if (routine == nullptr) {
            continue;
        }
        const auto read = [&](Node node) {
            const bool assigns =
                node.is(Kind::assignment) || node.is(Kind::assignment_attempt) || node.is(Kind::creation);
            const Feature* named = node.is(Kind::precursor)
                                       ? routine
                                       : named_on_current(program, cls, assigns ? node[Slot::target] : node);
            if (named != nullptr && node.is(Kind::agent)) {
                unguarded_.insert(named->seed());
            } else if (named != nullptr && (assigns || named->kind != FeatureKind::attribute)) {
                (assigns ? assignments_ : calls_).emplace_back(routine->seed(), named->seed());
            }
        };
        const Node text = program.syntax(declaration).root();
        syntax::for_each_node(text[Slot::body], read, syntax::only_operands);
        syntax::for_each_node(text[Slot::rescue], read, syntax::only_operands);
    }
}

bool InnerCalls::is_called(const Feature& routine) const {
    return std::ranges::any_of(calls_, [&](const auto& call) { return call.second == routine.seed(); });
}

bool InnerCalls::is_inner(const Feature& routine) const {
    return routine.clients->is_secret() || is_called(routine);
}

bool InnerCalls::may_interrupt(const Feature& routine, std::span<const Feature* const> attributes) const {
    using Edge = std::pair<FeatureId, FeatureId>;
    // Nothing tells when a secret routine is meant to run, if no text calls it.
    if (routine.clients->is_secret() && !is_called(routine)) {
        return true;
    }
    Seeds changers;
    for (const auto& [changer, assigned] : assignments_) {
        const auto is_assigned = [&, seed = assigned](const Feature* each) {
            return each != nullptr && each->seed() == seed;
        };
        if (std::ranges::any_of(attributes, is_assigned)) {
            changers.insert(changer);
        }
    }
    spread(changers, calls_, &Edge::second, &Edge::first);
    Seeds interrupting = unguarded_;
    for (const auto& [caller, callee] : calls_) {
        if (changers.contains(caller)) {
            interrupting.insert(callee);
        }
    }
    spread(interrupting, calls_, &Edge::first, &Edge::second);
    return interrupting.contains(routine.seed());
}

} // namespace lens::model
