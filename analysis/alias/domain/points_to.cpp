#include "alias/domain/points_to.h"

#include "alias/domain/generalise.h"
#include "base/sorted.h"

#include <algorithm>

namespace lens::alias {

bool PointsToSets::has(PointsTo value, Node node) const {
    const Members all = members(value);
    return std::binary_search(all.begin(), all.end(), node);
}

Node PointsToSets::singleton_of(PointsTo value) const {
    Node found = void_node;
    for (const Node node : members(value)) {
        if (nodes_[node].is_object()) {
            if (found != void_node || !nodes_[node].singleton) {
                return void_node;
            }
            found = node;
        }
    }
    return found;
}

void PointsToSets::normalise(std::vector<Node>& nodes) const {
    const auto scalar = [&](Node node) { return nodes_[node].scalar; };
    if (std::ranges::count_if(nodes, scalar) > 1) {
        std::erase_if(nodes, scalar);
        nodes.insert(std::ranges::lower_bound(nodes, scalar_node), scalar_node);
    }
    // Most pairs part at their roots, and a pattern covers only paths.
    absl::InlinedVector<Node*, 64> paths;
    absl::InlinedVector<ir::Var, 64> roots;
    bool has_pattern = false;
    for (Node& node : nodes) {
        if (const NodeInfo& info = nodes_[node]; info.is_entry()) {
            paths.push_back(&node);
            roots.push_back(info.root);
            has_pattern = has_pattern || info.summary_path;
        }
    }
    if (!has_pattern) {
        return;
    }
    constexpr Node gone{~0U};
    for (std::size_t whole = 0; whole < paths.size(); ++whole) {
        if (*paths[whole] == gone || !nodes_[*paths[whole]].summary_path) {
            continue;
        }
        for (std::size_t part = 0; part < paths.size(); ++part) {
            if (roots[part] == roots[whole] && part != whole && nodes_.covers(*paths[whole], *paths[part])) {
                *paths[part] = gone;
                roots[part] = ir::no_var;
            }
        }
    }
    std::erase(nodes, gone);
}

void PointsToSets::shorten(std::vector<Node>& nodes) {
    const auto is_path = [&](Node node) { return nodes_[node].is_entry() && !nodes_[node].scalar; };
    if (static_cast<std::size_t>(std::ranges::count_if(nodes, is_path)) <= nodes_.limits().paths.in_a_set) {
        return;
    }
    absl::InlinedVector<HeldField, 32> places;
    for (const Node node : nodes) {
        if (is_path(node)) {
            places.emplace_back(node, any_tag);
        }
    }
    std::erase_if(nodes, is_path);
    generalise(nodes_, places, nodes_.limits().paths.in_a_set / 2);
    std::ranges::transform(places, std::back_inserter(nodes), &HeldField::first);
    sort_unique(nodes);
    normalise(nodes);
}

void PointsToSets::start_gathering() {
    while (tallies_.size() < nodes_.size()) {
        tallies_.push_back({.salt = combine(combine(combine(0, tallies_.size()), 0), 0)});
    }
    ++round_;
    gathering_.clear();
    sum_ = 0;
}

inline void PointsToSets::gather(Node node) {
    Tally& tally = tallies_[static_cast<std::size_t>(node)];
    if (std::exchange(tally.round, round_) != round_) {
        gathering_.push_back(node);
        sum_ += tally.salt;
    }
}

PointsTo PointsToSets::intern(std::span<const Node> nodes) {
    const auto is_made = [&](Node node) { return nodes_[node].is_made(); };
    const auto made = static_cast<std::size_t>(std::ranges::count_if(nodes, is_made));
    Node* kept = std::pmr::polymorphic_allocator<Node>(&arena_).allocate(nodes.size() + made);
    std::ranges::copy_if(nodes, std::ranges::copy(nodes, kept).out, is_made);
    sets_.push_back({.nodes = kept, .size = std::uint32_t(nodes.size()), .made = std::uint32_t(made)});
    return PointsTo(std::uint32_t(no_value) + sets_.size() - 1);
}

/// A set is looked up as it comes, so each is normalised once.
PointsTo PointsToSets::gathered() {
    if (gathering_.size() <= 1) {
        return gathering_.empty() ? no_value : points_to(gathering_.front());
    }
    const Fingerprint raw = sum_;
    if (const auto known = interned_.find(raw); known != interned_.end()) {
        return known->second;
    }
    std::vector<Node> nodes = std::move(gathering_);
    std::sort(nodes.begin(), nodes.end());
    normalise(nodes);
    shorten(nodes);
    start_gathering();
    for (const Node node : nodes) {
        sum_ += tallies_[static_cast<std::size_t>(node)].salt;
    }
    PointsTo value = points_to(nodes.front());
    if (nodes.size() > 1) {
        const auto [found, added] = interned_.try_emplace(sum_);
        value = added ? found->second = intern(nodes) : found->second;
    }
    if (sum_ != raw) {
        interned_.emplace(raw, value);
    }
    gathering_ = std::move(nodes);
    return value;
}

PointsTo PointsToSets::of(std::span<const Node> nodes) {
    start_gathering();
    for (const Node node : nodes) {
        gather(node);
    }
    return gathered();
}

PointsTo PointsToSets::join(std::span<const PointsTo> values) {
    start_gathering();
    for (const PointsTo value : values) {
        if (value < no_value || std::exchange(sets_[index_of(value)].round, round_) != round_) {
            for (const Node node : members(value)) {
                gather(node);
            }
        }
    }
    return gathered();
}

PointsTo PointsToSets::join_apart(PointsTo a, PointsTo b) {
    if (is_scalar(a) && is_scalar(b)) {
        return points_to(scalar_node);
    }
    const auto [found, added] = unions_.try_emplace(pair_key(std::min(a, b), std::max(a, b)));
    if (added) {
        found->second = join(std::array{a, b});
    }
    return found->second;
}

} // namespace lens::alias
