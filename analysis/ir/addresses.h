// The addresses of its own attributes that an object keeps in a pointer, or gives out through a function.
//
// The code of one routine thus depends on the text of others. Only the project's classes are read for it.
#pragma once

#include "base/hash.h"
#include "model/classes/program.h"

#include <vector>

namespace lens::ir {

/// The attributes that the pointer `query` of an object of class `cls` may point to, or into.
[[nodiscard]] std::vector<const model::Feature*> attributes_behind(const model::Program& program, model::ClassId cls,
                                                                   const model::Feature& query);

/// Equal for two texts of a feature that add the same to those answers.
[[nodiscard]] Fingerprint kept_addresses(const model::Program& program, syntax::Node feature);

} // namespace lens::ir
