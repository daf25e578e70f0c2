// Where the dependencies on the engine are asked again after an edit: see base/dependency.h.
#pragma once

#include "base/dependency.h"

namespace lens::alias {

class Analysis;

/// Those of the engine and of the layers below it. Asking them may solve summaries.
[[nodiscard]] Sources sources_of(const Analysis& analysis);

} // namespace lens::alias
