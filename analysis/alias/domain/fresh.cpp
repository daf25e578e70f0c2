#include "alias/domain/fresh.h"

#include "alias/domain/heap.h"
#include "model/classes/program.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <map>

namespace lens::alias {
namespace {

/// The site under which the objects of one class are merged.
Fingerprint site_of_class(const Nodes& nodes, const AllocationSite& allocation) {
    Fingerprint site = combine(combine(1, nodes.rank(allocation.cls)), std::uint64_t(allocation.exact));
    if (allocation.is_agent()) {
        site = combine(combine(site, std::uint64_t(allocation.agent.feature)), nodes.rank(allocation.agent.cls));
        site = combine(combine(site, allocation.agent.part), std::uint64_t(allocation.agent.scope));
    }
    return site;
}

/// For each fresh node, the least field of an older object under which it hangs; 0 under the result.
using Places = std::map<Node, Fingerprint>;

Places places_in(const AnalysisContext& context, const AliasDiagram& exit) {
    Places places;
    bool moved = false;
    const auto hang = [&](PointsTo value, Fingerprint place) {
        for (const Node node : context.sets.made(value)) {
            if (context.nodes[node].is_fresh()) {
                const auto [found, added] = places.try_emplace(node, place);
                moved = moved || added || place < found->second;
                found->second = std::min(found->second, place);
            }
        }
    };
    hang(exit.slots.front().value, 0);
    for (moved = true; std::exchange(moved, false);) {
        for (const Edge& edge : exit.edges) {
            if (!context.nodes[edge.holder].is_fresh()) {
                hang(edge.value, Fingerprint(context.nodes.field(edge.tag).id));
            } else if (const auto holder = places.find(edge.holder); holder != places.end()) {
                hang(edge.value, std::max<Fingerprint>(holder->second, 1));
            }
        }
    }
    return places;
}

struct Group {
    AllocationSite allocation;
    bool singleton = true;
    Node name{};
};

/// Replaces each place by the site of its group.
std::map<Fingerprint, Group> grouped(const Nodes& nodes, std::vector<Places>& exits, Fingerprint last_place_kept) {
    std::map<Fingerprint, Group> groups;
    for (Places& places : exits) {
        absl::flat_hash_set<Fingerprint> seen;
        for (auto& [node, place] : places) {
            place = combine(site_of_class(nodes, nodes.allocation(node)), std::min(place, last_place_kept));
            Group& group = groups.try_emplace(place, Group{.allocation = nodes.allocation(node)}).first->second;
            group.singleton = seen.insert(place).second && group.singleton && nodes[node].singleton;
        }
    }
    return groups;
}

/// The fresh nodes of a value that conform to the class of one of them, if they are many and of several classes.
std::pair<model::ClassId, NodeList> kin_in(const AnalysisContext& context, PointsTo value) {
    const Nodes& nodes = context.nodes;
    const Members made = context.sets.made(value);
    const auto has_class = [&](Node node) {
        return nodes[node].is_fresh() && nodes[node].cls != model::no_class && !nodes.allocation(node).is_agent();
    };
    std::pair<model::ClassId, NodeList> most{model::no_class, {}};
    for (const Node eldest : made.size() > context.limits.fresh.kin ? made : Members(std::span<const Node>())) {
        NodeList kin;
        std::ranges::copy_if(made, std::back_inserter(kin), [&](Node node) {
            return has_class(eldest) && has_class(node) && nodes.program().conforms(nodes[node].cls, nodes[eldest].cls);
        });
        const auto heirs = std::ranges::count_if(kin, [&](Node node) { return nodes[node].cls != nodes[eldest].cls; });
        if (static_cast<std::size_t>(heirs) > context.limits.fresh.kin && kin.size() > most.second.size()) {
            most = {nodes[eldest].cls, std::move(kin)};
        }
    }
    return most;
}

} // namespace

std::size_t count_fresh(const AnalysisContext& context, std::span<const AliasDiagram> diagrams) {
    absl::InlinedVector<bool, 1024> met(context.nodes.size());
    std::size_t count = 0;
    const PointsToSets::Pass pass(context.sets);
    const auto count_in = [&](PointsTo value) {
        if (!pass.meets_first(value)) {
            return;
        }
        for (const Node node : context.sets.made(value)) {
            count += !std::exchange(met[std::size_t(node)], true) && context.nodes[node].is_fresh() ? 1 : 0;
        }
    };
    for (const AliasDiagram& diagram : diagrams) {
        std::ranges::for_each(diagram.slots, count_in, &Slot::value);
        std::ranges::for_each(diagram.edges, count_in, &Edge::value);
    }
    return count;
}

void merge_kin(AnalysisContext& context, AliasDiagram& exit) {
    const auto [cls, kin] = kin_in(context, exit.slots.front().value);
    if (kin.empty()) {
        return;
    }
    const AllocationSite allocation{.cls = cls};
    const Node all = context.nodes.earlier(
        context.nodes.fresh(combine(site_of_class(context.nodes, allocation), 0), allocation).first);
    rename(context, exit, [&, &kin = kin](Node node) { return std::ranges::binary_search(kin, node) ? all : node; });
}

void name_by_place(AnalysisContext& context, Diagrams& exits) {
    Nodes& nodes = context.nodes;
    std::vector<Places> places;
    std::ranges::transform(exits, std::back_inserter(places),
                           [&](const auto& exit) { return places_in(context, exit); });
    std::vector<Places> sites = places;
    std::map<Fingerprint, Group> groups = grouped(nodes, sites, ~Fingerprint{0});
    bool crowded = groups.size() > context.limits.fresh.by_place;
    if (crowded) {
        sites = places;
        groups = grouped(nodes, sites, 1);
        crowded = groups.size() > context.limits.fresh.by_class;
    }
    for (auto& [site, group] : groups) {
        const bool nameless = crowded || group.allocation.cls == model::no_class;
        const Node latest = nameless && !group.allocation.is_agent() ? anonymous_objects(context)
                                                                     : nodes.fresh(site, group.allocation).first;
        group.name = group.singleton ? latest : nodes.earlier(latest);
    }
    for (std::size_t i = 0; i < exits.size(); ++i) {
        rename(context, exits[i],
               [&](Node node) { return nodes[node].is_fresh() ? groups.at(sites[i].at(node)).name : node; });
    }
}

void merge_havocked(AnalysisContext& context, AliasDiagram& diagram) {
    NodeList havocked;
    for (const Edge& edge : diagram.edges_of(any_tag)) {
        if (context.nodes[edge.holder].is_fresh() && !context.nodes.allocation(edge.holder).is_agent()) {
            havocked.push_back(edge.holder);
        }
    }
    if (havocked.size() <= context.limits.fresh.havocked) {
        return;
    }
    const Node anonymous = anonymous_objects(context);
    for (Edge& edge : diagram.edges) {
        edge.tag = edge.holder == anonymous || std::ranges::binary_search(havocked, edge.holder) ? any_tag : edge.tag;
    }
    rename(context, diagram, [&](Node node) { return std::ranges::binary_search(havocked, node) ? anonymous : node; });
}

void merge_crowds(AnalysisContext& context, AliasDiagram& diagram) {
    Nodes& nodes = context.nodes;
    if (count_fresh(context, {&diagram, 1}) <= context.limits.fresh.in_a_run) {
        return;
    }
    absl::flat_hash_set<Node> in_use;
    for (const Slot& slot : diagram.slots) {
        for (const Node node : nodes.choices(context.sets.singleton_of(slot.value))) {
            in_use.insert(node);
        }
    }
    rename(context, diagram, [&](Node node) {
        if (!nodes[node].is_fresh() || in_use.contains(node)) {
            return node;
        }
        const AllocationSite allocation = nodes.allocation(node);
        const bool nameless = allocation.cls == model::no_class && !allocation.is_agent();
        return nameless ? anonymous_objects(context)
                        : nodes.earlier(nodes.fresh(site_of_class(nodes, allocation), allocation).first);
    });
}

} // namespace lens::alias
