#include "alias/summary/widening.h"

#include "alias/domain/fresh.h"
#include "alias/domain/generalise.h"
#include "alias/domain/heap.h"
#include "alias/summary/non_aliasing.h"
#include "base/distinct.h"

#include <algorithm>
#include <ranges>

namespace lens::alias {
namespace {

/// The entry objects that the result and the edges of a diagram hold.
std::vector<Node> paths_held(const AnalysisContext& context, const AliasDiagram& diagram) {
    absl::InlinedVector<bool, 1024> met(context.nodes.size());
    std::vector<Node> nodes;
    const PointsToSets::Pass pass(context.sets);
    const auto add_paths = [&](PointsTo value) {
        if (!pass.meets_first(value)) {
            return;
        }
        for (const Node node : context.sets.members(value)) {
            if (!std::exchange(met[std::size_t(node)], true) && context.nodes[node].is_entry() &&
                !context.nodes[node].scalar) {
                nodes.push_back(node);
            }
        }
    };
    std::ranges::for_each(diagram.slots, add_paths, &Slot::value);
    std::ranges::for_each(diagram.edges, add_paths, &Edge::value);
    std::sort(nodes.begin(), nodes.end());
    return nodes;
}

bool is_weak(const Edge& edge) {
    return edge.keeps;
}
bool is_weak(const FieldAccess& /*read*/) {
    return true;
}

using WideFields = absl::InlinedVector<HeldField, 32>;

bool by_field(const HeldField& a, const HeldField& b) {
    return a.second < b.second;
}

/// The places that may cover an item, by field.
template <typename Item> WideFields wide_fields(const Nodes& nodes, const std::vector<Item>& items) {
    WideFields wide;
    absl::flat_hash_map<Node, std::size_t> fields;
    for (const Item& item : items) {
        const NodeInfo& info = nodes[item.holder];
        const bool can_be_havocked =
            info.is_region() || (info.is_fresh() && info.cls == model::no_class && !info.singleton);
        if (can_be_havocked && ++fields[item.holder] == nodes.limits().paths.fields_of_a_region + 1) {
            wide.emplace_back(item.holder, any_tag);
        }
        if (info.summary_path || (can_be_havocked && item.tag == any_tag)) {
            wide.emplace_back(item.holder, item.tag);
        }
    }
    std::stable_sort(wide.begin(), wide.end(), by_field);
    return wide;
}

/// The widest holder of `field` that covers `node`; `void_node` if there is none.
Node widest_over(const Nodes& nodes, const WideFields& wide, Node node, Tag field) {
    Node widest = void_node;
    const auto [first, last] = std::equal_range(wide.begin(), wide.end(), HeldField(void_node, field), by_field);
    for (const HeldField& place : std::span(first, last)) {
        if (nodes.covers(place.first, node)) {
            widest = node = place.first;
        }
    }
    return widest;
}

/// Edges and reads alike are a field of a holder. Each that another covers becomes that other, which must have the same
/// field or any.
template <typename Item> void absorb(const Nodes& nodes, std::vector<Item>& items) {
    const WideFields wide = wide_fields(nodes, items);
    if (wide.empty()) {
        return;
    }
    absl::InlinedVector<std::optional<Node>, 256> havocs(wide.front().second == any_tag ? nodes.size() : 0);
    for (Item& item : items) {
        if (!is_weak(item)) {
            continue;
        }
        if (!havocs.empty()) {
            std::optional<Node>& havocked_holder = havocs[std::size_t(item.holder)];
            havocked_holder = havocked_holder ? *havocked_holder : widest_over(nodes, wide, item.holder, any_tag);
            if (*havocked_holder != void_node) {
                item.holder = *havocked_holder;
                item.tag = any_tag;
            }
        }
        if (const Node widest = item.tag == any_tag ? void_node : widest_over(nodes, wide, item.holder, item.tag);
            widest != void_node) {
            item.holder = widest;
        }
    }
}

template <typename Item, typename Wanted>
bool gather_some(Nodes& nodes, std::vector<Item>& items, std::size_t limit, Wanted wanted) {
    if (items.size() <= limit) {
        return false;
    }
    std::vector<Item*> chosen;
    std::vector<HeldField> places;
    for (Item& item : items) {
        if (nodes[item.holder].is_entry() && wanted(item)) {
            chosen.push_back(&item);
            places.emplace_back(item.holder, item.tag);
        }
    }
    const bool made_region = generalise(nodes, places, limit);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        std::tie(chosen[i]->holder, chosen[i]->tag) = places[i];
    }
    return made_region;
}

/// The state behind once functions is in nearly every summary of a large system, so each gets little room.
template <typename Item> void gather_shared(Nodes& nodes, std::vector<Item>& items) {
    const OnceLimits& limits = nodes.limits().once;
    const auto is_shared = [&](const Item& item) { return nodes[item.holder].root == shared_root; };
    if (items.size() > limits.fields_of_each) {
        Distinct<Tag> functions;
        for (const Item& item : items | std::views::filter(is_shared)) {
            functions.add(nodes[item.holder].depth == 0 ? item.tag : nodes[item.holder].first);
        }
        gather_some(nodes, items, std::min(limits.fields_of_each * functions.items().size(), limits.fields), is_shared);
    }
    const auto is_everything = [&](const Item& item) {
        return nodes[item.holder].root == shared_root && nodes[item.holder].is_region() &&
               nodes[item.holder].depth == 1;
    };
    for (Item& item : items) {
        item.tag = is_everything(item) ? any_tag : item.tag;
    }
}

/// Leaves at most `limit` items under `Current` and the arguments. Returns whether that took a region.
template <typename Item> bool gather(Nodes& nodes, std::vector<Item>& items, std::size_t limit) {
    const auto is_of_root = [&](const Item& item) {
        const NodeInfo& info = nodes[item.holder];
        return info.is_entry() && info.depth == 0 && info.root != shared_root;
    };
    const bool spares_roots =
        static_cast<std::size_t>(std::ranges::count_if(items, is_of_root)) <= nodes.limits().summaries.fields_of_roots;
    return gather_some(nodes, items, limit, [&](const Item& item) {
        return !(spares_roots && is_of_root(item)) && nodes[item.holder].root != shared_root;
    });
}

void absorb_edges(AnalysisContext& context, AliasDiagram& exit) {
    for (Edge& edge : exit.edges) {
        edge.keeps = edge.keeps || !context.nodes[edge.holder].singleton;
    }
    absorb(context.nodes, exit.edges);
    for (Edge& edge : exit.edges) {
        // Which scalar it was is of no use once its holder is lost.
        if (context.nodes[edge.holder].summary_path && context.sets.is_scalar(edge.value)) {
            edge.value = points_to(scalar_node);
        }
    }
    restore_order(context, exit);
}

bool forget_once_setup(const AnalysisContext& context, AliasDiagram& exit) {
    const auto is_slot = [&](const Edge& edge) {
        return context.nodes[edge.holder].root == shared_root && context.nodes[edge.holder].depth == 0;
    };
    return static_cast<std::size_t>(std::ranges::count_if(exit.edges, is_slot)) > context.limits.once.setups &&
           std::erase_if(exit.edges, [&](const Edge& edge) {
               const auto is_given = [&](Node node) {
                   return context.nodes[node].is_entry() && context.nodes[node].root != shared_root;
               };
               return is_slot(edge) && edge.keeps && std::ranges::none_of(context.sets.members(edge.value), is_given);
           }) > 0;
}

void widen_values(AnalysisContext& context, AliasDiagram& exit, std::size_t limit) {
    const std::vector<Node> before = paths_held(context, exit);
    if (before.size() <= limit) {
        return;
    }
    std::vector<HeldField> after;
    std::ranges::transform(before, std::back_inserter(after), [](Node node) { return HeldField(node, any_tag); });
    generalise(context.nodes, after, limit);
    const auto widen_value = [&](PointsTo& value) {
        value = context.sets.map(value, [&](Node node) {
            const auto found = std::ranges::lower_bound(before, node);
            return points_to(found != before.end() && *found == node ? after[std::size_t(found - before.begin())].first
                                                                     : node);
        });
    };
    widen_value(exit.slots.front().value);
    for (Edge& edge : exit.edges) {
        widen_value(edge.value);
    }
}

void widen_reads(Nodes& nodes, std::vector<FieldAccess>& reads, std::size_t limit) {
    const auto tidy = [&] {
        const auto key = [](const FieldAccess& read) { return pair_key(read.holder, read.tag); };
        absorb(nodes, reads);
        std::ranges::sort(reads, {}, key);
        reads.erase(std::ranges::unique(reads, {}, key).begin(), reads.end());
    };
    gather_shared(nodes, reads);
    tidy();
    if (reads.size() > limit) {
        gather(nodes, reads, limit);
        tidy();
    }
}

bool fits(const AnalysisContext& context, const Diagrams& exits, const SummarySize& size) {
    std::size_t edges = 0;
    for (const AliasDiagram& exit : exits) {
        edges += exit.edges.size();
    }
    return exits.size() <= size.exits && edges <= size.changes && count_fresh(context, exits) <= size.fresh;
}

Diagrams canonical(AnalysisContext& context, Diagrams diagrams, std::size_t bound) {
    Diagrams exits;
    for (AliasDiagram& exit : diagrams) {
        std::erase_if(exit.facts, [](const Fact& fact) { return fact.kind != Fact::Kind::equal; });
        collect_garbage(context, exit);
        merge_havocked(context, exit);
        join(context, exits, std::move(exit), bound);
    }
    return exits;
}

/// Whether two exits link the entry objects alike, but for one field that holds a new object in either, as when an
/// array grows or does not. Merging them then makes no new pair.
bool nearly_alike(const AnalysisContext& context, const AliasDiagram& a, const AliasDiagram& b) {
    const auto has_path = [&](PointsTo value) {
        return std::ranges::any_of(context.sets.members(value), [&](Node node) {
            return context.nodes[node].is_entry() && context.nodes[node].is_object() &&
                   context.nodes[node].root != shared_root;
        });
    };
    std::size_t differences = 0;
    const auto compare = [&](PointsTo x, PointsTo y) {
        differences += x == y ? 0 : has_path(x) || has_path(y) ? 2 : 1;
    };
    const auto is_link = [&](const Edge& edge) {
        const auto is_object = [&](Node node) { return context.nodes[node].is_object(); };
        return context.nodes[edge.holder].is_entry() &&
               std::ranges::any_of(context.sets.members(edge.value), is_object);
    };
    compare(a.slots.front().value, b.slots.front().value);
    for (const Edge& edge : a.edges) {
        const Edge* other = b.find(edge.holder, edge.tag);
        compare(is_link(edge) ? edge.value : no_value, other != nullptr && is_link(*other) ? other->value : no_value);
    }
    for (const Edge& edge : b.edges) {
        compare(no_value, a.find(edge.holder, edge.tag) == nullptr && is_link(edge) ? edge.value : no_value);
    }
    return differences <= 1 && a.facts == b.facts;
}

/// Each exit costs every caller a diagram. Where regions are havocked, keeping exits apart gains little.
void join_alike(AnalysisContext& context, Diagrams& exits) {
    const auto havocs = [](const AliasDiagram& exit) { return !exit.edges_of(any_tag).empty(); };
    const auto links_new = [&](const AliasDiagram& exit) {
        return std::ranges::any_of(exit.edges, [&](const Edge& edge) {
            return context.nodes[edge.holder].is_fresh() &&
                   std::ranges::any_of(context.sets.members(edge.value), [&](Node node) {
                       return context.nodes[node].is_entry() && context.nodes[node].is_object() &&
                              context.nodes.field(edge.tag).kind != ir::Field::Kind::items;
                   });
        });
    };
    const bool havocked = std::ranges::any_of(exits, havocs);
    Diagrams kept;
    for (AliasDiagram& exit : exits) {
        const auto home = std::ranges::find_if(kept, [&](const AliasDiagram& other) {
            return havocked ? other.facts == exit.facts
                            : nearly_alike(context, other, exit) && !links_new(other) && !links_new(exit);
        });
        if (home == kept.end()) {
            kept.push_back(std::move(exit));
        } else {
            join(context, *home, exit);
        }
    }
    exits = std::move(kept);
}

} // namespace

bool havocs_operands(const AnalysisContext& context, const AliasDiagram& diagram) {
    return std::ranges::any_of(diagram.edges_of(any_tag), [&](const Edge& edge) {
        const NodeInfo& holder = context.nodes[edge.holder];
        return holder.is_entry() && holder.root != shared_root && !holder.flat;
    });
}

Widened widen(AnalysisContext& context, Outcome& outcome, const SummarySize& size) {
    Widened widened;
    Diagrams& exits = outcome.exits;
    const std::size_t bound = std::max(exits.size(), size.exits);
    exits = canonical(context, std::move(exits), bound);
    if (!fits(context, exits, size)) {
        for (AliasDiagram& exit : exits) {
            widened.forgot_once_setup = forget_once_setup(context, exit) || widened.forgot_once_setup;
            collect_garbage(context, exit);
        }
        if (count_fresh(context, exits) > size.fresh) {
            name_by_place(context, exits);
        }
    }
    join_alike(context, exits);
    if (exits.size() > 1 && !fits(context, exits, size)) {
        AliasDiagram all = join_all(context, std::move(exits));
        exits = {};
        exits.push_back(std::move(all));
    }
    for (AliasDiagram& exit : exits) {
        if (exits.size() == 1) {
            exit.facts.clear();
        }
        merge_kin(context, exit);
        const bool overflows = exit.edges.size() > size.changes || paths_held(context, exit).size() > size.values;
        if (overflows && !outcome.assumes_tree && context.nodes.entry() != Entry::any) {
            outcome.assumes_tree = assumes_distinct_links(context, outcome);
        }
        gather_shared(context.nodes, exit.edges);
        absorb_edges(context, exit);
        if (overflows) {
            widened.changes = gather(context.nodes, exit.edges, size.changes) || widened.changes;
            absorb_edges(context, exit);
            widen_values(context, exit, size.values);
        }
    }
    const bool havocs =
        std::ranges::any_of(exits, [&](const AliasDiagram& exit) { return havocs_operands(context, exit); });
    widen_reads(context.nodes, outcome.reads,
                havocs ? std::min(size.reads, context.limits.summaries.reads_beside_a_region) : size.reads);
    return widened;
}

void compact(AnalysisContext& context, AliasDiagram& diagram) {
    collect_garbage(context, diagram);
    merge_havocked(context, diagram);
    merge_crowds(context, diagram);
    const std::size_t regions = diagram.edges_of(any_tag).size();
    if (regions > context.limits.runs.regions) {
        gather_some(context.nodes, diagram.edges, context.limits.runs.regions / 2,
                    [](const Edge& e) { return e.tag == any_tag; });
    }
    if (regions > 0 || diagram.edges.size() > context.limits.runs.edges) {
        absorb_edges(context, diagram);
    }
}

void collapse(AnalysisContext& context, AliasDiagram& diagram) {
    Nodes& nodes = context.nodes;
    const Node anonymous = anonymous_objects(context);
    collect_garbage(context, diagram);
    rename(
        context, diagram,
        [&](Node node) {
            if (nodes[node].is_fresh() && !nodes.allocation(node).is_agent()) {
                return anonymous;
            }
            const bool deep = nodes[node].is_entry() && (nodes[node].depth > 1 || nodes[node].summary_path);
            return !deep ? node : nodes[node].scalar ? scalar_node : nodes.region(node);
        },
        Renamed::any);
    for (Edge& edge : diagram.edges) {
        edge.tag = nodes[edge.holder].is_region() || edge.holder == anonymous ? any_tag : edge.tag;
    }
    restore_order(context, diagram);
    compact(context, diagram);
}

Outcome top_outcome(AnalysisContext& context, std::span<const Node> roots) {
    NodeList all(roots.begin(), roots.end());
    all.push_back(context.nodes.root(shared_root));
    AliasDiagram exit;
    context.accesses.clear();
    const PointsTo anything = havoc(context, exit, context.sets.of(all), ir::Unknown::Effect::changes, 1, no_cause);
    exit.slots = {{.value = anything}};
    std::erase_if(context.accesses, [](const FieldAccess& access) { return access.writes; });
    context.overwrites = true;
    return {.exits = {std::move(exit)}, .reads = std::move(context.accesses), .calls_agents = true};
}

} // namespace lens::alias
