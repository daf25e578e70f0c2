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
    std::vector<model::FeatureId> routines; ///< The declarations that assign it.
};

[[nodiscard]] Assignments assignments_to(const frames::Inference& inference, model::ClassId cls,
                                         model::FeatureId field);

} // namespace lens::checks
