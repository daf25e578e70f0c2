#include "alias/domain/generalise.h"

#include <algorithm>

namespace lens::alias {
namespace {

enum class Into : std::uint8_t { repeat, region };

struct Member {
    Node prefix{};
    std::uint64_t ending = 0;
    HeldField* place = nullptr;

    [[nodiscard]] std::pair<Node, std::uint64_t> group() const { return {prefix, ending}; }
};

std::size_t count_different(std::span<const HeldField> places) {
    absl::InlinedVector<std::uint64_t, 128> sorted;
    for (const auto& [holder, tag] : places) {
        sorted.push_back(pair_key(holder, tag));
    }
    std::sort(sorted.begin(), sorted.end());
    return static_cast<std::size_t>(std::unique(sorted.begin(), sorted.end()) - sorted.begin());
}

/// One pattern for all the holders of a group; `void_node` if only a region would do.
Node repeat_over(Nodes& nodes, std::span<const Member> group) {
    const Node prefix = group.front().prefix;
    const Move last = nodes[group.front().place->first].move;
    const bool end_alike = !repeats(last) && std::ranges::all_of(group, [&](const Member& member) {
        return member.place->first != prefix && nodes[member.place->first].move == last;
    });
    Move between{.kind = Step::Kind::repeat};
    for (const Member& member : group) {
        const Node holder = member.place->first;
        for (Node node = end_alike ? nodes[holder].parent : holder; node != prefix; node = nodes[node].parent) {
            between.widen(nodes[node].move);
        }
    }
    if (between.kind == Step::Kind::anything) {
        return void_node;
    }
    const Node repeated = between.count == 0 ? prefix : nodes.beyond(prefix, between);
    return end_alike ? nodes.child(repeated, last.tags[0]) : repeated;
}

/// How many places fewer there would be if the group had one holder.
std::size_t saving(const Nodes& nodes, std::span<const Member> group, Into into) {
    absl::InlinedVector<HeldField, 64> before;
    absl::InlinedVector<HeldField, 64> after;
    for (const Member& member : group) {
        before.push_back(*member.place);
        after.emplace_back(void_node, member.place->second);
    }
    const std::size_t fields = count_different(after);
    return count_different(before) -
           (into == Into::region && fields > nodes.limits().paths.fields_of_a_region ? 1 : fields);
}

/// Returns how many places it saved.
std::size_t merge_groups(Nodes& nodes, std::span<HeldField> places, unsigned depth, Into into, std::size_t excess) {
    std::vector<Member> members;
    for (HeldField& place : places) {
        const NodeInfo& info = nodes[place.first];
        const Node prefix = nodes.prefix(place.first, depth);
        // A repeat of once functions would name nothing.
        const bool keeps_start = depth > 0 || info.root != shared_root || into == Into::region;
        if (keeps_start && nodes[prefix].depth == depth && (into == Into::region || !info.is_region())) {
            const auto ending = info.cls != model::no_class ? nodes.rank(info.cls) : std::uint64_t(info.move.tags[0]);
            members.push_back({.prefix = prefix, .ending = into == Into::repeat ? ending : 0, .place = &place});
        }
    }
    std::ranges::stable_sort(members, [](const Member& a, const Member& b) { return a.group() < b.group(); });
    std::vector<std::pair<std::size_t, std::span<const Member>>> groups;
    for (auto first = members.begin(); first != members.end();) {
        const auto last =
            std::find_if(first, members.end(), [&](const Member& m) { return m.group() != first->group(); });
        if (const std::size_t saved = last - first > 1 ? saving(nodes, {first, last}, into) : 0; saved > 0) {
            groups.emplace_back(saved, std::span<const Member>(first, last));
        }
        first = last;
    }
    std::ranges::stable_sort(groups, std::greater(), [](const auto& group) { return group.first; });

    std::size_t saved = 0;
    for (auto group = groups.begin(); group != groups.end() && saved < excess; ++group) {
        const Node prefix = group->second.front().prefix;
        const Node name = into == Into::region ? nodes.region(prefix) : repeat_over(nodes, group->second);
        if (name == void_node) {
            continue;
        }
        absl::InlinedVector<HeldField, 64> fields;
        for (const Member& member : group->second) {
            member.place->first = name;
            fields.push_back(*member.place);
        }
        if (into == Into::region && count_different(fields) > nodes.limits().paths.fields_of_a_region) {
            std::ranges::for_each(group->second, [](const Member& member) { member.place->second = any_tag; });
        }
        saved += group->first;
    }
    return saved;
}

} // namespace

bool generalise(Nodes& nodes, std::span<HeldField> places, std::size_t limit) {
    std::size_t count = places.size() <= limit ? 0 : count_different(places);
    bool made_region = false;
    const auto merge_at = [&](unsigned depth, Into into) {
        if (count > limit && merge_groups(nodes, places, depth, into, count - limit) > 0) {
            count = count_different(places);
            made_region = made_region || into == Into::region;
        }
    };
    for (const Into into : {Into::repeat, Into::region}) {
        for (unsigned depth = nodes.limits().paths.common_prefix; depth > 0; --depth) {
            merge_at(depth, into);
        }
        merge_at(0, into);
    }
    return made_region;
}

} // namespace lens::alias
