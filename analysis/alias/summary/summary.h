// What a routine does, in terms of its entry nodes: the diagrams in which it ends, and what it reads.
//
// A summary holds no position and nothing of its run, and is in a canonical order, so that an edit which leaves the
// effect alone gives the same fingerprint.
#pragma once

#include "alias/summary/outcome.h"

#include <memory>

namespace lens::alias {

struct Summary {
    /// Into `vertices`. The constants come first, under their own numbers; parents come before children.
    using Index = std::uint16_t;

    struct Vertex {
        NodeInfo::Kind kind = NodeInfo::Kind::constant;
        bool singleton = false;
        bool only_read = false; ///< No exit mentions it.
        ir::Var root = ir::no_var;
        Move move;        ///< Its tags index `fields`.
        Index parent = 0; ///< For a fresh vertex, into `allocations`; 0 for a root.
    };

    /// A slice of `members`.
    struct Set {
        std::uint32_t first = 0, count = 0;
    };

    struct Change {
        Tag tag{};
        bool keeps = true;
        Index holder = 0;
        Set value;
    };

    struct Exit {
        Set result;
        std::vector<std::pair<Index, Index>> equalities; ///< It is taken only where these are equal.
        std::vector<Change> changes; ///< Those that keep come first, as the others already allow for them.
    };

    struct Read {
        Tag tag{};
        Index holder = 0;
    };

    std::vector<ir::Field> fields;
    std::vector<AllocationSite> allocations;
    std::vector<Vertex> vertices;
    std::vector<Index> members;
    std::vector<Exit> exits;
    std::vector<Read> reads;

    /// Entry vertices that were taken for two objects, where one has a field written that the other has read or
    /// written. The summary is wrong for a call that makes them one.
    std::vector<std::pair<Index, Index>> assumed_distinct;
    /// How many of them come first, and are about more than numbers: a link, or a boolean that may decide a branch.
    std::uint32_t distinct_links = 0;
    /// There are such pairs inside one pattern too, where they can no longer be told apart.
    bool assumes_tree = false;
    bool havocked = false;     ///< An exit mentions a region, and it is large or lets any field change.
    bool overwrites = false;   ///< An exception on the way may leave a value that no exit has.
    bool calls_agents = false; ///< It calls an agent that it was given.
    bool skips = false;        ///< It passed over an unknown call, so it is not all that can happen.
    Reachability reachability = Reachability::reachable; ///< Of all its exits.
    Fingerprint fingerprint = 0;

    [[nodiscard]] std::span<const Index> operator[](Set set) const {
        return std::span(members).subspan(set.first, set.count);
    }
    [[nodiscard]] const ir::Field& field(Tag tag) const { return fields[static_cast<std::size_t>(tag)]; }
    [[nodiscard]] bool is_entry(Index vertex) const { return vertices[vertex].kind == NodeInfo::Kind::entry; }
    [[nodiscard]] Path path(Index entry) const;
};

/// Throws `OutOfBudget` if it would have more vertices than an `Index` can number.
std::shared_ptr<const Summary> summary_of(AnalysisContext& context, const Outcome& outcome);

} // namespace lens::alias
