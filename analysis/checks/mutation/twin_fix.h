// The fix that most aliasing bugs get: a `twin` where the object is shared.
#pragma once

#include "checks/mutation/history.h"

namespace lens::checks {

/// Makes an expression of the routine give a copy. It is preferred unless the text expects a void there, or a
/// postcondition says that the object itself is kept.
[[nodiscard]] std::optional<Fix> twin_fix(const History& history, syntax::Node expression);
/// The same for the source of what the instruction at `at` keeps.
[[nodiscard]] std::optional<Fix> twin_fix(const History& history, ir::Address at, ObjectId object);

void offer(Finding& finding, std::optional<Fix> fix);

} // namespace lens::checks
