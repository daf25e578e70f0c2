#include "alias/query/snapshots.h"

#include <algorithm>

namespace lens::alias {
namespace {

template <typename List> std::shared_ptr<const List> shared(const List& list, std::shared_ptr<const List> before) {
    return before && *before == list ? std::move(before) : std::make_shared<const List>(list);
}

} // namespace

Snapshots::Snapshots(std::span<const ir::Address> watched) {
    for (const ir::Address at : watched) {
        states_[at];
    }
}

Snapshots::Snapshot Snapshots::snapshot_of(const AliasDiagram& diagram, const Snapshot& before) {
    return {.slots = shared(diagram.slots, before.slots),
            .edges = shared(diagram.edges, before.edges),
            .facts = shared(diagram.facts, before.facts),
            .reachability = diagram.reachability};
}

void Snapshots::add(ir::Address at, const Diagrams& state) {
    const auto found = states_.find(at);
    if (found == states_.end()) {
        return;
    }
    latest_.resize(std::max(latest_.size(), state.size()));
    const auto best = std::ranges::min_element(state, {}, &AliasDiagram::reachability);
    for (std::size_t i = 0; i < state.size(); ++i) {
        if (state[i].reachability == best->reachability) {
            latest_[i] = snapshot_of(state[i], latest_[i]);
            found->second.push_back(latest_[i]);
        }
    }
}

void Snapshots::replace_all(const AliasDiagram& diagram) {
    const Snapshot only = snapshot_of(diagram, {});
    for (auto& [at, state] : states_) {
        state = {only};
    }
}

Diagrams Snapshots::diagrams(ir::Address at) const {
    Diagrams all;
    for (const Snapshot& each : states_.at(at)) {
        all.push_back(
            {.slots = *each.slots, .edges = *each.edges, .facts = *each.facts, .reachability = each.reachability});
    }
    return all;
}

} // namespace lens::alias
