#include "alias/summary/non_aliasing.h"

#include "base/sorted.h"

#include <algorithm>

namespace lens::alias {
namespace {

/// A field and an entry node through which it is reached.
using Claims = std::vector<std::pair<Tag, Node>>;

Claims writers_in(const Space& space, const Outcome& outcome) {
    Claims writers;
    for (const AliasDiagram& exit : outcome.exits) {
        for (const Edge& edge : exit.edges) {
            if (space.nodes[edge.holder].is_entry()) {
                writers.emplace_back(edge.tag, edge.holder);
            }
        }
    }
    sort_unique(writers);
    return writers;
}

Claims users_in(const Space& space, const std::vector<Mention>& mentions) {
    Claims users;
    for (std::size_t i = constant_nodes; i < mentions.size(); ++i) {
        const NodeInfo& info = space.nodes[Node(i)];
        if (mentions[i] != Mention::exit || info.depth == 0) {
            continue;
        }
        if (info.is_region()) {
            users.emplace_back(any_tag, Node(i));
        }
        for (const Tag tag : info.move.listed()) {
            users.emplace_back(tag, repeats(info.move) ? Node(i) : info.parent);
        }
    }
    sort_unique(users);
    return users;
}

/// Whether it tells that some number is a copy, or was put back. Otherwise one number is like another.
bool tells_numbers_apart(const Space& space, const Outcome& outcome, const std::vector<Mention>& mentions) {
    for (std::size_t i = constant_nodes; i < mentions.size(); ++i) {
        if (mentions[i] == Mention::exit && space.nodes[Node(i)].scalar) {
            return true;
        }
    }
    const auto restores = [&](const Edge& edge) { return edge.value == no_value && space.nodes.is_number(edge.tag); };
    return std::ranges::any_of(outcome.exits,
                               [&](const AliasDiagram& exit) { return std::ranges::any_of(exit.edges, restores); });
}

class Rivals {
public:
    Rivals(const Space& space, const Claims& writers, const Claims& users)
        : nodes_(space.nodes), writers_(writers), users_(users), numbers_(space.nodes.size()) {
        for (const Claims* claims : {&writers, &users}) {
            for (const auto& [tag, node] : *claims) {
                std::size_t& number = numbers_[std::size_t(node)];
                number = number == 0 ? count_++ : number;
            }
        }
        tried_.resize(count_ * count_);
    }

    /// Adds the pairs of `writer` that were not tried before.
    void add(Tag tag, Node writer, std::vector<std::pair<Node, Node>>& pairs) {
        for (const Claims* claims : {&writers_, &users_}) {
            // A region is walked by links alone, so no scalar write can mislead it.
            if (tag != any_tag && (claims == &writers_ || !nodes_.is_scalar(tag))) {
                add(writer, of_field(*claims, any_tag), pairs);
            }
            add(writer, tag == any_tag ? std::span(*claims) : of_field(*claims, tag), pairs);
        }
    }

private:
    static std::span<const Claims::value_type> of_field(const Claims& claims, Tag tag) {
        return std::ranges::equal_range(claims, tag, {}, [](const auto& claim) { return claim.first; });
    }

    void add(Node writer, std::span<const Claims::value_type> claims, std::vector<std::pair<Node, Node>>& pairs) {
        for (const auto& [tag, other] : claims) {
            const auto [low, high] = std::minmax(numbers_[std::size_t(writer)], numbers_[std::size_t(other)]);
            auto tried = tried_[(low * count_) + high];
            if (!tried && !nodes_.intersect(writer, other) && nodes_.may_conform(writer, nodes_[other].cls)) {
                pairs.emplace_back(writer, other);
            }
            tried = true;
        }
    }

    const Nodes& nodes_;
    const Claims& writers_;
    const Claims& users_;
    std::vector<std::size_t> numbers_; ///< By node; 0 for one with no claim.
    std::size_t count_ = 1;
    std::vector<bool> tried_; ///< By the numbers of a pair.
};

} // namespace

std::vector<Mention> mentions_in(const Space& space, const Outcome& outcome) {
    std::vector<Mention> mentions(space.nodes.size());
    const auto mark = [&](Node node, Mention mention) {
        while (mentions[std::size_t(node)] < mention) {
            mentions[std::size_t(node)] = mention;
            node = space.nodes[node].depth > 0 ? space.nodes[node].parent : node;
        }
    };
    const auto mark_value = [&](Value value) {
        for (const Node node : space.values.members(value)) {
            mark(node, Mention::exit);
        }
    };
    for (const AliasDiagram& exit : outcome.exits) {
        mark_value(exit.slots.front().value);
        for (const Fact& fact : exit.facts) {
            mark(fact.a, Mention::exit);
            mark(fact.b, Mention::exit);
        }
        for (const Edge& edge : exit.edges) {
            mark(edge.holder, Mention::exit);
            mark_value(edge.value);
        }
    }
    for (const Touch& read : outcome.reads) {
        mark(read.holder, Mention::read);
    }
    return mentions;
}

Contest contest_in(const Space& space, const Outcome& outcome, const std::vector<Mention>& mentions) {
    Contest contest;
    const Claims writers = writers_in(space, outcome);
    if (writers.empty()) {
        return contest;
    }
    const Claims users = users_in(space, mentions);
    Rivals rivals(space, writers, users);
    for (const auto& [tag, writer] : writers) {
        if (!space.nodes.is_number(tag)) {
            rivals.add(tag, writer, contest.links);
        }
    }
    if (tells_numbers_apart(space, outcome, mentions)) {
        for (const auto& [tag, writer] : writers) {
            if (space.nodes.is_number(tag)) {
                rivals.add(tag, writer, contest.numbers);
            }
        }
    }
    return contest;
}

bool has_contested_links(const Space& space, const Outcome& outcome) {
    return !contest_in(space, outcome, mentions_in(space, outcome)).links.empty();
}

} // namespace lens::alias
