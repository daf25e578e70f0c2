// Holding a procedure that should put a position back against its code, where only its name says that it does.
//
// This refutes and does not prove. What a loop does, and which way a test on the argument goes, stay on trust.
#pragma once

#include "frames/cache/inference.h"
#include "model/classes/typing.h"

#include <vector>

namespace lens::frames {

/// The fields that `procedure (query)` does not leave as they were when the query was asked, in some version: one of
/// the two computes another value on the way, or the procedure sets the field whatever its argument.
[[nodiscard]] const std::vector<model::FeatureId>& lapses_of(const Inference& inference, const model::Member& query,
                                                             const model::Member& procedure);

} // namespace lens::frames
