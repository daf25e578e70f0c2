// A stable text form of syntax, for tests and debugging.
#pragma once

#include "syntax/tree/class_syntax.h"
#include "syntax/tree/tree.h"

#include <string>

namespace lens::syntax {

/// On one line, with no ranges: `(call f target:x arguments:[1])`.
[[nodiscard]] std::string dump(Node node);

/// A line for each part of the header, each feature and each error.
[[nodiscard]] std::string dump(const ClassSyntax& syntax);

/// `dump` with the fingerprints and the range of every node, to tell whether two parses are the same.
[[nodiscard]] std::string dump_with_places(const ClassSyntax& syntax);

} // namespace lens::syntax
