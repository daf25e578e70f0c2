// The entries that a frame could do without. In doubt an entry is needed.
#pragma once

#include "frames/spec/clause.h"

#include <vector>

namespace lens::frames {

/// The routine's own entries that no version of it or of a synonym can change.
[[nodiscard]] std::vector<const Entry*> unneeded_entries(const Inference& inference, const Context& context,
                                                         const Frame& frame);

} // namespace lens::frames
