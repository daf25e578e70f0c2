#include "alias/domain/heap.h"

#include "alias/domain/walk.h"

#include <algorithm>

namespace lens::alias {
namespace {

constexpr Fingerprint anonymous_site = 0;

void touch(Space& space, Node holder, Tag tag, bool writes) {
    if (space.nodes[holder].is_entry()) {
        space.touches.push_back({.writes = writes, .tag = tag, .holder = holder});
    }
}

/// What a field holds if the routine has not written it.
Value initial(Space& space, Node holder, Tag tag) {
    if (space.nodes[holder].is_entry()) {
        touch(space, holder, tag, false);
        return value_of(space.nodes.child(holder, tag));
    }
    if (space.nodes.is_scalar(tag)) {
        return value_of(space.nodes.is_boolean(tag) ? false_node : scalar_node);
    }
    const bool is_items = space.nodes.field(tag).kind == ir::Field::Kind::items;
    return is_items ? space.values.unite(value_of(void_node), value_of(scalar_node)) : value_of(void_node);
}

/// Most fields of new objects get numbers and characters, which tell nothing and so need no edge.
bool is_default(Space& space, Node holder, Tag tag, Value value) {
    if (!space.nodes[holder].is_fresh() || tag == any_tag) {
        return false;
    }
    const Value usual = initial(space, holder, tag);
    const bool takes_any_scalar = space.values.has(usual, scalar_node);
    return std::ranges::all_of(space.values.members(value), [&](Node node) {
        const bool is_constant_scalar = space.nodes[node].scalar && !space.nodes[node].is_entry();
        return space.values.has(usual, node) || (takes_any_scalar && is_constant_scalar);
    });
}

/// The part of `value`, which was written to whichever field, that the field `tag` can hold.
Value fitting(Space& space, Value value, Tag tag) {
    if (space.nodes.is_scalar(tag)) {
        return value == no_value ? no_value : value_of(scalar_node);
    }
    const model::ClassId holds = space.nodes.field(tag).holds;
    if (holds == model::no_class) {
        return value;
    }
    const auto [found, added] = space.fitted.try_emplace(pair_key(value, holds));
    if (added) {
        found->second = space.values.filter(
            value, [&](Node node) { return !space.nodes[node].scalar && space.nodes.may_conform(node, holds); });
    }
    return found->second;
}

const Fact* remembered(const AliasDiagram& diagram, Node holder, Tag tag) {
    const auto found = std::ranges::lower_bound(diagram.facts, Fact{Fact::Kind::holds, tag, holder, void_node});
    const bool matches =
        found != diagram.facts.end() && found->kind == Fact::Kind::holds && found->tag == tag && found->a == holder;
    return matches ? &*found : nullptr;
}

Value load_from(Space& space, const AliasDiagram& diagram, Node holder, Tag tag) {
    Values& values = space.values;
    if (!space.nodes[holder].is_object()) {
        return holder != void_node && space.nodes.is_scalar(tag) ? value_of(scalar_node) : no_value;
    }
    if (!space.nodes.may_have(holder, tag)) {
        return no_value;
    }
    if (space.nodes[holder].flat && !space.nodes.is_scalar(tag)) {
        return initial(space, holder, tag);
    }
    if (const Fact* known = diagram.facts.empty() ? nullptr : remembered(diagram, holder, tag)) {
        return value_of(known->b);
    }
    if (space.nodes.is_scalar(tag) && !space.nodes[holder].single && space.nodes[holder].is_entry()) {
        return initial(space, holder, tag); // Nothing is known of it, whatever was written.
    }
    const std::span<const Edge> written = tag == any_tag ? diagram.edges : diagram.edges_of(tag);
    space.steps += 1 + (written.size() / 4);
    for (const Edge& edge : written) {
        if (edge.holder == holder && edge.tag == tag && !edge.keeps) {
            return edge.value;
        }
    }
    if (space.nodes[holder].kind == NodeInfo::Kind::pick) {
        Value value = no_value;
        for (const Node choice : space.nodes.choices(holder)) {
            if (may_be_same(space, diagram, holder, choice)) {
                value = values.unite(value, load_from(space, diagram, choice, tag));
            }
        }
        return value;
    }
    Value value = initial(space, holder, tag);
    for (const Edge& edge : written) {
        if (may_be_same(space, diagram, edge.holder, holder)) {
            value = values.unite(value, edge.value);
        }
    }
    if (tag != any_tag) {
        for (const Edge& edge : diagram.edges_of(any_tag)) {
            ++space.steps;
            if (may_be_same(space, diagram, edge.holder, holder)) {
                value = values.unite(value, fitting(space, edge.value, tag));
            }
        }
    }
    return value;
}

/// A load that finds a replaced edge looks no further, so such edges take in each later write that may hit them.
void spill(Space& space, AliasDiagram& diagram, Value holders, Tag tag, Value value) {
    const std::span<const Edge> candidates = tag == any_tag ? diagram.edges : diagram.edges_of(tag);
    space.steps += 1 + (candidates.size() / 8);
    const auto first = static_cast<std::size_t>(candidates.data() - diagram.edges.data());
    for (Edge& edge : std::span(diagram.edges).subspan(first, candidates.size())) {
        const auto hits = [&](Node holder) {
            return (holder != edge.holder || edge.tag != tag) && may_be_same(space, diagram, edge.holder, holder);
        };
        if (!edge.keeps && std::ranges::any_of(space.values.members(holders), hits)) {
            edge.value = space.values.unite(edge.value, tag == any_tag ? fitting(space, value, edge.tag) : value);
        }
    }
    std::erase_if(diagram.facts, [&](const Fact& fact) {
        return fact.kind == Fact::Kind::holds && (fact.tag == tag || tag == any_tag) &&
               std::ranges::any_of(space.values.members(holders),
                                   [&](Node n) { return space.nodes.overlap(fact.a, n); });
    });
}

/// An edge that already lets any field of `holder` change, so that a write there has only a value to add.
Edge* region_edge_over(const Space& space, AliasDiagram& diagram, Node holder) {
    for (Edge& edge : std::span(diagram.edges).first(diagram.edges_of(any_tag).size())) {
        if (space.nodes[edge.holder].is_region() && space.nodes.covers(edge.holder, holder)) {
            return &edge;
        }
    }
    return nullptr;
}

void store_in(Space& space, AliasDiagram& diagram, Node holder, Tag tag, Value value, Write write, Cause cause) {
    touch(space, holder, tag, true);
    ++space.steps;

    if (is_default(space, holder, tag, value) && diagram.find(holder, tag) == nullptr &&
        (write == Write::possible || diagram.edges_of(any_tag).empty())) {
        return;
    }
    if (Edge* wide = write == Write::possible ? region_edge_over(space, diagram, holder) : nullptr) {
        wide->value = space.values.unite(wide->value, value);
        return;
    }
    // Putting back the very value that the field had on entry is no change.
    const Node original =
        space.nodes[holder].is_entry() && space.nodes[holder].single ? space.nodes.known_child(holder, tag) : void_node;
    const bool restores = space.nodes[original].single && space.values.has(value, original);
    if (restores) {
        value = space.values.filter(value, [&](Node node) { return node != original; });
    }
    Edge& edge = diagram.edge(holder, tag);
    if (write == Write::certain) {
        space.overwrites = space.overwrites || (edge.value != no_value && edge.value != value);
        edge.value = value;
        edge.keeps = restores || value == no_value;
    } else {
        edge.value = space.values.unite(edge.value, value);
        edge.keeps = edge.keeps || restores;
    }
    edge.cause = cause;
}

} // namespace

bool may_be_same(Space& space, const AliasDiagram& diagram, Value a, Value b) {
    for (const Node x : space.values.members(a)) {
        for (const Node y : space.values.members(b)) {
            if (may_be_same(space, diagram, x, y)) {
                return true;
            }
        }
    }
    return false;
}

Value load(Space& space, const AliasDiagram& diagram, Value holders, Tag tag) {
    return space.values.map(holders, [&](Node holder) { return load_from(space, diagram, holder, tag); });
}

void store(Space& space, AliasDiagram& diagram, Value holders, Tag tag, Value value, Write write, Cause cause) {
    const ir::Field::Kind kind = space.nodes.field(tag).kind;
    if (kind == ir::Field::Kind::any || kind == ir::Field::Kind::items ||
        space.values.single_object(holders) == void_node) {
        write = Write::possible;
    }
    if (space.nodes.is_scalar(tag) && value != no_value && !space.values.is_scalar(value)) {
        value = value_of(scalar_node);
    }
    if (value != no_value) {
        spill(space, diagram, holders, tag, value);
    }
    for (const Node holder : space.values.members(holders)) {
        const NodeInfo& info = space.nodes[holder];
        if (info.is_object() && space.nodes.may_have(holder, tag)) {
            const bool blurs = space.nodes.is_blunt() && (info.is_region() || (info.is_fresh() && !info.single));
            const bool only_scalars = info.flat && value != no_value && !space.nodes.is_scalar(tag);
            store_in(space, diagram, holder, blurs ? any_tag : tag, only_scalars ? value_of(scalar_node) : value, write,
                     cause);
        }
    }
}

void retire(Space& space, AliasDiagram& diagram, const NodeList& latest) {
    rename(space, diagram, [&](Node node) {
        return std::ranges::find(latest, node) != latest.end() ? space.nodes.earlier(node) : node;
    });
}

Node anonymous_objects(Space& space) {
    return space.nodes.earlier(space.nodes.fresh(anonymous_site, {}).first);
}

bool has_anonymous_objects(const Space& space) {
    return space.nodes.has_site(anonymous_site);
}

Node create(Space& space, AliasDiagram& diagram, Fingerprint site, const Birth& birth) {
    const auto [node, met_before] = space.nodes.fresh(site, birth);
    if (met_before) {
        retire(space, diagram, {node});
    }
    return node;
}

Value run_unknown(Space& space, AliasDiagram& diagram, Value operands, ir::Unknown::Effect effect, Fingerprint site,
                  Cause cause) {
    const Value reached = reach(space, diagram, operands);
    for (const Node node : space.values.members(reached)) {
        touch(space, node, any_tag, false);
    }
    const Value made = value_of(space.nodes.is_blunt() || has_anonymous_objects(space)
                                    ? anonymous_objects(space)
                                    : space.nodes.earlier(space.nodes.fresh(site, {}).first));
    const Value all = space.values.unite(reached, made);
    store(space, diagram, effect == ir::Unknown::Effect::changes ? all : made, any_tag, all, Write::possible, cause);
    return all;
}

Value picked(Space& space, Value value) {
    const Members members = space.values.members(value);
    if (members.size() == 0 ||
        (members.size() == 1 && (space.nodes[*members.begin()].single || !space.nodes[*members.begin()].is_object()))) {
        return value;
    }
    NodeList choices;
    for (const Node member : members) {
        std::ranges::copy(space.nodes.choices(member), std::back_inserter(choices));
    }
    const bool has_object = std::ranges::any_of(choices, [&](Node node) { return space.nodes[node].is_object(); });
    return has_object ? value_of(space.nodes.pick(choices)) : value;
}

Value load_picked(Space& space, AliasDiagram& diagram, Value holders, Tag tag) {
    const Value loaded = load(space, diagram, holders, tag);
    const Value value = picked(space, loaded);
    const Node holder = space.values.single_object(holders);
    const ir::Field::Kind kind = space.nodes.field(tag).kind;
    if (value != loaded && holder != void_node && kind != ir::Field::Kind::items && kind != ir::Field::Kind::any) {
        diagram.learn({.kind = Fact::Kind::holds, .tag = tag, .a = holder, .b = Node(value)});
        // Links that were never written still form the tree of a distinct entry, where no object is its own child.
        const bool unwritten = diagram.edges_of(tag).empty() && diagram.edges_of(any_tag).empty();
        if (unwritten && space.nodes.entry() == Entry::distinct) {
            diagram.learn(Fact::cut(holder, Node(value)));
        }
    }
    return value;
}

} // namespace lens::alias
