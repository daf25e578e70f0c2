#include "alias/domain/walk.h"

#include <algorithm>

namespace lens::alias {
namespace {

class Walk {
public:
    Walk(AnalysisContext& context, const AliasDiagram& diagram, const Move& repeat)
        : context_(context), diagram_(diagram), repeat_(repeat), pass_(context.sets), met_(context.nodes.size()) {}

    /// The fresh nodes that it comes to, and the paths, each of which ends in the repeat.
    NodeList from(PointsTo start) && {
        arrive(start);
        absl::InlinedVector<Untaken, 64> untaken;
        for (const Edge& edge : diagram_.edges) {
            if (repeat_.takes(edge.tag) && !context_.nodes.is_scalar(edge.tag) && edge.value != points_to(void_node)) {
                untaken.push_back({.edge = &edge});
            }
        }
        for (std::size_t before = 0; before != fresh_.size() + paths_.size();) {
            before = fresh_.size() + paths_.size();
            context_.steps += 1 + (untaken.size() * (1 + (paths_.size() / 8)) / 4);
            auto* kept = untaken.begin();
            for (Untaken& each : untaken) {
                if (leads_on(each)) {
                    arrive(each.edge->value);
                } else {
                    *kept++ = each;
                }
            }
            untaken.erase(kept, untaken.end());
        }
        fresh_.insert(fresh_.end(), paths_.begin(), paths_.end());
        return std::move(fresh_);
    }

private:
    struct Untaken {
        const Edge* edge = nullptr;
        std::size_t paths_tried = 0;
    };

    bool leads_on(Untaken& untaken) const {
        const Node holder = untaken.edge->holder;
        if (context_.nodes[holder].is_fresh()) {
            return met_[std::size_t(holder)];
        }
        const auto meets = [&](Node node) { return may_be_same(context_, diagram_, holder, node); };
        const std::span<const Node> untried = std::span(paths_).subspan(untaken.paths_tried);
        untaken.paths_tried = paths_.size();
        return std::ranges::any_of(untried, meets) ||
               (!context_.nodes[holder].is_entry() && std::ranges::any_of(fresh_, meets));
    }

    void arrive(PointsTo value) {
        if (!pass_.meets_first(value)) {
            return;
        }
        for (const Node member : context_.sets.members(value)) {
            if (std::exchange(met_[std::size_t(member)], true)) {
                continue;
            }
            if (context_.nodes[member].kind != NodeInfo::Kind::materialised) {
                arrive_at(member);
                continue;
            }
            for (const Node choice : context_.nodes.choices(member)) {
                arrive(points_to(choice));
            }
        }
    }

    void arrive_at(Node node) {
        Nodes& nodes = context_.nodes;
        const auto takes_in = [&](Node path) { return nodes[path].is_region() && nodes.covers(path, node); };
        if (nodes[node].is_fresh()) {
            fresh_.push_back(node);
        } else if (nodes[node].is_entry() && !nodes[node].scalar && std::ranges::none_of(paths_, takes_in)) {
            const Node path = nodes.beyond(node, repeat_);
            if (std::ranges::find(paths_, path) == paths_.end()) {
                paths_.push_back(path);
            }
        }
    }

    AnalysisContext& context_;
    const AliasDiagram& diagram_;
    const Move& repeat_;
    PointsToSets::Pass pass_;
    absl::InlinedVector<bool, 1024> met_; ///< By node. The diagram holds none that the walk itself makes.
    NodeList fresh_, paths_;
};

} // namespace

PointsTo follow(AnalysisContext& context, const AliasDiagram& diagram, PointsTo from, const Move& repeat) {
    NodeList found = Walk(context, diagram, repeat).from(from);
    // The walk may end on a void field, and a generic field may hold a scalar.
    found.push_back(void_node);
    const auto is_generic = [&](Tag tag) { return context.nodes.field(tag).holds == model::no_class; };
    if (repeat.kind == Step::Kind::anything || std::ranges::any_of(repeat.listed(), is_generic)) {
        found.push_back(scalar_node);
    }
    return context.sets.of(found);
}

} // namespace lens::alias
