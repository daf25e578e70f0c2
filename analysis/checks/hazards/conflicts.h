// A conflict is a write to `p.s` and a later read or write of `q.s`: were `p` and `q` one object, the first would reach
// the second. Guards are respected at any depth of calls. Preconditions are not looked at.
#pragma once

#include "alias/query/access_trace.h"
#include "checks/hazards/entities.h"
#include "frames/cache/inference.h"

#include <optional>
#include <vector>

namespace lens::checks {

struct Conflict {
    Pair pair;
    alias::Path written;
    alias::Path later;
    alias::Access::Kind later_kind = alias::Access::Kind::read;
    /// Equal if both happen within one call, or in two turns of a loop.
    ir::Address write_at = 0;
    ir::Address later_at = 0;
};

/// A conflict of some routine, and the calls that lead down to the routine in whose own text it lies.
struct Evidence {
    struct Level {
        alias::Routine routine;
        Conflict conflict;
    };
    std::vector<Level> levels; ///< Never empty.

    [[nodiscard]] const Pair& pair() const { return levels.front().conflict.pair; }
};

/// The plainest conflict of one of the candidate pairs, if it has any. The routine may be an `any_version`.
[[nodiscard]] const std::optional<Evidence>& conflict_of(const frames::Inference& inference,
                                                         const alias::Routine& routine, const Pair& pair);

} // namespace lens::checks
