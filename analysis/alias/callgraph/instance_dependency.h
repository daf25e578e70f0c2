// What the engine tells its users, in terms that outlast an edit: see base/dependency.h.
#pragma once

#include "alias/callgraph/instance.h"

#include <cstdint>
#include <functional>

namespace lens::alias {

enum class Aspect : std::uint8_t { identity, binding, size, summary, general_summary };

/// The source of these dependencies: the present instance of a routine, with one aspect worked out. Null if it is gone.
using InstanceSource = std::function<const Instance*(const Routine&, Aspect)>;

/// Notes that `routine` was found to be `instance`.
void note_instance(const Routine& routine, const Instance& instance);
/// Notes the binding, the size or a summary of `instance`, which must have been worked out.
void note_use(Aspect aspect, const Instance& instance);

} // namespace lens::alias
