// The marked code and the probes of the routine last asked about, so that moving about in one routine is quick.
// It notices by itself when the project has changed, and never alters an answer. For one thread at a time.
#pragma once

#include <memory>

namespace lens::ide {

class ProbedRoutine;

struct RoutineCache {
    std::shared_ptr<ProbedRoutine> last;
};

} // namespace lens::ide
