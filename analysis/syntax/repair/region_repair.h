// Repairs one region of a class, so that the automaton can go on after it.
#pragma once

#include "syntax/lr/automaton.h"
#include "syntax/repair/region.h"
#include "syntax/repair/repair_step.h"

#include <cstddef>
#include <string_view>
#include <vector>

namespace lens::syntax {

struct RegionRepair {
    Progress after;
    std::vector<Patch> patches;
    std::vector<SyntaxError> errors;
    /// The starts of the items that were closed because of their indentation.
    std::vector<text::Offset> closed_items;
};

/// Reads at least one token of a region that has any. It may stop early, before a further feature.
[[nodiscard]] RegionRepair repair_region(Automaton& automaton, std::string_view text, const RecoveryRegion& region,
                                         Progress before);

/// Drops all the text that is left, and ends the class.
[[nodiscard]] Patch abandon(Automaton& automaton, std::string_view text, Progress before);

/// A feature or the heading of a feature clause is complete, and no notes have begun.
[[nodiscard]] inline bool can_start_feature(Automaton& automaton, Automaton::State state) {
    return automaton.accepts(state, "feature") && automaton.accepts(state, "frozen f do end feature");
}

} // namespace lens::syntax
