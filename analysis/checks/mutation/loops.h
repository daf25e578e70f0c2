// The loops of a routine, in its code and in its text.
#pragma once

#include "ir/cfg.h"
#include "model/classes/program.h"

#include <optional>
#include <vector>

namespace lens::checks {

struct LoopSite {
    ir::Address start = 0, end = 0;
    syntax::Node node;                     ///< A `loop` or a `quantifier`.
    std::optional<ir::Address> new_cursor; ///< Of an `across`, the call that starts it.

    [[nodiscard]] bool contains(ir::Address at) const { return start <= at && at < end; }
};

/// An outer loop comes before those in it.
[[nodiscard]] std::vector<LoopSite> loops_of(const model::Program& program, model::FeatureId declaration,
                                             const ir::Code& code);

/// Whether a turn can run `at` and lead to another, without setting a flag or a reference that `until` tests.
[[nodiscard]] bool goes_on_after(const ir::Code& code, const ir::Cfg& cfg, const LoopSite& loop, ir::Address at);

} // namespace lens::checks
