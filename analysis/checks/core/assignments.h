// How the text of a class and of its ancestors gives an attribute its values.
#pragma once

#include "frames/cache/inference.h"
#include "model/core/ids.h"

#include <vector>

namespace lens::checks {

struct Assignments {
    bool from_argument = false;             ///< `a := argument`: a client chooses the object.
    bool otherwise = false;                 ///< By creation, or from any other expression.
    bool after_creation = false;            ///< In a routine that is no creation procedure.
    bool as_cache = false;                  ///< On some condition, by a function that returns the attribute.
    bool made = false;                      ///< `otherwise`, and not from a constant or a once function.
    bool existing = false;                  ///< From an expression whose object may have another name already.
    std::vector<model::FeatureId> routines; ///< The declarations that assign it.
};

[[nodiscard]] Assignments assignments_to(const frames::Inference& inference, model::ClassId cls,
                                         model::FeatureId field);

/// Whether the attribute only ever gets objects that are made for it, in the class and in every heir. Two such
/// attributes of one object are never the same.
[[nodiscard]] bool is_always_created(const frames::Inference& inference, model::ClassId cls, model::FeatureId field);

} // namespace lens::checks
