// From a declaration to its code. A pure function of the program; it caches nothing.
#pragma once

#include "ir/ir.h"

#include <string>

namespace lens::model {
class Program;
}

namespace lens::ir {

/// Any feature has code: an attribute loads itself, a constant sets `Result`, a built-in does what it is known to do
/// and a deferred routine has an empty body. `version` is a declaration, or what `model::version_in` gives.
Routine lower(const model::Program& program, FeatureId version, Detail detail);

std::string dump(const model::Program& program, const Routine& routine);

} // namespace lens::ir
