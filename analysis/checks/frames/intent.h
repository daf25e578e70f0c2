// Whether the author of a function is likely to know what it changes. Who does will not act on a warning.
#pragma once

#include "frames/verify/frame_condition.h"

#include <span>

namespace lens::checks {

/// Whether every call gives an attribute of `Current` a value that does not depend on the one before.
[[nodiscard]] bool is_set_anew(const frames::Inference& inference, const frames::Violation& violation);

/// Whether its author would not call it a side effect: it sets up what was void, is undone later, is the business of a
/// library's query, is only suspected of an external, or lies deep in other objects.
[[nodiscard]] bool is_negligible(const frames::Inference& inference, const frames::Violation& violation);

/// Whether the function is plainly a command that also gives a result; docs/findings.md lists the signs. A cursor that
/// it leaves moved tells neither way.
[[nodiscard]] bool is_command_in_effect(const frames::Inference& inference, const frames::Context& function,
                                        std::span<const frames::Violation> violations);

} // namespace lens::checks
