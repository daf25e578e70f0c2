// The reference that `parse` is tested against.
#pragma once

#include "syntax/tree/class_syntax.h"

#include <memory>
#include <string>

namespace lens::syntax {

/// What `parse` gives, by way of tree-sitter's runtime, as for a file that is being edited.
[[nodiscard]] std::shared_ptr<const ClassSyntax> parse_with_runtime(std::string text);

} // namespace lens::syntax
