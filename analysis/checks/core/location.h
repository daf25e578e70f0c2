// From a place in the code of a routine to a place in its text, and from a chain of calls to related locations.
#pragma once

#include "alias/query/access_trace.h"
#include "checks/core/finding.h"
#include "ir/ir.h"
#include "model/classes/program.h"

#include <string>

namespace lens::checks {

[[nodiscard]] text::Range range_in_file(const model::Program& program, model::FeatureId declaration, ir::Span span);
[[nodiscard]] Related related_at(const model::Program& program, model::FeatureId declaration, ir::Span span,
                                 std::string message);
/// The innermost node of that extent, which is null if there is none.
[[nodiscard]] syntax::Node node_at(const model::Program& program, model::FeatureId declaration, ir::Span span);

/// The positions of the steps that a reader needs: of a long chain its two ends, and none in a library that the project
/// calls.
[[nodiscard]] std::vector<std::size_t> steps_to_show(const model::Program& program,
                                                     std::span<const alias::CallStep> chain);
/// Leads down the calls. `ending` says what the last routine does, as in "writes `count`".
void add_chain(const model::Program& program, std::span<const alias::CallStep> chain, std::string_view ending,
               std::vector<Related>& related);

} // namespace lens::checks
