#include "alias/solver/iteration.h"

#include "alias/callgraph/call_graph.h"
#include "alias/summary/widening.h"
#include "ir/fields.h"

#include <algorithm>
#include <map>
#include <mutex>

namespace lens::alias {
namespace {

constexpr Limits growing_limits{.exits = 1, .fresh = 0};
constexpr Limits tight_limits{.exits = 1, .fresh = 0, .changes = 12, .values = 8, .reads = 12};

/// Adds what `previous` allows to `outcome`, by applying it to the entry state.
void include(Space& space, std::span<const Node> roots, const Summary& previous, Outcome& outcome) {
    AliasDiagram entry;
    for (const Node root : roots) {
        entry.slots.push_back({.value = value_of(root)});
    }
    space.nodes.set_folding(false);
    Application application(space, previous, entry, 0, 0);
    application.replay_reads({});
    std::ranges::copy(space.touches, std::back_inserter(outcome.reads));
    for (const Summary::Exit& exit : previous.exits) {
        application.finish(exit, outcome.exits.emplace_back(entry), no_cause, {});
        outcome.exits.back().fate = previous.fate;
    }
    space.overwrites = space.overwrites || previous.overwrites;
    outcome.knotted = outcome.knotted || previous.knotted;
    outcome.calls_agents = outcome.calls_agents || previous.calls_agents;
}

} // namespace

RunOptions budget_for(const Instance& instance, unsigned effort) {
    const std::uint64_t size =
        instance.binding.code ? instance.code().instructions.size() : 4 * instance.binding.callees.size();
    return {.fine_steps = effort * (1500 + (4 * size)),
            .sharp_steps = effort * (15'000 + (20 * size)),
            .most_steps = effort * (30'000 + (60 * size))};
}

const Summary& idle_summary() {
    static const Summary idle{.fields = {ir::any_field()},
                              .vertices = std::vector<Summary::Vertex>(constant_nodes),
                              .exits = {Summary::Exit()},
                              .fate = Fate::unsolved,
                              .fingerprint = 1};
    return idle;
}

const Summary& worst_summary(const Classes& classes, std::uint16_t arguments) {
    static std::mutex mutex;
    static std::map<std::uint16_t, std::shared_ptr<const Summary>> known;
    const std::scoped_lock lock(mutex);
    std::shared_ptr<const Summary>& summary = known[arguments];
    if (!summary) {
        Space space(classes, Entry::any);
        NodeList roots;
        for (unsigned i = 0; i <= arguments; ++i) {
            roots.push_back(space.nodes.root(ir::Var(i)));
        }
        summary = summary_of(space, worst_outcome(space, roots));
    }
    return *summary;
}

bool affords_fine_run(const Component& component, const Summary& previous) {
    constexpr std::size_t most_members = 16;
    constexpr std::size_t most_fields = 10;
    const auto blurs = [](const Summary::Exit& exit) {
        return std::ranges::find(exit.changes, any_tag, &Summary::Change::tag) != exit.changes.end();
    };
    return component.recursive && component.members.size() <= most_members && previous.fields.size() <= most_fields &&
           std::ranges::none_of(previous.exits, blurs);
}

Summarised summarise(const Classes& classes, const Instance& instance, Entry entry, Stage stage,
                     const Summary* previous, Callees& callees) {
    Space space(classes, entry);
    const Component& component = *instance.component;
    if (affords_fine_run(component, *previous)) {
        space.nodes.make_fine();
    }
    RunOptions options = budget_for(instance);
    options.learning = entry == Entry::any ? Learning::cuts : Learning::for_any_caller;
    space.nodes.set_folding(previous != &idle_summary());
    if (stage != Stage::exact) {
        options.diagrams = 1;
        options.sharp_steps = stage == Stage::blunt ? 0 : options.sharp_steps;
    }
    const NodeList roots = roots_of(space.nodes, instance);
    // In a huge component the arguments soon go the way of `Current`, and waiting for that is what costs.
    options.saturating.push_back(space.nodes.region(space.nodes.root(shared_root)));
    for (const Node root : std::span(roots).first(component.is_huge() ? 1 : roots.size())) {
        if (!space.nodes[root].scalar) {
            options.saturating.push_back(space.nodes.region(root));
        }
    }
    Calculus calculus(space, callees, options);
    bool coarse = true;
    if (stage != Stage::worst) {
        try {
            Outcome outcome = calculus.run(instance);
            if (stage != Stage::exact) {
                include(space, roots, *previous, outcome);
            }
            const Widened widened = widen(space, outcome,
                                          stage == Stage::exact     ? Limits()
                                          : stage == Stage::growing ? growing_limits
                                                                    : tight_limits);
            std::vector<Symbol> assumptions = calculus.assumptions();
            if (widened.forgot_once_setup) {
                assumptions.emplace_back("once functions have run before");
            }
            const Stage reached = space.nodes.is_blunt() ? Stage::blunt : stage;
            return {summary_of(space, outcome), std::move(assumptions), reached,
                    widened.changes || reached == Stage::blunt, space.steps};
        } catch (const Saturated&) {
            coarse = space.nodes.is_blunt();
        } catch (const OutOfBudget&) { // NOLINT(bugprone-empty-catch): the worst outcome stands in
        }
    }
    return {.summary = summary_of(space, worst_outcome(space, roots)),
            .reached = Stage::worst,
            .coarse = coarse,
            .steps = space.steps};
}

} // namespace lens::alias
