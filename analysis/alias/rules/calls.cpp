// The rules of the calculus for calls: see calculus.h.
#include "alias/rules/calculus.h"
#include "alias/domain/heap.h"
#include "alias/domain/walk.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::alias {
namespace {

constexpr unsigned deepest_in_place = 10;
/// With more versions than this, a call uses their shared union instead of each in turn.
constexpr std::size_t most_versions_apart = 4;
constexpr std::size_t most_versions_in_place = 16;
constexpr std::size_t most_classes_to_sift = 400;

template <typename Fits>
void add_versions(std::vector<Instance*>& versions, const std::vector<Selection>& selections, const Fits& fits) {
    for (const auto& [receiver, version] : selections) {
        if (fits(receiver) && std::ranges::find(versions, version) == versions.end()) {
            versions.push_back(version);
        }
    }
}

/// The versions that the objects in `target` can select, if that is only a few.
std::optional<std::vector<Instance*>> selected_versions(const Space& space, const Instance& choice, Value target) {
    const Nodes& nodes = space.nodes;
    const std::vector<Selection>& selections = choice.binding.selections;
    std::vector<Instance*> versions;
    for (const Node member : space.values.members(target)) {
        for (const Node node : nodes.choices(member)) {
            const model::ClassId cls = nodes[node].cls;
            const bool exact = nodes[node].is_fresh() && nodes.birth(node).exact;
            // A scalar selects a version in a basic class, which touches no object.
            if (!nodes[node].is_object()) {
                continue;
            }
            if (!exact && (cls == model::no_class || nodes.program().conforms(choice.routine.cls, cls) ||
                           selections.size() > most_classes_to_sift)) {
                return std::nullopt;
            }
            add_versions(versions, selections, [&](model::ClassId receiver) {
                return exact ? receiver == cls : nodes.program().conforms(receiver, cls);
            });
            if (versions.size() > (nodes.is_blunt() ? 1 : most_versions_apart)) {
                return std::nullopt;
            }
        }
    }
    return versions.empty() ? std::nullopt : std::optional(std::move(versions));
}

bool changes_entry_state(const Summary& summary) {
    return summary.calls_agents || std::ranges::any_of(summary.exits, [&](const Summary::Exit& exit) {
               return std::ranges::any_of(exit.changes,
                                          [&](const auto& change) { return summary.is_entry(change.holder); });
           });
}

} // namespace

/// `call f (l)` and `x.call f (l)`: `x` is just the first operand.
ir::Address Calculus::step(Activation& frame, const ir::Call& call, Diagrams& state) {
    const ir::Address at = frame.at;
    Diagrams after;
    for (AliasDiagram& diagram : state) {
        const CallSite where{.caller = frame, .base = diagram.slots.size(), .site = combine(frame.site, at)};
        Instance& callee = *frame.instance.binding.link(at).callee;
        for (const ir::Var operand : frame.instance.code().slice(call.operands)) {
            diagram.slots.push_back({.value = identified(diagram, frame.slot(operand))});
        }
        if (call.binding == ir::Call::Binding::dynamic) {
            fail_if_void(diagram, diagram.slots[where.base].value, call.type.named);
        }
        if (observer() != nullptr && frame.caller == nullptr) {
            observer()->calling(frame, callee, diagram, where.base);
        }
        this->call(where, callee, std::move(diagram), after);
    }
    take_result(frame, call.to, state, std::move(after));
    return at + 1;
}

/// An agent that this run has seen made is an ordinary call. Any other is unknown code, on its operands.
ir::Address Calculus::step(Activation& frame, const ir::CallAgent& call, Diagrams& state) {
    Diagrams after;
    for (AliasDiagram& diagram : state) {
        const CallSite where{.caller = frame, .base = diagram.slots.size(), .site = combine(frame.site, frame.at)};
        const Slot tuple = call.tuple == ir::no_var ? Slot() : diagram.slots[frame.slot(call.tuple)];
        const auto with_operands = [&](Value agent) {
            AliasDiagram copy = diagram;
            copy.slots.insert(copy.slots.end(), {{.value = agent}, tuple});
            return copy;
        };
        NodeList unknown;
        const std::size_t before = after.size();
        for (const Node member : space_.values.members(diagram.slots[frame.slot(call.agent)].value)) {
            for (const Node node : space_.nodes.choices(member)) {
                const bool known = space_.nodes[node].is_fresh() && space_.nodes.birth(node).is_agent();
                if (Instance* part = known ? callees_.agent(space_.nodes.birth(node).agent) : nullptr) {
                    this->call(where, *part, with_operands(value_of(node)), after);
                } else if (space_.nodes[node].is_object()) {
                    unknown.push_back(node);
                }
            }
        }
        if (!unknown.empty()) {
            static const Symbol of_functions("a function agent made elsewhere changes nothing");
            static const Symbol of_procedures("a procedure agent made elsewhere changes only what its operands reach");
            assume(call.to != ir::no_var ? of_functions : of_procedures);
            outcome_.calls_agents = true;
            call_unknown(where, call.to != ir::no_var, with_operands(space_.values.of(unknown)), after);
        } else if (after.size() == before) {
            diagram.slots.push_back({.value = no_value});
            after.push_back(std::move(diagram));
        }
    }
    take_result(frame, call.to, state, std::move(after));
    return frame.at + 1;
}

void Calculus::call(const CallSite& where, Instance& callee, AliasDiagram diagram, Diagrams& after) {
    charge(1);
    if (callee.routine.scope == Routine::Scope::any_version) {
        callees_.look_into(callee);
        if (const auto versions = selected_versions(space_, callee, diagram.slots[where.base].value)) {
            choose(where, callee, *versions, diagram, after);
            return;
        }
    }
    const bool general = callees_.only_for_any_entry(callee);
    const Summary* summary = &callees_.summary(callee, general ? Entry::any : Entry::distinct);
    const Fingerprint site = combine(where.site, callee.rank);
    std::optional<Application> application(std::in_place, space_, *summary, diagram, where.base, site);

    const Application::Tangle tangle = application->tangle();
    const NodeList agents = summary->calls_agents ? agents_among_operands(diagram, where.base) : NodeList();
    const bool exactly = tangle == Application::Tangle::plain &&
                         (options_.observer != nullptr || (space_.nodes.entry() != Entry::any && !summary->vague));
    if ((exactly || !agents.empty()) && may_run_in_place(where.caller, callee)) {
        run_in_place(where, callee, std::move(diagram), after);
        return;
    }
    // The summary takes a function agent for pure and leaves out once objects. For these we know better.
    const auto has_effects = [&](Node agent) {
        Instance* part = callees_.agent(space_.nodes.birth(agent).agent);
        return part != nullptr && changes_entry_state(callees_.summary(
                                      *part, callees_.only_for_any_entry(*part) ? Entry::any : Entry::distinct));
    };
    if (std::ranges::any_of(agents, has_effects)) {
        const Value all = space_.values.unite(operands(diagram, where.base), value_of(space_.nodes.root(shared_root)));
        run_unknown(space_, diagram, all, ir::Unknown::Effect::changes, site, where.caller.outermost().at);
        note_touches(where.caller, diagram);
        application.emplace(space_, *summary, diagram, where.base, site);
    } else if (tangle != Application::Tangle::none && !summary->vague && callees_.is_small(callee)) {
        summary = &callees_.summary(callee, Entry::any);
        application.emplace(space_, *summary, diagram, where.base, site);
    } else if (tangle != Application::Tangle::none) {
        static const Symbol unforeseen("aliases passed to a large or coarse routine open no new path through it");
        assume(unforeseen);
        application->allow_for_own_writes();
    }
    apply(where, callee, *summary, *application, diagram, after);
}

/// Dynamic binding: the union of what each version does.
void Calculus::choose(const CallSite& where, const Instance& choice, std::span<Instance* const> versions,
                      const AliasDiagram& diagram, Diagrams& after) {
    if (versions.empty()) {
        assume(choice.binding.unimplemented);
        call_unknown(where, choice.binding.is_function, diagram, after);
    }
    Diagrams all;
    for (Instance* version : versions) {
        Diagrams ends;
        call(where, *version, diagram, ends);
        for (AliasDiagram& end : ends) {
            add(space_, all, std::move(end), bound());
        }
    }
    std::ranges::move(all, std::back_inserter(after));
}

bool Calculus::may_run_in_place(const Activation& caller, const Instance& callee) const {
    unsigned depth = 0;
    for (const Activation* frame = &caller; frame != nullptr; frame = frame->caller) {
        if (&frame->instance == &callee || ++depth > deepest_in_place) {
            return false;
        }
    }
    return space_.steps < options_.fine_steps &&
           (callee.binding.code || callee.binding.callees.size() <= most_versions_in_place);
}

/// The paper's own rule: `r [f•: l] » |f|`.
void Calculus::run_in_place(const CallSite& where, Instance& callee, AliasDiagram diagram, Diagrams& after) {
    callees_.look_into(callee);
    if (!callee.binding.code) {
        choose(where, callee, callee.binding.callees, diagram, after);
        return;
    }
    Activation frame{
        .instance = callee, .base = where.base, .site = combine(where.site, callee.rank), .caller = &where.caller};
    std::ranges::move(run_body(frame, {std::move(diagram)}), std::back_inserter(after));
}

void Calculus::apply(const CallSite& where, const Instance& callee, const Summary& summary, Application& application,
                     AliasDiagram& diagram, Diagrams& after) {
    const Cause cause = where.caller.outermost().at;
    const AliasDiagram* seen = &diagram;
    Application::Witness witness;
    if (observer() != nullptr) {
        witness = [&](Summary::Index holder, Tag tag) {
            const Observer::Inside inside{.callee = callee, .summary = summary, .holder = holder, .tag = tag};
            note_touches(where.caller, *seen, &inside);
        };
    }
    application.replay_reads(witness);
    note_touches(where.caller, diagram);

    if (rescue_ != nullptr && summary.overwrites) {
        AliasDiagram halfway = diagram;
        const Value anything =
            run_unknown(space_, halfway,
                        space_.values.unite(operands(diagram, where.base), value_of(space_.nodes.root(shared_root))),
                        ir::Unknown::Effect::reads, where.site, cause);
        space_.touches.clear();
        application.each_written([&](Value holders, Tag tag) {
            const Value value = space_.nodes.is_scalar(tag) ? value_of(scalar_node) : anything;
            store(space_, halfway, holders, tag, value, Write::possible, cause);
        });
        may_fail_here(halfway);
    }
    absl::InlinedVector<const Summary::Exit*, 8> exits;
    for (const Summary::Exit& exit : summary.exits) {
        if (application.may_take(exit) || (exits.empty() && &exit == &summary.exits.back())) {
            exits.push_back(&exit);
        }
    }
    for (const Summary::Exit* exit : exits) {
        // NOLINTNEXTLINE(bugprone-use-after-move): only the last turn moves it
        AliasDiagram& end = exit == exits.back() ? after.emplace_back(std::move(diagram)) : after.emplace_back(diagram);
        seen = &end;
        application.finish(*exit, end, cause, witness);
        may_fail_here(end);
        end.fate = std::max(end.fate, summary.fate);
    }
    space_.touches.clear();
    space_.overwrites = space_.overwrites || summary.overwrites;
    outcome_.knotted = outcome_.knotted || summary.knotted;
    outcome_.calls_agents = outcome_.calls_agents || summary.calls_agents;
}

void Calculus::call_unknown(const CallSite& where, bool is_function, AliasDiagram diagram, Diagrams& after) {
    const Cause cause = where.caller.outermost().at;
    const auto effect = is_function ? ir::Unknown::Effect::reads : ir::Unknown::Effect::changes;
    const Value result = run_unknown(space_, diagram, operands(diagram, where.base), effect, where.site, cause);
    note_touches(where.caller, diagram);
    diagram.slots.resize(where.base);
    diagram.slots.push_back({.value = is_function ? result : value_of(void_node), .cause = cause});
    may_fail_here(diagram);
    after.push_back(std::move(diagram));
}

Value Calculus::operands(const AliasDiagram& diagram, std::size_t base) {
    ValueList all;
    for (const Slot& slot : std::span(diagram.slots).subspan(base)) {
        all.push_back(slot.value);
    }
    return space_.values.unite(all);
}

NodeList Calculus::agents_among_operands(const AliasDiagram& diagram, std::size_t base) {
    NodeList agents;
    if (space_.nodes.has_agents()) {
        for (const Node node : space_.values.members(reach(space_, diagram, operands(diagram, base)))) {
            if (space_.nodes[node].is_fresh() && space_.nodes.birth(node).is_agent()) {
                agents.push_back(node);
            }
        }
    }
    return agents;
}

void Calculus::take_result(const Activation& frame, ir::Var to, Diagrams& state, Diagrams after) {
    const bool several = after.size() > state.size();
    state.clear();
    for (AliasDiagram& diagram : after) {
        const Slot result = diagram.slots.back();
        diagram.slots.pop_back();
        assign(frame, to, diagram, result);
        if (several) {
            collect_garbage(space_, diagram);
        }
        keep_small(diagram);
        if (several) {
            add(space_, state, std::move(diagram), bound());
        } else {
            state.push_back(std::move(diagram));
        }
    }
}

} // namespace lens::alias
