// The formatter. It changes only the blanks and the line breaks between tokens and comments.
#pragma once

#include "syntax/tree/class_syntax.h"
#include "text/edit.h"

#include <optional>
#include <vector>

namespace lens::syntax {

/// In the order of the text, one for each gap that is not as the standard style has it. None for a class with a syntax
/// error. Nothing if the result would not read as the same class, which only a compiler's own operators could cause.
[[nodiscard]] std::optional<std::vector<text::Edit>> format(const ClassSyntax& syntax);

/// For a line break that was just typed, before `caret`: indents the line that it ended and the one that it starts. The
/// class may be broken.
[[nodiscard]] std::vector<text::Edit> indent_around(const ClassSyntax& syntax, text::Offset caret);

} // namespace lens::syntax
