// What the engine tells its users, in terms that outlast an edit: see base/dependency.h.
#pragma once

#include "alias/callgraph/instance.h"
#include "base/dependency.h"

namespace lens::alias {

/// The part `what` of `instance`, which must have been worked out.
[[nodiscard]] Fingerprint answer_of(Dependency::Of what, const Instance& instance);

/// Notes that `routine` was found to be `instance`.
void note_instance(const Routine& routine, const Instance& instance);
/// Notes the binding, the size or a summary of `instance`, which must have been worked out.
void note_use(Dependency::Of what, const Instance& instance);

} // namespace lens::alias
