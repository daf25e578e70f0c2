// Whether a dependency on the engine is still valid after an edit: see base/dependency.h.
#pragma once

#include "base/dependency.h"

namespace lens::alias {

class Analysis;

/// Whether such a dependency, or one of code, would be the same now, after edits to bodies alone. It may have to solve
/// summaries.
[[nodiscard]] bool still_holds(const Analysis& analysis, const Dependency& dependency);

} // namespace lens::alias
