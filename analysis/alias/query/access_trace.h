// What each instruction of a routine reads, writes and calls, from a distinct entry: the evidence behind a summary.
// Unknown calls are skipped. It is made on request, since summaries hold no positions.
#pragma once

#include "alias/solver/analysis.h"

#include <optional>

namespace lens::alias {

struct Access {
    enum class Kind : std::uint8_t { read, write };
    Kind kind = Kind::read;
    ir::Address at = 0;
    Path field; ///< In the entry state. Fields of objects that the routine creates are left out.
    /// Pairs of objects that a test on every way here has shown to be two.
    std::vector<std::pair<Path, Path>> cuts;
};

struct CallRecord {
    ir::Address at = 0;
    Routine callee;
    /// For the target and each argument, the objects of the entry state that it may be.
    std::vector<std::vector<Path>> operands;
    std::vector<std::pair<Path, Path>> cuts;
};

struct AccessTrace {
    std::shared_ptr<const ir::Routine> code;
    /// By address. A call has all the accesses of its callee, restored writes too, in no order among themselves.
    std::vector<Access> accesses;
    std::vector<CallRecord> calls;
};

enum class Noting : std::uint8_t { reads_and_writes, writes };

/// Not for `Scope::any_version`, which has no code of its own.
AccessTrace trace_of(const Analysis& analysis, const Routine& routine, Noting noting = Noting::reads_and_writes);

/// One instruction on the way from a routine down to an access.
struct CallStep {
    Routine routine;
    ir::Span span;
    Path field; ///< As that routine names it.
};

/// Leads down the calls to an instruction that reads or writes `field`, starting at address `from` if one is given.
/// The first step is in `routine` or, for `any_version`, in one of its versions. Empty if there is no such access.
std::vector<CallStep> witness_of(const Analysis& analysis, const Routine& routine, const Path& field, Access::Kind kind,
                                 std::optional<ir::Address> from = std::nullopt);

} // namespace lens::alias
