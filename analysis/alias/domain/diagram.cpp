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

bool unite_into(Space& space, Edge& edge, const Edge& other) {
    const Edge before = edge;
    edge.value = space.values.unite(edge.value, other.value);
    edge.keeps = edge.keeps || other.keeps;
    edge.cause = later(edge.cause, other.cause);
    return edge.value != before.value || edge.keeps != before.keeps;
}

bool merge_edges(Space& space, std::vector<Edge>& into, const std::vector<Edge>& others) {
    absl::InlinedVector<Edge, 32> added;
    bool grew = false;
    auto other = others.begin();
    for (Edge& own : into) {
        for (; other != others.end() && other->key() < own.key(); ++other) {
            added.push_back(*other);
        }
        if (other != others.end() && other->key() == own.key()) {
            grew = unite_into(space, own, *other++) || grew;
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

/// Keeps of a diagram with a worse fate only which fields it changed. Returns whether `into` grew.
bool outlive(Space& space, AliasDiagram& into, const AliasDiagram& other) {
    bool grew = false;
    for (const Edge& lost : other.fate == Fate::failed ? std::span(other.edges) : std::span<const Edge>()) {
        if (space.nodes[lost.holder].is_fresh()) {
            continue;
        }
        space.overwrites = true;
        const Edge* known = into.find(lost.holder, lost.tag);
        if (known == nullptr || (known->value == no_value && lost.value != no_value)) {
            const Node some = space.nodes.is_scalar(lost.tag) ? scalar_node : void_node;
            into.edge(lost.holder, lost.tag).value = lost.value == no_value ? no_value : value_of(some);
            grew = true;
        }
    }
    return grew;
}

/// A `bind` of a field that was never written leaves no edge, only a fact.
bool has_binds_of(const Space& space, const AliasDiagram& diagram, const AliasDiagram& other) {
    return std::ranges::all_of(other.facts, [&](const Fact& fact) {
        return fact.kind != Fact::Kind::holds || !space.nodes[fact.b].is_entry() || diagram.knows(fact);
    });
}

bool same_objects(Space& space, const AliasDiagram& a, const AliasDiagram& b) {
    const auto same_slot = [&](const Slot& x, const Slot& y) {
        return x.value == y.value || (space.values.is_scalar(x.value) && space.values.is_scalar(y.value));
    };
    if (!std::ranges::equal(a.slots, b.slots, same_slot) || !has_binds_of(space, a, b) || !has_binds_of(space, b, a)) {
        return false;
    }
    const auto links = [&](const Edge& edge) { return !space.nodes.is_scalar(edge.tag); };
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

Fingerprint fingerprint_of_links(const Space& space, const AliasDiagram& diagram) {
    Fingerprint all = space.nodes.manner();
    for (const Edge& edge : diagram.edges) {
        if (!space.nodes.is_scalar(edge.tag)) {
            all += combine(combine(edge.key(), 0), pair_key(edge.keeps, edge.value));
        }
    }
    for (const Fact& fact : diagram.facts) {
        all += combine(combine(pair_key(fact.a, fact.b), 1), pair_key(fact.kind, fact.tag));
    }
    return all;
}

bool merge(Space& space, AliasDiagram& into, const AliasDiagram& other) {
    space.steps += 1 + ((into.edges.size() + other.edges.size()) / 8);
    if (into.fate < other.fate) {
        return outlive(space, into, other);
    }
    if (into.fate > other.fate) {
        const AliasDiagram lost = std::exchange(into, other);
        outlive(space, into, lost);
        return true;
    }
    bool grew = merge_edges(space, into.edges, other.edges);
    for (std::size_t i = 0; i < into.slots.size(); ++i) {
        Slot& slot = into.slots[i];
        const Value both = space.values.unite(slot.value, other.slots[i].value);
        grew = grew || both != slot.value;
        slot = {.value = both, .cause = later(slot.cause, other.slots[i].cause)};
    }
    return std::erase_if(into.facts, [&](const Fact& fact) { return !other.knows(fact); }) > 0 || grew;
}

AliasDiagram merged(Space& space, Diagrams diagrams) {
    for (std::size_t i = 1; i < diagrams.size(); ++i) {
        merge(space, diagrams.front(), diagrams[i]);
    }
    return std::move(diagrams.front());
}

std::optional<std::size_t> add(Space& space, Diagrams& diagrams, AliasDiagram diagram, std::size_t bound) {
    if (!diagrams.empty() && diagrams.front().fate > diagram.fate) {
        for (const AliasDiagram& lost : std::exchange(diagrams, {})) {
            outlive(space, diagram, lost);
        }
    }
    std::size_t home = 0;
    while (home < diagrams.size() && diagrams[home].fate == diagram.fate &&
           !same_objects(space, diagrams[home], diagram)) {
        ++home;
    }
    if (home == diagrams.size() && home < bound) {
        diagrams.push_back(std::move(diagram));
        return home;
    }
    home = std::min(home, diagrams.size() - 1);
    return merge(space, diagrams[home], diagram) ? std::optional(home) : std::nullopt;
}

void restore_order(Space& space, AliasDiagram& diagram) {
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
            unite_into(space, edges[kept - 1], edge);
        } else {
            edges[kept++] = edge;
        }
    }
    edges.resize(kept);
}

void rename(Space& space, AliasDiagram& diagram, const std::function<Node(Node)>& name_of, Renamed which) {
    space.steps += 1 + (diagram.edges.size() / 4);
    Nodes& nodes = space.nodes;
    const auto renamed = [&](Node node) {
        const Node name = which == Renamed::any || nodes[node].is_made() ? name_of(node) : node;
        if (name != node || nodes[node].kind != NodeInfo::Kind::pick) {
            return name;
        }
        const NodeList before = nodes.choices(node);
        NodeList after;
        for (const Node choice : before) {
            std::ranges::copy(nodes.choices(name_of(choice)), std::back_inserter(after));
        }
        return after == before ? node : nodes.repick(node, after);
    };
    absl::InlinedVector<std::pair<Value, Value>, 32> renamed_sets;
    const auto rename_value = [&](Value& value) {
        if (value < no_value) {
            value = value_of(renamed(Node(value)));
            return;
        }
        const auto known = std::ranges::find_if(renamed_sets, [&](const auto& pair) { return pair.first == value; });
        if (known != renamed_sets.end()) {
            value = known->second;
            return;
        }
        const bool stays = which == Renamed::made &&
                           std::ranges::all_of(space.values.made(value), [&](Node n) { return renamed(n) == n; });
        const Value after = stays ? value : space.values.map(value, [&](Node n) { return value_of(renamed(n)); });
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
        edge.keeps = edge.keeps || !nodes[holder].single;
    }
    if (moved) {
        restore_order(space, diagram);
    }
    std::erase_if(diagram.facts,
                  [&](const Fact& fact) { return renamed(fact.a) != fact.a || renamed(fact.b) != fact.b; });
}

void collect_garbage(Space& space, AliasDiagram& diagram) {
    const Nodes& nodes = space.nodes;
    if (std::ranges::none_of(diagram.edges, [&](const Edge& edge) { return nodes[edge.holder].is_fresh(); })) {
        return;
    }
    space.steps += diagram.edges.size() / 8;
    absl::InlinedVector<bool, 1024> reached(nodes.size());
    const Values::Pass pass(space.values);
    const auto reach = [&](Value value) {
        if (!pass.meets_first(value)) {
            return;
        }
        for (const Node node : space.values.made(value)) {
            reached[std::size_t(node)] = true;
            if (nodes[node].kind == NodeInfo::Kind::pick) {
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
