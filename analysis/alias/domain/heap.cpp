#include "alias/domain/heap.h"

#include "alias/domain/walk.h"
#include "ir/fields.h"

#include <algorithm>

namespace lens::alias {
namespace {

constexpr Fingerprint anonymous_site = 0;

void access(AnalysisContext& context, Node holder, Tag tag, bool writes) {
    if (context.nodes[holder].is_entry()) {
        context.accesses.push_back({.writes = writes, .tag = tag, .holder = holder});
    }
}

/// What a field holds if the routine has not written it.
PointsTo initial(AnalysisContext& context, Node holder, Tag tag) {
    if (context.nodes[holder].is_entry()) {
        access(context, holder, tag, false);
        return points_to(context.nodes.child(holder, tag));
    }
    if (context.nodes.is_scalar(tag)) {
        return points_to(context.nodes.is_boolean(tag) ? false_node : scalar_node);
    }
    const bool is_items = context.nodes.field(tag).kind == ir::Field::Kind::items;
    return is_items ? context.sets.join(points_to(void_node), points_to(scalar_node)) : points_to(void_node);
}

/// Most fields of new objects get numbers and characters, which tell nothing and so need no edge.
bool is_default(AnalysisContext& context, Node holder, Tag tag, PointsTo value) {
    if (!context.nodes[holder].is_fresh() || tag == any_tag) {
        return false;
    }
    const PointsTo usual = initial(context, holder, tag);
    const bool takes_any_scalar = context.sets.has(usual, scalar_node);
    return std::ranges::all_of(context.sets.members(value), [&](Node node) {
        const bool is_constant_scalar = context.nodes[node].scalar && !context.nodes[node].is_entry();
        return context.sets.has(usual, node) || (takes_any_scalar && is_constant_scalar);
    });
}

/// The part of `value`, which was written to whichever field, that the field `tag` can hold.
PointsTo fitting(AnalysisContext& context, PointsTo value, Tag tag) {
    if (context.nodes.is_scalar(tag)) {
        return value == no_value ? no_value : points_to(scalar_node);
    }
    const model::ClassId holds = context.nodes.field(tag).holds;
    if (holds == model::no_class) {
        return value;
    }
    const auto [found, added] = context.fitted.try_emplace(pair_key(value, holds));
    if (added) {
        found->second = context.sets.filter(
            value, [&](Node node) { return !context.nodes[node].scalar && context.nodes.may_conform(node, holds); });
    }
    return found->second;
}

const Fact* remembered(const AliasDiagram& diagram, Node holder, Tag tag) {
    const auto found = std::ranges::lower_bound(diagram.facts, Fact{Fact::Kind::holds, tag, holder, void_node});
    const bool matches =
        found != diagram.facts.end() && found->kind == Fact::Kind::holds && found->tag == tag && found->a == holder;
    return matches ? &*found : nullptr;
}

PointsTo load_from(AnalysisContext& context, const AliasDiagram& diagram, Node holder, Tag tag) {
    PointsToSets& values = context.sets;
    if (!context.nodes[holder].is_object()) {
        return holder != void_node && context.nodes.is_scalar(tag) ? points_to(scalar_node) : no_value;
    }
    if (!context.nodes.may_have(holder, tag)) {
        return no_value;
    }
    if (context.nodes[holder].flat && !context.nodes.is_scalar(tag)) {
        return initial(context, holder, tag);
    }
    if (const Fact* known = diagram.facts.empty() ? nullptr : remembered(diagram, holder, tag)) {
        return points_to(known->b);
    }
    if (context.nodes.is_scalar(tag) && !context.nodes[holder].singleton && context.nodes[holder].is_entry()) {
        return initial(context, holder, tag); // Nothing is known of it, whatever was written.
    }
    const std::span<const Edge> written = tag == any_tag ? diagram.edges : diagram.edges_of(tag);
    context.steps += 1 + (written.size() / 4);
    for (const Edge& edge : written) {
        if (edge.holder == holder && edge.tag == tag && !edge.keeps) {
            return edge.value;
        }
    }
    if (context.nodes[holder].kind == NodeInfo::Kind::materialised) {
        PointsTo value = no_value;
        for (const Node choice : context.nodes.choices(holder)) {
            if (may_be_same(context, diagram, holder, choice)) {
                value = values.join(value, load_from(context, diagram, choice, tag));
            }
        }
        return value;
    }
    PointsTo value = initial(context, holder, tag);
    for (const Edge& edge : written) {
        if (may_be_same(context, diagram, edge.holder, holder)) {
            value = values.join(value, edge.value);
        }
    }
    if (tag != any_tag) {
        for (const Edge& edge : diagram.edges_of(any_tag)) {
            ++context.steps;
            if (may_be_same(context, diagram, edge.holder, holder)) {
                value = values.join(value, fitting(context, edge.value, tag));
            }
        }
    }
    return value;
}

/// A load that finds a replaced edge looks no further, so such edges take in each later write that may hit them.
void spill(AnalysisContext& context, AliasDiagram& diagram, PointsTo holders, Tag tag, PointsTo value) {
    const std::span<const Edge> candidates = tag == any_tag ? diagram.edges : diagram.edges_of(tag);
    context.steps += 1 + (candidates.size() / 8);
    const auto first = static_cast<std::size_t>(candidates.data() - diagram.edges.data());
    for (Edge& edge : std::span(diagram.edges).subspan(first, candidates.size())) {
        const auto hits = [&](Node holder) {
            return (holder != edge.holder || edge.tag != tag) && may_be_same(context, diagram, edge.holder, holder);
        };
        if (!edge.keeps && std::ranges::any_of(context.sets.members(holders), hits)) {
            edge.value = context.sets.join(edge.value, tag == any_tag ? fitting(context, value, edge.tag) : value);
        }
    }
    std::erase_if(diagram.facts, [&](const Fact& fact) {
        return fact.kind == Fact::Kind::holds && (fact.tag == tag || tag == any_tag) &&
               std::ranges::any_of(context.sets.members(holders),
                                   [&](Node n) { return context.nodes.overlap(fact.a, n); });
    });
}

/// An edge that already lets any field of `holder` change, so that a write there has only a value to add.
Edge* region_edge_over(const AnalysisContext& context, AliasDiagram& diagram, Node holder) {
    for (Edge& edge : std::span(diagram.edges).first(diagram.edges_of(any_tag).size())) {
        if (context.nodes[edge.holder].is_region() && context.nodes.covers(edge.holder, holder)) {
            return &edge;
        }
    }
    return nullptr;
}

void store_in(AnalysisContext& context, AliasDiagram& diagram, Node holder, Tag tag, PointsTo value, Update update,
              Cause cause) {
    access(context, holder, tag, true);
    ++context.steps;

    if (is_default(context, holder, tag, value) && diagram.find(holder, tag) == nullptr &&
        (update == Update::weak || diagram.edges_of(any_tag).empty())) {
        return;
    }
    if (Edge* wide = update == Update::weak ? region_edge_over(context, diagram, holder) : nullptr) {
        wide->value = context.sets.join(wide->value, value);
        return;
    }
    // Putting back the very value that the field had on entry is no change.
    const Node original = context.nodes[holder].is_entry() && context.nodes[holder].singleton
                              ? context.nodes.known_child(holder, tag)
                              : void_node;
    const bool restores = context.nodes[original].singleton && context.sets.has(value, original);
    if (restores) {
        value = context.sets.filter(value, [&](Node node) { return node != original; });
    }
    Edge& edge = diagram.edge(holder, tag);
    if (update == Update::strong) {
        context.overwrites = context.overwrites || (edge.value != no_value && edge.value != value);
        edge.value = value;
        edge.keeps = restores || value == no_value;
    } else {
        edge.value = context.sets.join(edge.value, value);
        edge.keeps = edge.keeps || restores;
    }
    edge.cause = cause;
}

} // namespace

bool may_be_same(AnalysisContext& context, const AliasDiagram& diagram, PointsTo a, PointsTo b) {
    for (const Node x : context.sets.members(a)) {
        for (const Node y : context.sets.members(b)) {
            if (may_be_same(context, diagram, x, y)) {
                return true;
            }
        }
    }
    return false;
}

PointsTo load(AnalysisContext& context, const AliasDiagram& diagram, PointsTo holders, Tag tag) {
    return context.sets.map(holders, [&](Node holder) { return load_from(context, diagram, holder, tag); });
}

void store(AnalysisContext& context, AliasDiagram& diagram, PointsTo holders, Tag tag, PointsTo value, Update update,
           Cause cause) {
    const ir::Field::Kind kind = context.nodes.field(tag).kind;
    if (kind == ir::Field::Kind::any || kind == ir::Field::Kind::items ||
        context.sets.singleton_of(holders) == void_node) {
        update = Update::weak;
    }
    if (context.nodes.is_scalar(tag) && value != no_value && !context.sets.is_scalar(value)) {
        value = points_to(scalar_node);
    }
    if (value != no_value) {
        spill(context, diagram, holders, tag, value);
    }
    for (const Node holder : context.sets.members(holders)) {
        const NodeInfo& info = context.nodes[holder];
        if (info.is_object() && context.nodes.may_have(holder, tag)) {
            const bool havocs =
                context.nodes.is_collapsed() && (info.is_region() || (info.is_fresh() && !info.singleton));
            const bool only_scalars = info.flat && value != no_value && !context.nodes.is_scalar(tag);
            // All that a flat holder has to change is its items.
            const Tag field = havocs                        ? any_tag
                              : info.flat && tag == any_tag ? context.nodes.tag(ir::special_items())
                                                            : tag;
            store_in(context, diagram, holder, field, only_scalars ? points_to(scalar_node) : value, update, cause);
        }
    }
}

void demote_recent(AnalysisContext& context, AliasDiagram& diagram, const NodeList& latest) {
    rename(context, diagram, [&](Node node) {
        return std::ranges::find(latest, node) != latest.end() ? context.nodes.earlier(node) : node;
    });
}

Node anonymous_objects(AnalysisContext& context) {
    return context.nodes.earlier(context.nodes.fresh(anonymous_site, {}).first);
}

bool has_anonymous_objects(const AnalysisContext& context) {
    return context.nodes.has_site(anonymous_site);
}

Node create(AnalysisContext& context, AliasDiagram& diagram, Fingerprint site, const AllocationSite& allocation) {
    const auto [node, met_before] = context.nodes.fresh(site, allocation);
    if (met_before) {
        demote_recent(context, diagram, {node});
    }
    return node;
}

PointsTo havoc(AnalysisContext& context, AliasDiagram& diagram, PointsTo operands, ir::Unknown::Effect effect,
               Fingerprint site, Cause cause) {
    const PointsTo reached = reach(context, diagram, operands);
    for (const Node node : context.sets.members(reached)) {
        access(context, node, any_tag, false);
    }
    const PointsTo made = points_to(context.nodes.is_collapsed() || has_anonymous_objects(context)
                                        ? anonymous_objects(context)
                                        : context.nodes.earlier(context.nodes.fresh(site, {}).first));
    const PointsTo all = context.sets.join(reached, made);
    store(context, diagram, effect == ir::Unknown::Effect::changes ? all : made, any_tag, all, Update::weak, cause);
    return all;
}

PointsTo materialise(AnalysisContext& context, PointsTo value) {
    const Members members = context.sets.members(value);
    if (members.size() == 0 || (members.size() == 1 && (context.nodes[*members.begin()].singleton ||
                                                        !context.nodes[*members.begin()].is_object()))) {
        return value;
    }
    NodeList choices;
    for (const Node member : members) {
        std::ranges::copy(context.nodes.choices(member), std::back_inserter(choices));
    }
    const bool has_object = std::ranges::any_of(choices, [&](Node node) { return context.nodes[node].is_object(); });
    return has_object ? points_to(context.nodes.materialised(choices)) : value;
}

PointsTo load_materialised(AnalysisContext& context, AliasDiagram& diagram, PointsTo holders, Tag tag) {
    const PointsTo loaded = load(context, diagram, holders, tag);
    const PointsTo value = materialise(context, loaded);
    const Node holder = context.sets.singleton_of(holders);
    const ir::Field::Kind kind = context.nodes.field(tag).kind;
    if (value != loaded && holder != void_node && kind != ir::Field::Kind::items && kind != ir::Field::Kind::any) {
        diagram.learn({.kind = Fact::Kind::holds, .tag = tag, .a = holder, .b = Node(value)});
        // Links that were never written still form the tree of a distinct entry, where no object is its own child.
        const bool unwritten = diagram.edges_of(tag).empty() && diagram.edges_of(any_tag).empty();
        if (unwritten && context.nodes.entry() == Entry::distinct) {
            diagram.learn(Fact::cut(holder, Node(value)));
        }
    }
    return value;
}

} // namespace lens::alias
