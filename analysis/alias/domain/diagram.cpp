#include "alias/domain/diagram.h"

#include <algorithm>
#include <iterator>

namespace lens::alias {
namespace {

/// It has no branch on the keys, which a processor could not foresee.
template <typename Edges> auto first_from(Edges& edges, Node holder, Tag tag) {
    const std::uint64_t key = pair_key(tag, holder);
    auto first = edges.begin();
    for (auto count = std::ssize(edges); count > 0; count /= 2) {
        first += ((count + 1) / 2) * std::ptrdiff_t(first[(count - 1) / 2].key() < key);
    }
    return first;
}

bool join_edge(AnalysisContext& context, Edge& edge, const Edge& other) {
    const Edge before = edge;
    edge.value = context.sets.join(edge.value, other.value);
    edge.keeps = edge.keeps || other.keeps;
    edge.cause = later(edge.cause, other.cause);
    return edge.value != before.value || edge.keeps != before.keeps;
}

bool join_edges(AnalysisContext& context, std::vector<Edge>& into, const std::vector<Edge>& others) {
    absl::InlinedVector<Edge, 32> added;
    bool grew = false;
    auto other = others.begin();
    for (Edge& own : into) {
        for (; other != others.end() && other->key() < own.key(); ++other) {
            added.push_back(*other);
        }
        if (other != others.end() && other->key() == own.key()) {
            grew = join_edge(context, own, *other++) || grew;
        } else {
            grew = !std::exchange(own.keeps, true) || grew;
        }
    }
    added.insert(added.end(), other, others.end());
    grew = grew || !added.empty();

    std::size_t own = into.size();
    into.resize(own + added.size());
    while (!added.empty()) {
        Edge& last = into[own + added.size() - 1];
        if (own > 0 && into[own - 1].key() > added.back().key()) {
            last = into[--own];
        } else {
            last = added.back();
            last.keeps = true;
            added.pop_back();
        }
    }
    return grew;
}

/// Keeps of a diagram with a worse reachability only which fields it changed. Returns whether `into` grew.
bool outlive(AnalysisContext& context, AliasDiagram& into, const AliasDiagram& other) {
    bool grew = false;
    for (const Edge& lost :
         other.reachability == Reachability::failed ? std::span(other.edges) : std::span<const Edge>()) {
        if (context.nodes[lost.holder].is_fresh()) {
            continue;
        }
        context.overwrites = true;
        const Edge* known = into.find(lost.holder, lost.tag);
        if (known == nullptr || (known->value == no_value && lost.value != no_value)) {
            const Node some = context.nodes.is_scalar(lost.tag) ? scalar_node : void_node;
            into.edge(lost.holder, lost.tag).value = lost.value == no_value ? no_value : points_to(some);
            grew = true;
        }
    }
    return grew;
}

/// A `bind` of a field that was never written leaves no edge, only a fact.
bool has_binds_of(const AnalysisContext& context, const AliasDiagram& diagram, const AliasDiagram& other) {
    return std::ranges::all_of(other.facts, [&](const Fact& fact) {
        return fact.kind != Fact::Kind::holds || !context.nodes[fact.b].is_entry() || diagram.knows(fact);
    });
}

bool same_objects(AnalysisContext& context, const AliasDiagram& a, const AliasDiagram& b) {
    const auto same_slot = [&](const Slot& x, const Slot& y) {
        return x.value == y.value || (context.sets.is_scalar(x.value) && context.sets.is_scalar(y.value));
    };
    if (!std::ranges::equal(a.slots, b.slots, same_slot) || !has_binds_of(context, a, b) ||
        !has_binds_of(context, b, a)) {
        return false;
    }
    const auto links = [&](const Edge& edge) { return !context.nodes.is_scalar(edge.tag); };
    auto x = a.edges.begin();
    auto y = b.edges.begin();
    for (;; ++x, ++y) {
        x = std::find_if(x, a.edges.end(), links);
        y = std::find_if(y, b.edges.end(), links);
        if (x == a.edges.end() || y == b.edges.end()) {
            return x == a.edges.end() && y == b.edges.end();
        }
        if (x->key() != y->key() || x->value != y->value || x->keeps != y->keeps) {
            return false;
        }
    }
}

} // namespace

const Edge* AliasDiagram::find(Node holder, Tag tag) const {
    const auto found = first_from(edges, holder, tag);
    return found != edges.end() && found->tag == tag && found->holder == holder ? &*found : nullptr;
}

std::span<const Edge> AliasDiagram::edges_of(Tag tag) const {
    const auto first = tag == any_tag ? edges.begin() : first_from(edges, void_node, tag);
    return {first, std::find_if(first, edges.end(), [&](const Edge& edge) { return edge.tag != tag; })};
}

Edge& AliasDiagram::edge(Node holder, Tag tag) {
    const auto found = first_from(edges, holder, tag);
    if (found != edges.end() && found->tag == tag && found->holder == holder) {
        return *found;
    }
    return *edges.insert(found, {.tag = tag, .holder = holder});
}

void AliasDiagram::learn(const Fact& fact) {
    const auto position = std::ranges::lower_bound(facts, fact);
    if (position == facts.end() || *position != fact) {
        facts.insert(position, fact);
    }
}

Fingerprint fingerprint_of_links(const AnalysisContext& context, const AliasDiagram& diagram) {
    Fingerprint all = context.nodes.manner();
    for (const Edge& edge : diagram.edges) {
        if (!context.nodes.is_scalar(edge.tag)) {
            all += combine(combine(edge.key(), 0), pair_key(edge.keeps, edge.value));
        }
    }
    for (const Fact& fact : diagram.facts) {
        all += combine(combine(pair_key(fact.a, fact.b), 1), pair_key(fact.kind, fact.tag));
    }
    return all;
}

bool join(AnalysisContext& context, AliasDiagram& into, const AliasDiagram& other) {
    context.steps += 1 + ((into.edges.size() + other.edges.size()) / 8);
    if (into.reachability < other.reachability) {
        return outlive(context, into, other);
    }
    if (into.reachability > other.reachability) {
        const AliasDiagram lost = std::exchange(into, other);
        outlive(context, into, lost);
        return true;
    }
    bool grew = join_edges(context, into.edges, other.edges);
    for (std::size_t i = 0; i < into.slots.size(); ++i) {
        Slot& slot = into.slots[i];
        const PointsTo both = context.sets.join(slot.value, other.slots[i].value);
        grew = grew || both != slot.value;
        slot = {.value = both, .cause = later(slot.cause, other.slots[i].cause)};
    }
    return std::erase_if(into.facts, [&](const Fact& fact) { return !other.knows(fact); }) > 0 || grew;
}

AliasDiagram join_all(AnalysisContext& context, Diagrams diagrams) {
    for (std::size_t i = 1; i < diagrams.size(); ++i) {
        join(context, diagrams.front(), diagrams[i]);
    }
    return std::move(diagrams.front());
}

std::optional<std::size_t> join(AnalysisContext& context, Diagrams& diagrams, AliasDiagram diagram, std::size_t bound) {
    if (!diagrams.empty() && diagrams.front().reachability > diagram.reachability) {
        for (const AliasDiagram& lost : std::exchange(diagrams, {})) {
            outlive(context, diagram, lost);
        }
    }
    std::size_t home = 0;
    while (home < diagrams.size() && diagrams[home].reachability == diagram.reachability &&
           !same_objects(context, diagrams[home], diagram)) {
        ++home;
    }
    if (home == diagrams.size() && home < bound) {
        diagrams.push_back(std::move(diagram));
        return home;
    }
    home = std::min(home, diagrams.size() - 1);
    return join(context, diagrams[home], diagram) ? std::optional(home) : std::nullopt;
}

void restore_order(AnalysisContext& context, AliasDiagram& diagram) {
    std::vector<Edge>& edges = diagram.edges;
    const auto precedes = [](const Edge& a, const Edge& b) { return a.key() < b.key(); };
    // Few edges are out of place, so each is moved back to where it belongs.
    for (auto edge = edges.begin(); edge != edges.end(); ++edge) {
        if (edge != edges.begin() && precedes(*edge, *(edge - 1))) {
            std::rotate(std::upper_bound(edges.begin(), edge, *edge, precedes), edge, edge + 1);
        }
    }
    std::size_t kept = 0;
    for (const Edge& edge : edges) {
        if (kept > 0 && edges[kept - 1].key() == edge.key()) {
            join_edge(context, edges[kept - 1], edge);
        } else {
            edges[kept++] = edge;
        }
    }
    edges.resize(kept);
}

void rename(AnalysisContext& context, AliasDiagram& diagram, const std::function<Node(Node)>& name_of, Renamed which) {
    context.steps += 1 + (diagram.edges.size() / 4);
    Nodes& nodes = context.nodes;
    const auto renamed = [&](Node node) {
        const Node name = which == Renamed::any || nodes[node].is_made() ? name_of(node) : node;
        if (name != node || nodes[node].kind != NodeInfo::Kind::materialised) {
            return name;
        }
        const NodeList before = nodes.choices(node);
        NodeList after;
        for (const Node choice : before) {
            std::ranges::copy(nodes.choices(name_of(choice)), std::back_inserter(after));
        }
        return after == before ? node : nodes.rematerialised(node, after);
    };
    absl::InlinedVector<std::pair<PointsTo, PointsTo>, 32> renamed_sets;
    const auto rename_value = [&](PointsTo& value) {
        if (value < no_value) {
            value = points_to(renamed(Node(value)));
            return;
        }
        const auto known = std::ranges::find_if(renamed_sets, [&](const auto& pair) { return pair.first == value; });
        if (known != renamed_sets.end()) {
            value = known->second;
            return;
        }
        const bool stays = which == Renamed::made &&
                           std::ranges::all_of(context.sets.made(value), [&](Node n) { return renamed(n) == n; });
        const PointsTo after = stays ? value : context.sets.map(value, [&](Node n) { return points_to(renamed(n)); });
        renamed_sets.emplace_back(std::exchange(value, after), after);
    };
    for (Slot& slot : diagram.slots) {
        rename_value(slot.value);
    }
    bool moved = false;
    for (Edge& edge : diagram.edges) {
        rename_value(edge.value);
        const Node holder = renamed(edge.holder);
        moved = moved || holder != edge.holder;
        edge.holder = holder;
        edge.keeps = edge.keeps || !nodes[holder].singleton;
    }
    if (moved) {
        restore_order(context, diagram);
    }
    std::erase_if(diagram.facts,
                  [&](const Fact& fact) { return renamed(fact.a) != fact.a || renamed(fact.b) != fact.b; });
}

void collect_garbage(AnalysisContext& context, AliasDiagram& diagram) {
    const Nodes& nodes = context.nodes;
    if (std::ranges::none_of(diagram.edges, [&](const Edge& edge) { return nodes[edge.holder].is_fresh(); })) {
        return;
    }
    context.steps += diagram.edges.size() / 8;
    absl::InlinedVector<bool, 1024> reached(nodes.size());
    const PointsToSets::Pass pass(context.sets);
    const auto reach = [&](PointsTo value) {
        if (!pass.meets_first(value)) {
            return;
        }
        for (const Node node : context.sets.made(value)) {
            reached[std::size_t(node)] = true;
            if (nodes[node].kind == NodeInfo::Kind::materialised) {
                for (const Node choice : nodes.choices(node)) {
                    reached[std::size_t(choice)] = true;
                }
            }
        }
    };
    const auto is_live = [&](const Edge& edge) {
        return !nodes[edge.holder].is_fresh() || reached[std::size_t(edge.holder)];
    };
    for (const Slot& slot : diagram.slots) {
        reach(slot.value);
    }
    absl::InlinedVector<const Edge*, 64> unreached;
    for (const Edge& edge : diagram.edges) {
        if (is_live(edge)) {
            reach(edge.value);
        } else {
            unreached.push_back(&edge);
        }
    }
    for (std::size_t before = 0; before != unreached.size();) {
        before = unreached.size();
        const auto followed = [&](const Edge* edge) {
            const bool live = is_live(*edge);
            reach(live ? edge->value : no_value);
            return live;
        };
        unreached.erase(std::remove_if(unreached.begin(), unreached.end(), followed), unreached.end());
    }
    if (!unreached.empty()) {
        std::erase_if(diagram.edges, [&](const Edge& edge) { return !is_live(edge); });
    }
}

} // namespace lens::alias
