// The diagrams that a run had at some of its addresses. One instruction changes little, so each diagram shares with the
// one before it the lists that are equal.
#pragma once

#include "alias/domain/diagram.h"

#include <map>
#include <memory>

namespace lens::alias {

class Snapshots {
public:
    explicit Snapshots(std::span<const ir::Address> watched);

    /// Keeps the diagrams of the best reachability, if `at` is watched.
    void add(ir::Address at, const Diagrams& state);
    /// Lets `diagram` stand for every state.
    void replace_all(const AliasDiagram& diagram);

    [[nodiscard]] bool watches_beyond(ir::Address at) const { return !states_.empty() && at < states_.rbegin()->first; }
    /// These two throw `std::out_of_range` for an address that is not watched.
    [[nodiscard]] bool is_reached(ir::Address at) const { return !states_.at(at).empty(); }
    [[nodiscard]] Diagrams diagrams(ir::Address at) const;

private:
    struct Snapshot {
        std::shared_ptr<const std::vector<Slot>> slots;
        std::shared_ptr<const std::vector<Edge>> edges;
        std::shared_ptr<const std::vector<Fact>> facts;
        Reachability reachability = Reachability::reachable;
    };

    static Snapshot snapshot_of(const AliasDiagram& diagram, const Snapshot& before);

    std::map<ir::Address, std::vector<Snapshot>> states_;
    std::vector<Snapshot> latest_; ///< By position in a set of diagrams.
};

} // namespace lens::alias
