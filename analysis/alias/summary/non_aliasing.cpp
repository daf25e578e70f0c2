#include "alias/summary/non_aliasing.h"

#include "base/sorted.h"

#include <algorithm>

namespace lens::alias {
namespace {

/// A field and an entry node through which it is reached.
using Claims = std::vector<std::pair<Tag, Node>>;

Claims writers_in(const AnalysisContext& context, const Outcome& outcome) {
    Claims writers;
    for (const AliasDiagram& exit : outcome.exits) {
        for (const Edge& edge : exit.edges) {
            if (context.nodes[edge.holder].is_entry()) {
                writers.emplace_back(edge.tag, edge.holder);
            }
        }
    }
    sort_unique(writers);
    return writers;
}

Claims users_in(const AnalysisContext& context, const std::vector<Mention>& mentions) {
    Claims users;
    for (std::size_t i = constant_nodes; i < mentions.size(); ++i) {
        const NodeInfo& info = context.nodes[Node(i)];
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
bool tells_numbers_apart(const AnalysisContext& context, const Outcome& outcome, const std::vector<Mention>& mentions) {
    for (std::size_t i = constant_nodes; i < mentions.size(); ++i) {
        if (mentions[i] == Mention::exit && context.nodes[Node(i)].scalar) {
            return true;
        }
    }
    const auto restores = [&](const Edge& edge) { return edge.value == no_value && context.nodes.is_number(edge.tag); };
    return std::ranges::any_of(outcome.exits,
                               [&](const AliasDiagram& exit) { return std::ranges::any_of(exit.edges, restores); });
}

class DistinctPairs {
public:
    DistinctPairs(const AnalysisContext& context, const Claims& writers, const Claims& users)
        : nodes_(context.nodes), writers_(writers), users_(users), numbers_(context.nodes.size()) {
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
            // A region is walked by links alone, so no scalar write can violate an assumption about it.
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

std::vector<Mention> mentions_in(const AnalysisContext& context, const Outcome& outcome) {
    std::vector<Mention> mentions(context.nodes.size());
    const auto mark = [&](Node node, Mention mention) {
        while (mentions[std::size_t(node)] < mention) {
            mentions[std::size_t(node)] = mention;
            node = context.nodes[node].depth > 0 ? context.nodes[node].parent : node;
        }
    };
    const auto mark_value = [&](PointsTo value) {
        for (const Node node : context.sets.members(value)) {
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
    for (const FieldAccess& read : outcome.reads) {
        mark(read.holder, Mention::read);
    }
    return mentions;
}

NonAliasing non_aliasing_in(const AnalysisContext& context, const Outcome& outcome,
                            const std::vector<Mention>& mentions) {
    NonAliasing assumed;
    const Claims writers = writers_in(context, outcome);
    if (writers.empty()) {
        return assumed;
    }
    const Claims users = users_in(context, mentions);
    DistinctPairs found(context, writers, users);
    for (const auto& [tag, writer] : writers) {
        if (!context.nodes.is_number(tag)) {
            found.add(tag, writer, assumed.links);
        }
    }
    if (tells_numbers_apart(context, outcome, mentions)) {
        for (const auto& [tag, writer] : writers) {
            if (context.nodes.is_number(tag)) {
                found.add(tag, writer, assumed.numbers);
            }
        }
    }
    return assumed;
}

bool assumes_distinct_links(const AnalysisContext& context, const Outcome& outcome) {
    return !non_aliasing_in(context, outcome, mentions_in(context, outcome)).links.empty();
}

} // namespace lens::alias
