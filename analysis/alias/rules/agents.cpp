// The rule of the calculus for calls of agents: see calculus.h.
#include "alias/domain/heap.h"
#include "alias/rules/calculus.h"
#include "ir/fields.h"

namespace lens::alias {
namespace {

/// The objects on the way to an agent of the entry state that may be of class `cls`. An object mostly keeps agents on
/// itself, and a distinct entry would take the target for another.
PointsTo keepers_of(AnalysisContext& context, PointsTo agents, model::ClassId cls) {
    NodeList keepers;
    for (const Node member : context.sets.members(agents)) {
        for (Node node : context.nodes.choices(member)) {
            while (context.nodes[node].is_entry() && context.nodes[node].depth > 0) {
                node = context.nodes[node].parent;
                if (context.nodes[node].cls != model::no_class && context.nodes.may_conform(node, cls)) {
                    keepers.push_back(node);
                }
            }
        }
    }
    return context.sets.of(keepers);
}

/// The fields of its agent that a part loads.
std::vector<ir::Field> closed_operands(const ir::Code& part) {
    std::vector<ir::Field> fields;
    for (const ir::Instruction& instruction : part.instructions) {
        if (const auto* load = std::get_if<ir::Load>(&instruction); load != nullptr && load->object == ir::current) {
            fields.push_back(load->field);
        }
    }
    return fields;
}

/// The agents that a call may run. One that was copied runs the routine of its origin.
struct Callable {
    NodeList originals, copies;

    Callable(AnalysisContext& context, const AliasDiagram& diagram, PointsTo agents) {
        const Tag origin = context.nodes.tag(ir::agent_origin());
        NodeList all;
        const auto add = [&](PointsTo some, Node holder) {
            bool is_original = false;
            for (const Node member : context.sets.members(some)) {
                for (const Node node : context.nodes.choices(member)) {
                    const NodeInfo& info = context.nodes[node];
                    if (!info.is_object() || (info.is_entry() && info.depth > 0 && info.move == Move::along(origin))) {
                        is_original = true;
                    } else if (node != holder && std::ranges::count(all, node) == 0) {
                        all.push_back(node);
                    }
                }
            }
            return is_original;
        };
        add(agents, void_node);
        if (diagram.edges_of(origin).empty()) {
            originals = std::move(all);
            return;
        }
        for (std::size_t next = 0; next < all.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
            const Node node = all[next];
            (add(load(context, diagram, points_to(node), origin), node) ? originals : copies).push_back(node);
        }
        if (originals.empty()) {
            originals = copies; // Each was copied from another of them.
        }
    }
};

} // namespace

/// An agent that this run has seen made is an ordinary call, and so is one whose every source type flow knows. Any
/// other is unknown code.
ir::Address Calculus::step(Activation& frame, const ir::CallAgent& call, Diagrams& state) {
    const std::span<const CallTarget> sources = frame.instance.binding.targets_at(frame.at);
    Diagrams after;
    for (AliasDiagram& diagram : state) {
        const CallSite where{.caller = frame, .base = diagram.slots.size(), .site = combine(frame.site, frame.at)};
        const Slot tuple = call.tuple == ir::no_var ? Slot() : diagram.slots[frame.slot(call.tuple)];
        const Callable agents(context_, diagram, diagram.slots[frame.slot(call.agent)].value);
        const auto with_operands = [&](PointsTo agent) {
            AliasDiagram copy = diagram;
            copy.slots.insert(copy.slots.end(),
                              {{.value = context_.sets.join(agent, context_.sets.of(agents.copies))}, tuple});
            return copy;
        };
        NodeList others;
        const std::size_t before = after.size();
        for (const Node node : agents.originals) {
            const bool seen = context_.nodes[node].is_fresh() && context_.nodes.allocation(node).is_agent();
            if (Instance* part = seen ? callees_.agent(context_.nodes.allocation(node).agent) : nullptr) {
                this->call(where, *part, with_operands(points_to(node)), after);
            } else {
                others.push_back(node);
            }
        }
        if (!others.empty() && sources.empty()) {
            call_unknown_agent(where, call.to != ir::no_var, with_operands(context_.sets.of(others)), after);
        }
        for (const CallTarget& source : others.empty() ? std::span<const CallTarget>() : sources) {
            call_known_agent(where, *source.callee, with_operands(context_.sets.of(others)), after);
        }
        if (after.size() == before) {
            diagram.slots.push_back({.value = no_value});
            after.push_back(std::move(diagram));
        }
    }
    take_result(frame, call.to, state, std::move(after));
    return frame.at + 1;
}

/// The part runs on a copy of the agent, whose target may also be an object that keeps it.
void Calculus::call_known_agent(const CallSite& where, Instance& part, AliasDiagram diagram, Diagrams& after) {
    callees_.look_into(part);
    const PointsTo agents = diagram.slots[where.base].value;
    const Cause cause = where.caller.outermost().at;
    const PointsTo copy = points_to(create(context_, diagram, combine(where.site, part.rank), {.agent = part.routine}));
    for (const ir::Field& field : closed_operands(part.code())) {
        const Tag tag = context_.nodes.tag(field);
        const PointsTo keepers =
            field == ir::closed_operand(0) ? keepers_of(context_, agents, part.routine.cls) : no_value;
        const PointsTo held = load(context_, diagram, diagram.slots[where.base].value, tag);
        store(context_, diagram, copy, tag, context_.sets.join(held, keepers), Update::strong, cause);
    }
    note_accesses(where.caller, diagram);
    diagram.slots[where.base].value = copy;
    call(where, part, std::move(diagram), after);
}

void Calculus::call_unknown_agent(const CallSite& where, bool is_function, AliasDiagram diagram, Diagrams& after) {
    static const Symbol of_functions("a function agent made elsewhere changes nothing");
    static const Symbol of_procedures("a procedure agent made elsewhere changes only what its operands reach");
    assume(is_function ? of_functions : of_procedures);
    outcome_.calls_agents = true;
    if (context_.unknown_calls == UnknownCalls::skipped) {
        store(context_, diagram, diagram.slots[where.base].value, context_.nodes.tag(ir::agent_called()),
              points_to(true_node), Update::weak, no_cause);
    }
    call_unknown(where, is_function, Symbol(), std::move(diagram), after);
}

} // namespace lens::alias
