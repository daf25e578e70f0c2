// The checks that need no analysis: `syntax-error`, and the `project-problem` of a class.
#pragma once

#include "checks/core/check.h"

namespace lens::checks {

[[nodiscard]] std::vector<Finding> syntax_errors_of(const syntax::ClassSyntax& syntax, const std::string& file);

void check_syntax(const ClassSubject& subject, std::vector<Finding>& findings);
void check_named_classes(const ClassSubject& subject, std::vector<Finding>& findings);

} // namespace lens::checks
