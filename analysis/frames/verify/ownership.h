// AutoProof's entries, which speak of objects and their fields and extend to what an object owns.
#pragma once

#include "frames/footprint/footprint.h"
#include "frames/spec/clause.h"

namespace lens::frames {

[[nodiscard]] bool autoproof_allows(const Inference& inference, const Context& context, const Entry& entry,
                                    const alias::Path& write);
/// Whether the entry lets this query of its object change.
[[nodiscard]] bool autoproof_lists(const Inference& inference, const Entry& entry, const Chain& query);

} // namespace lens::frames
