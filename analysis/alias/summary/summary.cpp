#include "alias/summary/summary.h"

#include "alias/domain/limits.h"
#include "alias/summary/non_aliasing.h"
#include "base/sorted.h"
#include "model/classes/program.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace lens::alias {
namespace {

using Index = Summary::Index;

class Writer {
public:
    Writer(AnalysisContext& context, const Outcome& outcome)
        : context_(context), outcome_(outcome), mentions_(mentions_in(context, outcome)), indices_(mentions_.size()) {}

    Summary write() && {
        number_fields();
        number_vertices();
        for (const AliasDiagram& exit : outcome_.exits) {
            write_exit(exit);
        }
        summary_.reads.reserve(outcome_.reads.size());
        for (const FieldAccess& read : outcome_.reads) {
            summary_.reads.push_back({.tag = tag(read.tag), .holder = index(read.holder)});
        }
        std::ranges::sort(summary_.reads, {}, [](const auto& read) { return std::pair(read.holder, read.tag); });
        if (context_.nodes.entry() != Entry::any) {
            write_non_aliasing();
            summary_.assumes_tree = outcome_.assumes_tree;
        }
        const auto havocs = [&](const AliasDiagram& exit) { return !exit.edges_of(any_tag).empty(); };
        summary_.havocked =
            summary_.havocked && (summary_.vertices.size() > context_.limits.summaries.vertices_beside_a_region ||
                                  std::ranges::any_of(outcome_.exits, havocs));
        summary_.overwrites = context_.overwrites;
        summary_.calls_agents = outcome_.calls_agents;
        summary_.skips = outcome_.skips;
        summary_.reachability = outcome_.exits.empty()
                                    ? Reachability::reachable
                                    : std::min(outcome_.exits.front().reachability, Reachability::failed);
        summary_.members.shrink_to_fit();
        summary_.exits.shrink_to_fit();
        summary_.fingerprint = fingerprint();
        return std::move(summary_);
    }

private:
    [[nodiscard]] Index index(Node node) const { return indices_[std::size_t(node)]; }
    [[nodiscard]] Tag tag(Tag local) const { return tags_[std::size_t(local)]; }

    void number_fields() {
        std::vector<Tag> used;
        for (std::size_t i = constant_nodes; i < mentions_.size(); ++i) {
            if (mentions_[i] != Mention::none) {
                std::ranges::copy(context_.nodes[Node(i)].move.listed(), std::back_inserter(used));
            }
        }
        for (const AliasDiagram& exit : outcome_.exits) {
            std::ranges::transform(exit.edges, std::back_inserter(used), &Edge::tag);
        }
        std::ranges::transform(outcome_.reads, std::back_inserter(used), &FieldAccess::tag);
        used.push_back(any_tag);
        sort_unique(used);
        tags_.resize(std::size_t(used.back()) + 1);
        std::ranges::sort(used.begin() + 1, used.end(), {}, [&](Tag each) { return context_.nodes.field(each).id; });
        summary_.fields.reserve(used.size());
        for (const Tag each : used) {
            tags_[std::size_t(each)] = Tag(summary_.fields.size());
            summary_.fields.push_back(context_.nodes.field(each));
        }
    }

    [[nodiscard]] Move renumbered(Move move) const {
        const auto listed = std::span(move.tags).first(std::min<std::size_t>(move.count, Move::capacity));
        std::ranges::transform(listed, listed.begin(), [&](Tag each) { return tag(each); });
        std::ranges::stable_sort(listed);
        return move;
    }

    /// Entry nodes by depth and then by path, fresh ones in the order of their making.
    void number_vertices() {
        struct Ranked {
            unsigned level;
            Fingerprint key;
            Node node;
        };
        std::vector<Ranked> order;
        std::vector<Fingerprint> keys(mentions_.size());
        for (std::size_t i = constant_nodes; i < mentions_.size(); ++i) {
            const NodeInfo& info = context_.nodes[Node(i)];
            if (mentions_[i] == Mention::none) {
                continue;
            }
            keys[i] = info.is_fresh()   ? i
                      : info.depth == 0 ? std::uint64_t(info.root)
                                        : fingerprint(keys[std::size_t(info.parent)], renumbered(info.move));
            order.push_back({.level = info.is_fresh() ? 0U : info.depth + 1U, .key = keys[i], .node = Node(i)});
        }
        if (constant_nodes + order.size() >= std::numeric_limits<Index>::max()) {
            throw OutOfBudget();
        }
        std::ranges::sort(order, {}, [](const Ranked& each) { return std::pair(each.level, each.key); });

        std::iota(indices_.begin(), indices_.begin() + constant_nodes, 0);
        summary_.vertices.reserve(constant_nodes + order.size());
        summary_.vertices.resize(constant_nodes);
        for (const auto& [level, key, node] : order) {
            const NodeInfo& info = context_.nodes[node];
            indices_[std::size_t(node)] = Index(summary_.vertices.size());
            summary_.vertices.push_back(
                {.kind = info.kind,
                 .singleton = info.singleton,
                 .only_read = mentions_[std::size_t(node)] == Mention::read,
                 .root = info.root,
                 .move = renumbered(info.move),
                 .parent = info.is_fresh() ? Index(summary_.allocations.size()) : index(info.parent)});
            summary_.havocked =
                summary_.havocked || (info.is_region() && mentions_[std::size_t(node)] == Mention::exit);
            if (info.is_fresh()) {
                summary_.allocations.push_back(context_.nodes.allocation(node));
            }
        }
    }

    Summary::Set write_set(PointsTo value) {
        const auto [found, added] = sets_.try_emplace(value);
        if (added) {
            std::vector<Index>& members = summary_.members;
            const auto first = std::uint32_t(members.size());
            for (const Node node : context_.sets.members(value)) {
                members.push_back(index(node));
            }
            std::sort(members.begin() + first, members.end());
            found->second = {.first = first, .count = std::uint32_t(members.size()) - first};
        }
        return found->second;
    }

    void write_exit(const AliasDiagram& diagram) {
        std::vector<Edge> edges = diagram.edges;
        std::ranges::sort(edges, {}, [&](const Edge& e) { return std::tuple(!e.keeps, index(e.holder), tag(e.tag)); });
        Summary::Exit& exit = summary_.exits.emplace_back();
        exit.result = write_set(diagram.slots.front().value);
        for (const Fact& fact : diagram.facts) {
            exit.equalities.emplace_back(index(fact.a), index(fact.b));
        }
        exit.changes.reserve(edges.size());
        for (const Edge& edge : edges) {
            exit.changes.push_back({.tag = tag(edge.tag),
                                    .keeps = edge.keeps,
                                    .holder = index(edge.holder),
                                    .value = write_set(edge.value)});
        }
    }

    void write_non_aliasing() {
        const NonAliasing assumed = non_aliasing_in(context_, outcome_, mentions_);
        summary_.assumed_distinct.reserve(assumed.links.size() + assumed.numbers.size());
        for (const auto* pairs : {&assumed.links, &assumed.numbers}) {
            const auto first = static_cast<std::ptrdiff_t>(summary_.assumed_distinct.size());
            for (const auto& [a, b] : *pairs) {
                summary_.assumed_distinct.emplace_back(std::min(index(a), index(b)), std::max(index(a), index(b)));
            }
            std::sort(
                summary_.assumed_distinct.begin() + first, summary_.assumed_distinct.end(),
                [](const auto& x, const auto& y) { return pair_key(x.first, x.second) < pair_key(y.first, y.second); });
        }
        summary_.distinct_links = std::uint32_t(assumed.links.size());
    }

    template <typename... Numbers> static Fingerprint mixed(Fingerprint seed, Numbers... numbers) {
        ((seed = combine(seed, static_cast<std::uint64_t>(numbers))), ...);
        return seed;
    }

    static Fingerprint fingerprint(Fingerprint seed, const Move& move) {
        for (const Tag tag : move.listed()) {
            seed = mixed(seed, tag);
        }
        return mixed(seed, move.kind);
    }

    [[nodiscard]] Fingerprint fingerprint() const {
        Fingerprint all = mixed(0, context_.nodes.entry(), summary_.assumes_tree, summary_.overwrites,
                                summary_.calls_agents, summary_.reachability, summary_.distinct_links, summary_.skips);
        // Each item is mixed by itself, so that a processor can work on several at once.
        for (const ir::Field& field : summary_.fields) {
            all = mixed(all, mixed(field.name.fingerprint(), field.id, pair_key(field.holds, field.owner),
                                   pair_key(field.content, field.flat)));
        }
        for (const AllocationSite& allocation : summary_.allocations) {
            all = mixed(all, allocation.cls, allocation.exact, allocation.agent.feature, allocation.agent.cls,
                        allocation.agent.scope, allocation.agent.part);
        }
        for (const Summary::Vertex& vertex : summary_.vertices) {
            const unsigned form = (unsigned(vertex.kind) * 4) + (vertex.singleton ? 2 : 0) + (vertex.only_read ? 1 : 0);
            all = mixed(all, fingerprint(mixed(form, pair_key(vertex.root, vertex.parent)), vertex.move));
        }
        for (const Index member : summary_.members) {
            all = mixed(all, member);
        }
        for (const Summary::Exit& exit : summary_.exits) {
            all = mixed(all, exit.result.first, exit.result.count, exit.changes.size());
            for (const auto& [a, b] : exit.equalities) {
                all = mixed(all, a, b);
            }
            for (const Summary::Change& change : exit.changes) {
                all = mixed(all, mixed(pair_key(change.tag, change.keeps), change.holder,
                                       pair_key(change.value.first, change.value.count)));
            }
        }
        for (const Summary::Read& read : summary_.reads) {
            all = mixed(all, pair_key(read.tag, read.holder));
        }
        for (const auto& [a, b] : summary_.assumed_distinct) {
            all = mixed(all, pair_key(a, b));
        }
        return all;
    }

    AnalysisContext& context_;
    const Outcome& outcome_;
    std::vector<Mention> mentions_;
    std::vector<Index> indices_;
    std::vector<Tag> tags_;
    absl::flat_hash_map<PointsTo, Summary::Set> sets_;
    Summary summary_;
};

} // namespace

Path Summary::path(Index entry) const {
    Path made{.root = vertices[entry].root};
    std::size_t length = 0;
    for (Index step = entry; vertices[step].parent != 0; step = vertices[step].parent) {
        ++length;
    }
    made.steps.reserve(length + 1); // Most paths get a field added.
    for (; vertices[entry].parent != 0; entry = vertices[entry].parent) {
        const Move& move = vertices[entry].move;
        Step& step = made.steps.emplace_back();
        step.kind = move.kind;
        for (const Tag tag : move.listed()) {
            step.fields.push_back(field(tag));
        }
    }
    std::ranges::reverse(made.steps);
    return made;
}

std::shared_ptr<const Summary> summary_of(AnalysisContext& context, const Outcome& outcome) {
    return std::make_shared<const Summary>(Writer(context, outcome).write());
}

} // namespace lens::alias
