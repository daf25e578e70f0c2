#include "alias/summary/widening.h"

#include "alias/summary/non_aliasing.h"
#include "alias/domain/fresh.h"
#include "alias/domain/generalise.h"
#include "alias/domain/heap.h"

#include <algorithm>

namespace lens::alias {
namespace {

constexpr std::size_t most_fields_of_roots = 400;
constexpr std::size_t most_regions_in_a_run = 12;
constexpr std::size_t most_edges_in_a_run = 96;
constexpr std::size_t most_shared_fields = 8;
constexpr std::size_t most_once_setups = 2;
/// Where whole regions may change, what exactly is read is of little use.
constexpr std::size_t most_reads_beside_a_region = 16;

/// The entry objects that the result and the edges of a diagram hold.
std::vector<Node> paths_held(const Space& space, const AliasDiagram& diagram) {
    absl::InlinedVector<bool, 1024> met(space.nodes.size());
    std::vector<Node> nodes;
    const Values::Pass pass(space.values);
    const auto add_paths = [&](Value value) {
        if (!pass.meets_first(value)) {
            return;
        }
        for (const Node node : space.values.members(value)) {
            if (!std::exchange(met[std::size_t(node)], true) && space.nodes[node].is_entry() &&
                !space.nodes[node].scalar) {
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
bool is_weak(const Touch& /*read*/) {
    return true;
}

using WidePlaces = absl::InlinedVector<Place, 32>;

bool by_field(const Place& a, const Place& b) {
    return a.second < b.second;
}

/// The places that may cover an item, by field.
template <typename Item> WidePlaces wide_places(const Nodes& nodes, const std::vector<Item>& items) {
    WidePlaces wide;
    absl::flat_hash_map<Node, std::size_t> fields;
    for (const Item& item : items) {
        const NodeInfo& info = nodes[item.holder];
        const bool is_blur = info.is_region() || (info.is_fresh() && info.cls == model::no_class && !info.single);
        if (is_blur && ++fields[item.holder] == most_fields_of_a_region + 1) {
            wide.emplace_back(item.holder, any_tag);
        }
        if (info.pattern || (is_blur && item.tag == any_tag)) {
            wide.emplace_back(item.holder, item.tag);
        }
    }
    std::stable_sort(wide.begin(), wide.end(), by_field);
    return wide;
}

/// The widest holder of `field` that covers `node`; `void_node` if there is none.
Node widest_over(const Nodes& nodes, const WidePlaces& wide, Node node, Tag field) {
    Node widest = void_node;
    const auto [first, last] = std::equal_range(wide.begin(), wide.end(), Place(void_node, field), by_field);
    for (const Place& place : std::span(first, last)) {
        if (nodes.covers(place.first, node)) {
            widest = node = place.first;
        }
    }
    return widest;
}

/// Edges and reads alike are a field of a holder. Each that another covers becomes that other, which must have the same
/// field or any.
template <typename Item> void absorb(const Nodes& nodes, std::vector<Item>& items) {
    const WidePlaces wide = wide_places(nodes, items);
    if (wide.empty()) {
        return;
    }
    absl::InlinedVector<std::optional<Node>, 256> blurs(wide.front().second == any_tag ? nodes.size() : 0);
    for (Item& item : items) {
        if (!is_weak(item)) {
            continue;
        }
        if (!blurs.empty()) {
            std::optional<Node>& blur = blurs[std::size_t(item.holder)];
            blur = blur ? *blur : widest_over(nodes, wide, item.holder, any_tag);
            if (*blur != void_node) {
                item.holder = *blur;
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
    std::vector<Place> places;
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

/// The state behind once functions is in nearly every summary of a large system, so it gets little room.
template <typename Item> void gather_shared(Nodes& nodes, std::vector<Item>& items) {
    gather_some(nodes, items, most_shared_fields,
                [&](const Item& item) { return nodes[item.holder].root == shared_root; });
    const auto is_everything = [&](const Item& item) {
        return nodes[item.holder].root == shared_root && nodes[item.holder].is_region() &&
               nodes[item.holder].depth == 1;
    };
    for (Item& item : items) {
        item.tag = is_everything(item) ? any_tag : item.tag;
    }
}

/// Leaves at most `limit` items under the roots. Returns whether that took a region.
template <typename Item> bool gather(Nodes& nodes, std::vector<Item>& items, std::size_t limit) {
    const auto is_of_root = [&](const Item& item) {
        const NodeInfo& info = nodes[item.holder];
        return info.is_entry() && info.depth == 0 && info.root != shared_root;
    };
    const bool spares_roots =
        static_cast<std::size_t>(std::ranges::count_if(items, is_of_root)) <= most_fields_of_roots;
    return gather_some(nodes, items, limit, [&](const Item& item) { return !(spares_roots && is_of_root(item)); });
}

void absorb_edges(Space& space, AliasDiagram& exit) {
    for (Edge& edge : exit.edges) {
        edge.keeps = edge.keeps || !space.nodes[edge.holder].single;
    }
    absorb(space.nodes, exit.edges);
    for (Edge& edge : exit.edges) {
        // Which scalar it was is of no use once its holder is lost.
        if (space.nodes[edge.holder].pattern && space.values.is_scalar(edge.value)) {
            edge.value = value_of(scalar_node);
        }
    }
    restore_order(space, exit);
}

bool forget_once_setup(const Space& space, AliasDiagram& exit) {
    const auto is_slot = [&](const Edge& edge) {
        return space.nodes[edge.holder].root == shared_root && space.nodes[edge.holder].depth == 0;
    };
    return static_cast<std::size_t>(std::ranges::count_if(exit.edges, is_slot)) > most_once_setups &&
           std::erase_if(exit.edges, [&](const Edge& edge) {
               const auto is_given = [&](Node node) {
                   return space.nodes[node].is_entry() && space.nodes[node].root != shared_root;
               };
               return is_slot(edge) && edge.keeps && std::ranges::none_of(space.values.members(edge.value), is_given);
           }) > 0;
}

void widen_values(Space& space, AliasDiagram& exit, std::size_t limit) {
    const std::vector<Node> before = paths_held(space, exit);
    if (before.size() <= limit) {
        return;
    }
    std::vector<Place> after;
    std::ranges::transform(before, std::back_inserter(after), [](Node node) { return Place(node, any_tag); });
    generalise(space.nodes, after, limit);
    const auto widen_value = [&](Value& value) {
        value = space.values.map(value, [&](Node node) {
            const auto found = std::ranges::lower_bound(before, node);
            return value_of(found != before.end() && *found == node ? after[std::size_t(found - before.begin())].first
                                                                    : node);
        });
    };
    widen_value(exit.slots.front().value);
    for (Edge& edge : exit.edges) {
        widen_value(edge.value);
    }
}

void widen_reads(Nodes& nodes, std::vector<Touch>& reads, std::size_t limit) {
    const auto tidy = [&] {
        const auto key = [](const Touch& read) { return pair_key(read.holder, read.tag); };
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

bool fits(const Space& space, const Diagrams& exits, const Limits& limits) {
    std::size_t edges = 0;
    for (const AliasDiagram& exit : exits) {
        edges += exit.edges.size();
    }
    return exits.size() <= limits.exits && edges <= limits.changes && count_fresh(space, exits) <= limits.fresh;
}

Diagrams canonical(Space& space, Diagrams diagrams, std::size_t bound) {
    Diagrams exits;
    for (AliasDiagram& exit : diagrams) {
        std::erase_if(exit.facts, [](const Fact& fact) { return fact.kind != Fact::Kind::equal; });
        collect_garbage(space, exit);
        merge_blurred(space, exit);
        add(space, exits, std::move(exit), bound);
    }
    return exits;
}

/// Whether two exits link the entry objects alike, but for one field that holds a new object in either, as when an
/// array grows or does not. Merging them then makes no new pair.
bool nearly_alike(const Space& space, const AliasDiagram& a, const AliasDiagram& b) {
    const auto has_path = [&](Value value) {
        return std::ranges::any_of(space.values.members(value), [&](Node node) {
            return space.nodes[node].is_entry() && space.nodes[node].is_object() &&
                   space.nodes[node].root != shared_root;
        });
    };
    std::size_t differences = 0;
    const auto compare = [&](Value x, Value y) { differences += x == y ? 0 : has_path(x) || has_path(y) ? 2 : 1; };
    const auto is_link = [&](const Edge& edge) {
        const auto is_object = [&](Node node) { return space.nodes[node].is_object(); };
        return space.nodes[edge.holder].is_entry() && std::ranges::any_of(space.values.members(edge.value), is_object);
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

/// Each exit costs every caller a diagram. Where regions are blurred, keeping exits apart gains little.
void merge_alike(Space& space, Diagrams& exits) {
    const auto blurs = [](const AliasDiagram& exit) { return !exit.edges_of(any_tag).empty(); };
    const auto links_new = [&](const AliasDiagram& exit) {
        return std::ranges::any_of(exit.edges, [&](const Edge& edge) {
            return space.nodes[edge.holder].is_fresh() &&
                   std::ranges::any_of(space.values.members(edge.value), [&](Node node) {
                       return space.nodes[node].is_entry() && space.nodes[node].is_object() &&
                              space.nodes.field(edge.tag).kind != ir::Field::Kind::items;
                   });
        });
    };
    const bool vague = std::ranges::any_of(exits, blurs);
    Diagrams kept;
    for (AliasDiagram& exit : exits) {
        const auto home = std::ranges::find_if(kept, [&](const AliasDiagram& other) {
            return vague ? other.facts == exit.facts
                         : nearly_alike(space, other, exit) && !links_new(other) && !links_new(exit);
        });
        if (home == kept.end()) {
            kept.push_back(std::move(exit));
        } else {
            merge(space, *home, exit);
        }
    }
    exits = std::move(kept);
}

} // namespace

bool blurs_operands(const Space& space, const AliasDiagram& diagram) {
    return std::ranges::any_of(diagram.edges_of(any_tag), [&](const Edge& edge) {
        const NodeInfo& holder = space.nodes[edge.holder];
        return holder.is_entry() && holder.root != shared_root && !holder.flat;
    });
}

Widened widen(Space& space, Outcome& outcome, const Limits& limits) {
    Widened widened;
    Diagrams& exits = outcome.exits;
    const std::size_t bound = std::max(exits.size(), limits.exits);
    exits = canonical(space, std::move(exits), bound);
    if (!fits(space, exits, limits)) {
        for (AliasDiagram& exit : exits) {
            widened.forgot_once_setup = forget_once_setup(space, exit) || widened.forgot_once_setup;
            collect_garbage(space, exit);
        }
        if (count_fresh(space, exits) > limits.fresh) {
            name_by_place(space, exits);
        }
    }
    merge_alike(space, exits);
    if (exits.size() > 1 && !fits(space, exits, limits)) {
        AliasDiagram all = merged(space, std::move(exits));
        exits = {};
        exits.push_back(std::move(all));
    }
    for (AliasDiagram& exit : exits) {
        if (exits.size() == 1) {
            exit.facts.clear();
        }
        merge_kin(space, exit);
        const bool overflows = exit.edges.size() > limits.changes || paths_held(space, exit).size() > limits.values;
        if (overflows && !outcome.knotted && space.nodes.entry() != Entry::any) {
            outcome.knotted = has_contested_links(space, outcome);
        }
        gather_shared(space.nodes, exit.edges);
        absorb_edges(space, exit);
        if (overflows) {
            widened.changes = gather(space.nodes, exit.edges, limits.changes) || widened.changes;
            absorb_edges(space, exit);
            widen_values(space, exit, limits.values);
        }
    }
    const bool blurs =
        std::ranges::any_of(exits, [&](const AliasDiagram& exit) { return blurs_operands(space, exit); });
    widen_reads(space.nodes, outcome.reads, blurs ? std::min(limits.reads, most_reads_beside_a_region) : limits.reads);
    return widened;
}

void compact(Space& space, AliasDiagram& diagram) {
    collect_garbage(space, diagram);
    merge_blurred(space, diagram);
    merge_crowds(space, diagram);
    const std::size_t regions = diagram.edges_of(any_tag).size();
    if (regions > most_regions_in_a_run) {
        gather_some(space.nodes, diagram.edges, most_regions_in_a_run / 2,
                    [](const Edge& e) { return e.tag == any_tag; });
    }
    if (regions > 0 || diagram.edges.size() > most_edges_in_a_run) {
        absorb_edges(space, diagram);
    }
}

void blunt(Space& space, AliasDiagram& diagram) {
    Nodes& nodes = space.nodes;
    const Node anonymous = anonymous_objects(space);
    collect_garbage(space, diagram);
    rename(
        space, diagram,
        [&](Node node) {
            if (nodes[node].is_fresh() && !nodes.birth(node).is_agent()) {
                return anonymous;
            }
            const bool deep = nodes[node].is_entry() && (nodes[node].depth > 1 || nodes[node].pattern);
            return !deep ? node : nodes[node].scalar ? scalar_node : nodes.region(node);
        },
        Renamed::any);
    for (Edge& edge : diagram.edges) {
        edge.tag = nodes[edge.holder].is_region() || edge.holder == anonymous ? any_tag : edge.tag;
    }
    restore_order(space, diagram);
    compact(space, diagram);
}

Outcome worst_outcome(Space& space, std::span<const Node> roots) {
    NodeList all(roots.begin(), roots.end());
    all.push_back(space.nodes.root(shared_root));
    AliasDiagram exit;
    space.touches.clear();
    const Value anything = run_unknown(space, exit, space.values.of(all), ir::Unknown::Effect::changes, 1, no_cause);
    exit.slots = {{.value = anything}};
    std::erase_if(space.touches, [](const Touch& touch) { return touch.writes; });
    space.overwrites = true;
    return {.exits = {std::move(exit)}, .reads = std::move(space.touches), .calls_agents = true};
}

} // namespace lens::alias
