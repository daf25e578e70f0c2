// Comments, which trees leave out, read from the text when they are wanted.
#pragma once

#include "syntax/tree/class_syntax.h"
#include "text/range.h"

#include <string>
#include <string_view>
#include <vector>

namespace lens::syntax {

/// Each from its `--` to the end of its line. A `--` in a string is none.
[[nodiscard]] std::vector<text::Range> comments_in(std::string_view text);
/// Those that start in `range`, which must not itself start inside a string or a comment.
[[nodiscard]] std::vector<text::Range> comments_in(std::string_view text, text::Range range);

/// The comment lines that follow the signature, from the first `--` to the end of the last line. If there are none,
/// an empty range at the end of the signature.
[[nodiscard]] text::Range header_comment_range(const ClassSyntax& syntax, const FeatureSyntax& feature);
/// Those lines without their `--` and the blank after it, joined by "\n".
[[nodiscard]] std::string header_comment(const ClassSyntax& syntax, const FeatureSyntax& feature);

} // namespace lens::syntax
