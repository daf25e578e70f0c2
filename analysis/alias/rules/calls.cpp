// The rules of the calculus for calls: see calculus.h.
#include "alias/domain/heap.h"
#include "alias/domain/walk.h"
#include "alias/rules/calculus.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::alias {
namespace {

template <typename Fits>
void add_versions(std::vector<Instance*>& versions, const std::vector<Selection>& selections, const Fits& fits) {
    for (const auto& [receiver, version] : selections) {
        if (fits(receiver) && std::ranges::find(versions, version) == versions.end()) {
            versions.push_back(version);
        }
    }
}

/// The versions that the objects in `target` can select, if that is only a few.
std::optional<std::vector<Instance*>> selected_versions(const AnalysisContext& context, const Instance& dispatch_node,
                                                        PointsTo target) {
    const Nodes& nodes = context.nodes;
    const std::vector<Selection>& selections = dispatch_node.binding.selections;
    std::vector<Instance*> versions;
    for (const Node member : context.sets.members(target)) {
        for (const Node node : nodes.choices(member)) {
            const model::ClassId cls = nodes[node].cls;
            const bool exact = nodes[node].exact;
            // A scalar selects a version in a basic class, which touches no object.
            if (!nodes[node].is_object()) {
                continue;
            }
            if (!exact && (cls == model::no_class || nodes.program().conforms(dispatch_node.routine.cls, cls) ||
                           selections.size() > context.limits.calls.receivers_to_filter)) {
                return std::nullopt;
            }
            add_versions(versions, selections, [&](model::ClassId receiver) {
                return exact ? receiver == cls : nodes.program().conforms(receiver, cls);
            });
            if (versions.size() > (nodes.is_collapsed() ? 1 : context.limits.calls.versions_apart)) {
                return std::nullopt;
            }
        }
    }
    return versions.empty() ? std::nullopt : std::optional(std::move(versions));
}

bool changes_entry_state(const Summary& summary) {
    return summary.calls_agents || summary.skips || std::ranges::any_of(summary.exits, [&](const Summary::Exit& exit) {
               return std::ranges::any_of(exit.changes,
                                          [&](const auto& change) { return summary.is_entry(change.holder); });
           });
}

/// Whether the present instruction calls an agent for a number, or for the test that follows.
bool gives_scalar(const Activation& frame) {
    const ir::Code& code = frame.instance.code();
    const ir::Var to = ir::defined_by(code.instructions[frame.at]);
    const auto* next =
        frame.at + 1 < code.instructions.size() ? std::get_if<ir::Branch>(&code.instructions[frame.at + 1]) : nullptr;
    return to != ir::no_var && (code.variables[std::size_t(to)].content == ir::Content::scalar ||
                                (next != nullptr && next->test == ir::Branch::Test::truth && next->a == to));
}

} // namespace

/// `call f (l)` and `x.call f (l)`: `x` is just the first operand.
ir::Address Calculus::step(Activation& frame, const ir::Call& call, Diagrams& state) {
    const ir::Address at = frame.at;
    Diagrams after;
    for (AliasDiagram& diagram : state) {
        const CallSite where{.caller = frame, .base = diagram.slots.size(), .site = combine(frame.site, at)};
        const CallTarget& target = frame.instance.binding.target(at);
        Instance& callee = *target.callee;
        if (target.narrowed) {
            static const Symbol type_sets("an object is of a class that the code of the system can put there");
            assume(type_sets);
        }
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

void Calculus::call(const CallSite& where, Instance& callee, AliasDiagram diagram, Diagrams& after) {
    charge(1);
    if (callee.routine.scope == Routine::Scope::any_version) {
        callees_.look_into(callee);
        if (const auto versions = selected_versions(context_, callee, diagram.slots[where.base].value)) {
            dispatch(where, callee, *versions, diagram, after);
            return;
        }
    }
    const bool general = callees_.only_for_any_entry(callee);
    const Summary* summary = &callees_.summary(callee, general ? Entry::any : Entry::distinct);
    const Fingerprint site = combine(where.site, callee.rank);
    std::optional<Application> application(std::in_place, context_, *summary, diagram, where.base, site);

    const Application::AliasedActuals aliasing = application->aliased_actuals();
    const NodeList agents = summary->calls_agents ? agents_among_operands(diagram, where.base) : NodeList();
    const bool exactly = aliasing == Application::AliasedActuals::plain &&
                         (options_.observer != nullptr || (context_.nodes.entry() != Entry::any && !summary->havocked));
    if ((exactly || !agents.empty()) && may_inline(where.caller, callee)) {
        inline_call(where, callee, std::move(diagram), after);
        return;
    }
    // The summary takes a function agent for pure and leaves out once objects. For these we know better.
    const auto has_effects = [&](Node agent) {
        Instance* part = callees_.agent(context_.nodes.allocation(agent).agent);
        return part != nullptr && changes_entry_state(callees_.summary(
                                      *part, callees_.only_for_any_entry(*part) ? Entry::any : Entry::distinct));
    };
    if (std::ranges::any_of(agents, has_effects)) {
        const PointsTo all =
            context_.sets.join(operands(diagram, where.base), points_to(context_.nodes.root(shared_root)));
        havoc(context_, diagram, all, ir::Unknown::Effect::changes, site, where.caller.outermost().at);
        note_accesses(where.caller, diagram);
        application.emplace(context_, *summary, diagram, where.base, site);
    } else if (aliasing != Application::AliasedActuals::none && !summary->havocked && callees_.is_small(callee)) {
        summary = &callees_.summary(callee, Entry::any);
        application.emplace(context_, *summary, diagram, where.base, site);
    } else if (aliasing != Application::AliasedActuals::none) {
        static const Symbol unforeseen("aliases passed to a large or coarse routine open no new path through it");
        assume(unforeseen);
        application->allow_for_own_writes();
    }
    apply(where, callee, *summary, *application, diagram, after);
}

/// Dynamic binding: the union of what each version does.
void Calculus::dispatch(const CallSite& where, const Instance& dispatch_node, std::span<Instance* const> versions,
                        const AliasDiagram& diagram, Diagrams& after) {
    if (versions.empty()) {
        assume(dispatch_node.binding.unimplemented);
        call_unknown(where, dispatch_node.binding.is_function, dispatch_node.binding.unimplemented, diagram, after);
    }
    Diagrams all;
    for (Instance* version : versions) {
        Diagrams ends;
        call(where, *version, diagram, ends);
        for (AliasDiagram& end : ends) {
            join(context_, all, std::move(end), bound());
        }
    }
    std::ranges::move(all, std::back_inserter(after));
}

bool Calculus::may_inline(const Activation& caller, const Instance& callee) const {
    unsigned depth = 0;
    for (const Activation* frame = &caller; frame != nullptr; frame = frame->caller) {
        if (&frame->instance == &callee || ++depth > context_.limits.calls.inlining_depth) {
            return false;
        }
    }
    return context_.steps < options_.disjunctive_steps &&
           (callee.binding.code || callee.binding.callees.size() <= context_.limits.calls.versions_inlined);
}

/// The paper's own rule: `r [f•: l] » |f|`.
void Calculus::inline_call(const CallSite& where, Instance& callee, AliasDiagram diagram, Diagrams& after) {
    callees_.look_into(callee);
    if (!callee.binding.code) {
        dispatch(where, callee, callee.binding.callees, diagram, after);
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
    Application::AccessListener listener;
    if (observer() != nullptr) {
        listener = [&](Summary::Index holder, Tag tag) {
            const Observer::Inside inside{.callee = callee, .summary = summary, .holder = holder, .tag = tag};
            note_accesses(where.caller, *seen, &inside);
        };
    }
    application.replay_reads(listener);
    note_accesses(where.caller, diagram);

    if (rescue_ != nullptr && summary.overwrites) {
        AliasDiagram halfway = diagram;
        const PointsTo anything =
            havoc(context_, halfway,
                  context_.sets.join(operands(diagram, where.base), points_to(context_.nodes.root(shared_root))),
                  ir::Unknown::Effect::reads, where.site, cause);
        context_.accesses.clear();
        application.each_written([&](PointsTo holders, Tag tag) {
            const PointsTo value = context_.nodes.is_scalar(tag) ? points_to(scalar_node) : anything;
            store(context_, halfway, holders, tag, value, Update::weak, cause);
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
        application.finish(*exit, end, cause, listener);
        may_fail_here(end);
        end.reachability = std::max(end.reachability, summary.reachability);
    }
    context_.accesses.clear();
    context_.overwrites = context_.overwrites || summary.overwrites;
    outcome_.assumes_tree = outcome_.assumes_tree || summary.assumes_tree;
    outcome_.calls_agents = outcome_.calls_agents || summary.calls_agents;
    outcome_.skips = outcome_.skips || summary.skips;
}

void Calculus::call_unknown(const CallSite& where, bool is_function, Symbol name, AliasDiagram diagram,
                            Diagrams& after) {
    const Cause cause = where.caller.outermost().at;
    const auto effect = is_function ? ir::Unknown::Effect::reads : ir::Unknown::Effect::changes;
    // A function agent whose result leads to no object does the same in both modes, so it needs no second summary.
    const PointsTo result = name.empty() && gives_scalar(where.caller)
                                ? havoc(context_, diagram, operands(diagram, where.base), effect, where.site, cause)
                                : run_unknown_call(diagram, operands(diagram, where.base), effect,
                                                   {.site = where.site, .cause = cause}, name);
    note_accesses(where.caller, diagram);
    diagram.slots.resize(where.base);
    diagram.slots.push_back({.value = is_function ? result : points_to(void_node), .cause = cause});
    may_fail_here(diagram);
    after.push_back(std::move(diagram));
}

PointsTo Calculus::operands(const AliasDiagram& diagram, std::size_t base) {
    PointsToList all;
    for (const Slot& slot : std::span(diagram.slots).subspan(base)) {
        all.push_back(slot.value);
    }
    return context_.sets.join(all);
}

NodeList Calculus::agents_among_operands(const AliasDiagram& diagram, std::size_t base) {
    NodeList agents;
    if (context_.nodes.has_agents()) {
        for (const Node node : context_.sets.members(reach(context_, diagram, operands(diagram, base)))) {
            if (context_.nodes[node].is_fresh() && context_.nodes.allocation(node).is_agent()) {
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
            collect_garbage(context_, diagram);
        }
        keep_small(diagram);
        if (several) {
            join(context_, state, std::move(diagram), bound());
        } else {
            state.push_back(std::move(diagram));
        }
    }
}

} // namespace lens::alias
