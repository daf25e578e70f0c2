// What the engine tells its users, in terms that outlast an edit: see base/provenance.h.
#pragma once

#include "alias/routine.h"
#include "base/provenance.h"

namespace lens::alias {

class Analysis;
struct Instance;

/// Notes that `routine` was found to be `instance`.
void note_instance(const Routine& routine, const Instance& instance);
/// Notes the binding, the size or a summary of `instance`, which must have been worked out.
void note_use(Reading::Of what, const Instance& instance);

/// Whether such a reading, or one of code, would be the same now, after edits to bodies alone. It may have to solve
/// summaries.
[[nodiscard]] bool still_holds(const Analysis& analysis, const Reading& reading);

} // namespace lens::alias
