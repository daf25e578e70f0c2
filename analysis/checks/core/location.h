// From a place in the code of a routine to a place in its file.
#pragma once

#include "checks/core/finding.h"
#include "ir/ir.h"
#include "model/classes/program.h"

#include <string>

namespace lens::checks {

[[nodiscard]] text::Range range_in_file(const model::Program& program, model::FeatureId declaration, ir::Span span);
[[nodiscard]] Related related_at(const model::Program& program, model::FeatureId declaration, ir::Span span,
                                 std::string message);

} // namespace lens::checks
