// What the own and inherited preconditions of a routine say about the aliasing of its entities.
#pragma once

#include "alias/solver/analysis.h"
#include "checks/core/finding.h"
#include "checks/hazards/entities.h"

#include <vector>

namespace lens::checks {

/// The declarations whose preconditions are alternatives for a caller: those that introduce the routine, and those
/// that weaken it by `require else`.
[[nodiscard]] std::vector<const model::Declaration*> requiring_declarations(const model::Program& program,
                                                                            const model::Feature& routine);

struct RequiredPair {
    Pair pair;
    Related clause;
};

/// The pairs that the precondition compares and rules out.
[[nodiscard]] std::vector<RequiredPair> required_pairs(const alias::Analysis& analysis, const Entities& entities);

/// Whether no caller who meets the precondition can make the two one object.
[[nodiscard]] bool precondition_rules_out(const alias::Analysis& analysis, const Entities& entities, const Pair& pair);

} // namespace lens::checks
