#include "alias/domain/materialised.h"

#include "alias/domain/condition.h"

#include <algorithm>

namespace lens::alias {
namespace {

bool is_materialised(const Nodes& nodes, Node node) {
    return nodes[node].kind == NodeInfo::Kind::materialised;
}

/// The materialised nodes that a variable holds, and those that replaced edges and remembered loads lead on to.
class LiveMaterialised {
public:
    LiveMaterialised(const AnalysisContext& context, const AliasDiagram& diagram) : context_(context) {
        std::ranges::for_each(diagram.slots, [&](const Slot& slot) { add(slot.value); });
        for (std::size_t before = ~std::size_t{0}; before != live_.size();) {
            before = live_.size();
            for (const Edge& edge : diagram.edges) {
                add(edge.keeps || is_dead(edge.holder) ? no_value : edge.value);
            }
            for (const Fact& fact : diagram.facts) {
                add(fact.kind != Fact::Kind::holds || is_dead(fact.a) ? no_value : points_to(fact.b));
            }
        }
    }

    [[nodiscard]] bool is_dead(Node node) const {
        return is_materialised(context_.nodes, node) && std::ranges::find(live_, node) == live_.end();
    }

private:
    void add(PointsTo value) {
        std::ranges::copy_if(context_.sets.made(value), std::back_inserter(live_),
                             [&](Node node) { return is_dead(node); });
    }

    const AnalysisContext& context_;
    absl::InlinedVector<Node, 64> live_;
};

/// What the facts leave of the choices of a materialised node.
NodeList possible_choices(const AnalysisContext& context, const AliasDiagram& diagram, Node materialised) {
    if (!may_be_attached(diagram, materialised)) {
        return {void_node};
    }
    NodeList choices = context.nodes.choices(materialised);
    const auto is_cut = [&](Node choice) { return diagram.knows(Fact::cut(materialised, choice)); };
    // A value with no node at all would count as one that cannot be evaluated.
    if (!std::ranges::all_of(choices, is_cut)) {
        choices.erase(std::remove_if(choices.begin(), choices.end(), is_cut), choices.end());
    }
    return choices;
}

/// A replaced edge of a choice has taken the write in, or came after it.
void hand_to_choices(AnalysisContext& context, AliasDiagram& diagram, const Edge& written) {
    for (const Node choice : possible_choices(context, diagram, written.holder)) {
        if (!context.nodes[choice].is_object() || !context.nodes.may_have(choice, written.tag)) {
            continue;
        }
        if (Edge& edge = diagram.edge(choice, written.tag); edge.keeps) {
            edge.value = context.sets.join(edge.value, written.value);
            edge.cause = later(edge.cause, written.cause);
        }
    }
}

} // namespace

void dematerialise(AnalysisContext& context, AliasDiagram& diagram) {
    const LiveMaterialised live(context, diagram);
    std::vector<Edge> orphans;
    for (Edge& edge : diagram.edges) {
        const auto goes = [&](Node node) {
            return edge.tag == any_tag ? is_materialised(context.nodes, node) : live.is_dead(node);
        };
        if (std::ranges::any_of(context.sets.made(edge.value), goes)) {
            edge.value = context.sets.map(edge.value, [&](Node node) {
                return goes(node) ? context.sets.of(possible_choices(context, diagram, node)) : points_to(node);
            });
        }
        if (live.is_dead(edge.holder)) {
            orphans.push_back(edge);
        }
    }
    std::erase_if(diagram.edges, [&](const Edge& edge) { return live.is_dead(edge.holder); });
    for (const Edge& orphan : orphans) {
        hand_to_choices(context, diagram, orphan);
    }
    std::erase_if(diagram.facts, [&](const Fact& fact) { return live.is_dead(fact.a) || live.is_dead(fact.b); });
}

} // namespace lens::alias
