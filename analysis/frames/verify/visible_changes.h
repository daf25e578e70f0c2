// What the author of a routine would say that it changes. Paths go through the project's own classes only, and an
// object of a library class is one thing. Caches, scratch objects and the status of a library's search are left out.
#pragma once

#include "frames/cache/inference.h"
#include "frames/spec/chain.h"

#include <vector>

namespace lens::frames {

/// `effects` are those of `code` with unknown calls skipped. A path that stops at a library object stands for a new
/// value and for any change to the object; one that goes on with `[]`, for a change to its items. None is repeated.
[[nodiscard]] std::vector<alias::Path> visible_changes(const Inference& inference, const Context& context,
                                                       const alias::Routine& code, const alias::Effects& effects);
[[nodiscard]] std::vector<alias::Path> visible_changes(const Inference& inference, const Context& context,
                                                       const alias::Routine& code);

} // namespace lens::frames
