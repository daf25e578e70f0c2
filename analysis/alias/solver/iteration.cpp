#include "alias/solver/iteration.h"

#include "alias/callgraph/call_graph.h"
#include "alias/summary/widening.h"
#include "ir/fields.h"

#include <algorithm>
#include <map>
#include <mutex>

namespace lens::alias {
namespace {

/// Adds what `previous` allows to `outcome`, by applying it to the entry state.
void include(AnalysisContext& context, std::span<const Node> roots, const Summary& previous, Outcome& outcome) {
    AliasDiagram entry;
    for (const Node root : roots) {
        entry.slots.push_back({.value = points_to(root)});
    }
    context.nodes.set_folding(false);
    Application application(context, previous, entry, 0, 0);
    application.replay_reads({});
    std::ranges::copy(context.accesses, std::back_inserter(outcome.reads));
    for (const Summary::Exit& exit : previous.exits) {
        application.finish(exit, outcome.exits.emplace_back(entry), no_cause, {});
        outcome.exits.back().reachability = previous.reachability;
    }
    context.overwrites = context.overwrites || previous.overwrites;
    outcome.assumes_tree = outcome.assumes_tree || previous.assumes_tree;
    outcome.calls_agents = outcome.calls_agents || previous.calls_agents;
    outcome.skips = outcome.skips || previous.skips;
}

} // namespace

RunOptions budget_for(const RunLimits& limits, const Instance& instance, unsigned effort) {
    const std::uint64_t size =
        instance.binding.code ? instance.code().instructions.size() : 4 * instance.binding.callees.size();
    return {.diagrams = limits.diagrams,
            .disjunctive_steps = effort * limits.disjunctive.of(size),
            .k_limited_steps = effort * limits.k_limited.of(size),
            .most_steps = effort * limits.most.of(size)};
}

const Summary& bottom_summary() {
    static const Summary bottom{.fields = {ir::any_field()},
                                .vertices = std::vector<Summary::Vertex>(constant_nodes),
                                .exits = {Summary::Exit()},
                                .reachability = Reachability::unsolved,
                                .fingerprint = 1};
    return bottom;
}

const Summary& top_summary(const Classes& classes, std::uint16_t arguments) {
    static std::mutex mutex;
    static std::map<std::uint16_t, std::shared_ptr<const Summary>> known;
    const std::scoped_lock lock(mutex);
    std::shared_ptr<const Summary>& summary = known[arguments];
    if (!summary) {
        const Limits limits;
        AnalysisContext context(classes, limits, Entry::any);
        NodeList roots;
        for (unsigned i = 0; i <= arguments; ++i) {
            roots.push_back(context.nodes.root(ir::Var(i)));
        }
        summary = summary_of(context, top_outcome(context, roots));
    }
    return *summary;
}

bool affords_deep_paths(const RecursionLimits& limits, const Component& component, const Summary& previous) {
    const auto havocs = [](const Summary::Exit& exit) {
        return std::ranges::find(exit.changes, any_tag, &Summary::Change::tag) != exit.changes.end();
    };
    return component.recursive && component.members.size() <= limits.deep_routines &&
           previous.fields.size() <= limits.deep_fields && std::ranges::none_of(previous.exits, havocs);
}

Summarised summarise(const Classes& classes, const Limits& limits, const Instance& instance, Mode mode, Stage stage,
                     const Summary* previous, Callees& callees) {
    AnalysisContext context(classes, limits, mode.entry);
    context.unknown_calls = mode.unknown;
    const Component& component = *instance.component;
    if (affords_deep_paths(limits.recursions, component, *previous)) {
        context.nodes.set_precision(Precision::deep);
    }
    RunOptions options = budget_for(limits.runs, instance);
    options.refinement = mode.entry == Entry::any ? Refinement::cuts : Refinement::for_any_caller;
    context.nodes.set_folding(previous != &bottom_summary());
    if (stage != Stage::exact) {
        options.diagrams = 1;
        options.k_limited_steps = stage == Stage::collapsed ? 0 : options.k_limited_steps;
    }
    const NodeList roots = roots_of(context.nodes, instance);
    // In a huge component, or under unknown code, the arguments soon go the way of `Current`, and waiting for that is
    // what costs.
    const bool gives_up_early = component.is_huge() || mode.unknown == UnknownCalls::havocked;
    for (const Node root : std::span(roots).first(gives_up_early ? 1 : roots.size())) {
        if (!context.nodes[root].scalar) {
            options.saturating.push_back(context.nodes.region(root));
        }
    }
    options.patient_steps = options.saturating.empty() ? options.patient_steps : limits.runs.patient;
    options.saturating.push_back(context.nodes.region(context.nodes.root(shared_root)));
    Calculus calculus(context, callees, options);
    bool coarse = true;
    if (stage != Stage::top) {
        try {
            Outcome outcome = calculus.run(instance);
            if (stage != Stage::exact) {
                include(context, roots, *previous, outcome);
            }
            const Widened widened = widen(context, outcome,
                                          stage == Stage::exact      ? limits.summaries.exact
                                          : stage == Stage::widening ? limits.summaries.widening
                                                                     : limits.summaries.hard_widening);
            std::vector<Symbol> assumptions = calculus.assumptions();
            if (widened.forgot_once_setup) {
                assumptions.emplace_back("once functions have run before");
            }
            const Stage reached = context.nodes.is_collapsed() ? Stage::collapsed : stage;
            return {summary_of(context, outcome),
                    std::move(assumptions),
                    calculus.skipped(),
                    reached,
                    widened.changes || reached == Stage::collapsed,
                    context.steps};
        } catch (const Saturated&) {
            coarse = context.nodes.is_collapsed();
        } catch (const OutOfBudget&) { // NOLINT(bugprone-empty-catch): the worst outcome stands in
        }
    }
    return {.summary = summary_of(context, top_outcome(context, roots)),
            .reached = Stage::top,
            .coarse = coarse,
            .steps = context.steps};
}

} // namespace lens::alias
