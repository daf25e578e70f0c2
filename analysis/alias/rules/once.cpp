// The rule of the calculus for once routines and self-initialising attributes: see calculus.h.
#include "alias/rules/calculus.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::alias {
namespace {

/// What the result of a once function is made of.
struct OnceResult {
    NodeList fresh;
    bool shares = false; ///< Two paths may lead to one object, inside it or from another once function.
    bool given = false;  ///< It holds something that the caller can reach otherwise.

    OnceResult(const AnalysisContext& context, const AliasDiagram& diagram, PointsTo result) {
        visit(context, result);
        given = given || shares;
        for (std::size_t next = 0; next < fresh.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
            for (const Edge& edge : diagram.edges) {
                visit(context, edge.holder == fresh[next] ? edge.value : no_value);
            }
        }
        const auto is_inside = [&](Node node) { return std::ranges::find(fresh, node) != fresh.end(); };
        for (const Edge& edge : diagram.edges) {
            if (!is_inside(edge.holder) && std::ranges::any_of(context.sets.members(edge.value), is_inside)) {
                (context.nodes[edge.holder].root == shared_root ? shares : given) = true;
            }
        }
    }

    void visit(const AnalysisContext& context, PointsTo value) {
        for (const Node member : context.sets.members(value)) {
            for (const Node node : context.nodes.choices(member)) {
                const NodeInfo& info = context.nodes[node];
                if (!info.is_object()) {
                    continue;
                }
                if (info.is_fresh() && std::ranges::find(fresh, node) == fresh.end()) {
                    fresh.push_back(node);
                } else {
                    (info.is_fresh() || info.root == shared_root ? shares : given) = true;
                }
            }
        }
    }
};

/// Whether a first call changes a region of once state, and has nothing to do with the operands of the routine. That is
/// how the start of a whole framework looks.
bool only_sets_up_shared_state(const AnalysisContext& context, const AliasDiagram& diagram, PointsTo result) {
    const auto is_given = [&](Node node) {
        return context.nodes[node].is_entry() && context.nodes[node].root != shared_root;
    };
    const auto holds_given = [&](PointsTo value) {
        return std::ranges::any_of(context.sets.members(value), [&](Node member) {
            return std::ranges::any_of(context.nodes.choices(member), is_given);
        });
    };
    const auto is_about_operands = [&](const Edge& edge) { return is_given(edge.holder) || holds_given(edge.value); };
    const auto is_on_region = [&](const Edge& edge) { return context.nodes[edge.holder].is_region(); };
    return std::ranges::any_of(diagram.edges, is_on_region) && !holds_given(result) &&
           std::ranges::none_of(diagram.edges, is_about_operands);
}

} // namespace

/// Either the body ran before, and the slot is part of the entry state, or it runs now.
ir::Address Calculus::step(Activation& frame, const ir::Once& once, Diagrams& state) {
    const ir::Address at = frame.at;
    Diagrams first_time;
    if (!once.has_run) {
        first_time = run_range(frame, at + 1, once.end, state);
    } else if (!state.empty()) {
        static const Symbol have_run("once functions have run before");
        assume(have_run);
    }
    frame.at = at;
    const ir::Load recall{.to = frame.instance.code().result(), .object = once.holder, .field = once.slot};
    for (AliasDiagram& diagram : state) {
        rule(frame, recall, diagram);
        note_accesses(frame, diagram);
        may_fail_here(diagram);
    }
    for (AliasDiagram& diagram : first_time) {
        keep_once_result(frame, once, diagram);
        note_accesses(frame, diagram);
        collect_garbage(context_, diagram);
        join(context_, state, std::move(diagram), bound());
    }
    return once.end;
}

/// A shared result that is a tree of new objects is just like the entry node of its slot, which then stands for it.
void Calculus::keep_once_result(const Activation& frame, const ir::Once& once, AliasDiagram& diagram) {
    const ir::Var result = frame.instance.code().result();
    if (diagram.slots[frame.slot(once.holder)].value == points_to(context_.nodes.root(shared_root))) {
        collect_garbage(context_, diagram);
        const OnceResult made(context_, diagram, diagram.slots[frame.slot(result)].value);
        const bool is_outermost = frame.caller == nullptr && frame.instance.code().is_function;
        const bool sets_up =
            is_outermost && only_sets_up_shared_state(context_, diagram, diagram.slots[frame.slot(result)].value);
        if (sets_up || (!made.given && (!made.shares || made.fresh.size() > context_.limits.once.result))) {
            const auto is_shared = [&](const Edge& edge) { return context_.nodes[edge.holder].root == shared_root; };
            const auto changes = static_cast<std::size_t>(std::ranges::count_if(diagram.edges, is_shared));
            const bool busy = sets_up || (is_outermost && changes > context_.limits.once.changes);
            if (busy) {
                std::erase_if(diagram.edges, is_shared);
            }
            if (made.shares || busy) {
                assume(Symbol(fmt::format("{} has run before", once.slot.name.text())));
            }
            rule(frame, ir::Load{.to = result, .object = once.holder, .field = once.slot}, diagram);
            return;
        }
    }
    rule(frame, ir::Store{.object = once.holder, .from = result, .field = once.slot}, diagram);
}

} // namespace lens::alias
