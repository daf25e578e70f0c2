// From what the checks report to what the user sees.
#pragma once

#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "syntax/tree/class_syntax.h"

#include <vector>

namespace lens::checks {

/// Drops what `options` does not want and what repeats, applies its severities, and sorts by place.
void filter_findings(std::vector<Finding>& findings, const Options& options);

/// Drops what a comment `-- eiffel-lens: ignore CODE, CODE` silences. After code, the comment is for its line, or for
/// the feature that starts there. Alone on a line it is for the feature that holds it, or else for the next line.
void drop_ignored(std::vector<Finding>& findings, const syntax::ClassSyntax& syntax);

} // namespace lens::checks
