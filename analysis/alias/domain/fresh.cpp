#include "alias/domain/fresh.h"

#include "alias/domain/heap.h"
#include "model/classes/program.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <map>

namespace lens::alias {
namespace {

constexpr std::size_t most_places = 32;
constexpr std::size_t most_classes = 16;
constexpr std::size_t most_in_a_run = 32;
constexpr std::size_t most_blurred = 2;
constexpr std::size_t most_kin_apart = 2;

/// The site under which the objects of one class are merged.
Fingerprint site_of_class(const Nodes& nodes, const Birth& birth) {
    Fingerprint site = combine(combine(1, nodes.rank(birth.cls)), std::uint64_t(birth.exact));
    if (birth.is_agent()) {
        site = combine(combine(site, std::uint64_t(birth.agent.feature)), nodes.rank(birth.agent.cls));
        site = combine(combine(site, birth.agent.part), std::uint64_t(birth.agent.scope));
    }
    return site;
}

/// For each fresh node, the least field of an older object under which it hangs; 0 under the result.
using Places = std::map<Node, Fingerprint>;

Places places_in(const Space& space, const AliasDiagram& exit) {
    Places places;
    bool moved = false;
    const auto hang = [&](Value value, Fingerprint place) {
        for (const Node node : space.values.made(value)) {
            if (space.nodes[node].is_fresh()) {
                const auto [found, added] = places.try_emplace(node, place);
                moved = moved || added || place < found->second;
                found->second = std::min(found->second, place);
            }
        }
    };
    hang(exit.slots.front().value, 0);
    for (moved = true; std::exchange(moved, false);) {
        for (const Edge& edge : exit.edges) {
            if (!space.nodes[edge.holder].is_fresh()) {
                hang(edge.value, Fingerprint(space.nodes.field(edge.tag).id));
            } else if (const auto holder = places.find(edge.holder); holder != places.end()) {
                hang(edge.value, std::max<Fingerprint>(holder->second, 1));
            }
        }
    }
    return places;
}

struct Group {
    Birth birth;
    bool single = true;
    Node name{};
};

/// Replaces each place by the site of its group.
std::map<Fingerprint, Group> grouped(const Nodes& nodes, std::vector<Places>& exits, Fingerprint last_place_kept) {
    std::map<Fingerprint, Group> groups;
    for (Places& places : exits) {
        absl::flat_hash_set<Fingerprint> seen;
        for (auto& [node, place] : places) {
            place = combine(site_of_class(nodes, nodes.birth(node)), std::min(place, last_place_kept));
            Group& group = groups.try_emplace(place, Group{.birth = nodes.birth(node)}).first->second;
            group.single = seen.insert(place).second && group.single && nodes[node].single;
        }
    }
    return groups;
}

/// The fresh nodes of a value that conform to the class of one of them, if they are many and of several classes.
std::pair<model::ClassId, NodeList> kin_in(const Space& space, Value value) {
    const Nodes& nodes = space.nodes;
    const Members made = space.values.made(value);
    const auto has_class = [&](Node node) {
        return nodes[node].is_fresh() && nodes[node].cls != model::no_class && !nodes.birth(node).is_agent();
    };
    std::pair<model::ClassId, NodeList> most{model::no_class, {}};
    for (const Node eldest : made.size() > most_kin_apart ? made : Members(std::span<const Node>())) {
        NodeList kin;
        std::ranges::copy_if(made, std::back_inserter(kin), [&](Node node) {
            return has_class(eldest) && has_class(node) && nodes.program().conforms(nodes[node].cls, nodes[eldest].cls);
        });
        const auto heirs = std::ranges::count_if(kin, [&](Node node) { return nodes[node].cls != nodes[eldest].cls; });
        if (static_cast<std::size_t>(heirs) > most_kin_apart && kin.size() > most.second.size()) {
            most = {nodes[eldest].cls, std::move(kin)};
        }
    }
    return most;
}

} // namespace

std::size_t count_fresh(const Space& space, std::span<const AliasDiagram> diagrams) {
    absl::InlinedVector<bool, 1024> met(space.nodes.size());
    std::size_t count = 0;
    const Values::Pass pass(space.values);
    const auto count_in = [&](Value value) {
        if (!pass.meets_first(value)) {
            return;
        }
        for (const Node node : space.values.made(value)) {
            count += !std::exchange(met[std::size_t(node)], true) && space.nodes[node].is_fresh() ? 1 : 0;
        }
    };
    for (const AliasDiagram& diagram : diagrams) {
        std::ranges::for_each(diagram.slots, count_in, &Slot::value);
        std::ranges::for_each(diagram.edges, count_in, &Edge::value);
    }
    return count;
}

void merge_kin(Space& space, AliasDiagram& exit) {
    const auto [cls, kin] = kin_in(space, exit.slots.front().value);
    if (kin.empty()) {
        return;
    }
    const Birth birth{.cls = cls};
    const Node all = space.nodes.earlier(space.nodes.fresh(combine(site_of_class(space.nodes, birth), 0), birth).first);
    rename(space, exit, [&, &kin = kin](Node node) { return std::ranges::binary_search(kin, node) ? all : node; });
}

void name_by_place(Space& space, Diagrams& exits) {
    Nodes& nodes = space.nodes;
    std::vector<Places> places;
    std::ranges::transform(exits, std::back_inserter(places), [&](const auto& exit) { return places_in(space, exit); });
    std::vector<Places> sites = places;
    std::map<Fingerprint, Group> groups = grouped(nodes, sites, ~Fingerprint{0});
    bool crowded = groups.size() > most_places;
    if (crowded) {
        sites = places;
        groups = grouped(nodes, sites, 1);
        crowded = groups.size() > most_classes;
    }
    for (auto& [site, group] : groups) {
        const bool nameless = crowded || group.birth.cls == model::no_class;
        const Node latest =
            nameless && !group.birth.is_agent() ? anonymous_objects(space) : nodes.fresh(site, group.birth).first;
        group.name = group.single ? latest : nodes.earlier(latest);
    }
    for (std::size_t i = 0; i < exits.size(); ++i) {
        rename(space, exits[i],
               [&](Node node) { return nodes[node].is_fresh() ? groups.at(sites[i].at(node)).name : node; });
    }
}

void merge_blurred(Space& space, AliasDiagram& diagram) {
    NodeList blurred;
    for (const Edge& edge : diagram.edges_of(any_tag)) {
        if (space.nodes[edge.holder].is_fresh() && !space.nodes.birth(edge.holder).is_agent()) {
            blurred.push_back(edge.holder);
        }
    }
    if (blurred.size() <= most_blurred) {
        return;
    }
    const Node anonymous = anonymous_objects(space);
    for (Edge& edge : diagram.edges) {
        edge.tag = edge.holder == anonymous || std::ranges::binary_search(blurred, edge.holder) ? any_tag : edge.tag;
    }
    rename(space, diagram, [&](Node node) { return std::ranges::binary_search(blurred, node) ? anonymous : node; });
}

void merge_crowds(Space& space, AliasDiagram& diagram) {
    Nodes& nodes = space.nodes;
    if (count_fresh(space, {&diagram, 1}) <= most_in_a_run) {
        return;
    }
    absl::flat_hash_set<Node> in_use;
    for (const Slot& slot : diagram.slots) {
        for (const Node node : nodes.choices(space.values.single_object(slot.value))) {
            in_use.insert(node);
        }
    }
    rename(space, diagram, [&](Node node) {
        if (!nodes[node].is_fresh() || in_use.contains(node)) {
            return node;
        }
        const Birth birth = nodes.birth(node);
        const bool nameless = birth.cls == model::no_class && !birth.is_agent();
        return nameless ? anonymous_objects(space)
                        : nodes.earlier(nodes.fresh(site_of_class(nodes, birth), birth).first);
    });
}

} // namespace lens::alias
