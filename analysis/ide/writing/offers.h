// The actions on offer at a place.
#pragma once

#include "checks/core/finding.h"

#include <vector>

namespace lens::ide {

struct WritingActions {
    /// Each mends an error on the line of the place.
    std::vector<checks::Fix> fixes;
    std::vector<checks::Fix> rewrites;
};

} // namespace lens::ide
