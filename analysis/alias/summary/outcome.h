// The end of one run of the calculus, from which a summary is made.
#pragma once

#include "alias/domain/diagram.h"

namespace lens::alias {

/// Each diagram has one slot, the result.
struct Outcome {
    Diagrams exits;
    std::vector<FieldAccess> reads;
    bool assumes_tree = false;
    bool calls_agents = false;
    bool skips = false;
};

} // namespace lens::alias
