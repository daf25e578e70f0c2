// Reads a whole class from a concrete tree.
#pragma once

#include "syntax/lr/cursor.h"
#include "syntax/repair/repair.h"
#include "syntax/tree/class_syntax.h"

#include <optional>
#include <string_view>

namespace lens::syntax {

/// `cursor` walks the tree of `source`, which was made from `original`. A sound feature of `earlier`, which may be
/// null, lends its tree to a feature of the same text. The result lacks its text and the errors of repair. Nothing if
/// the text has one of the errors that tree-sitter lets pass: see automaton.h.
[[nodiscard]] std::optional<ClassSyntax> read_class(Cursor& cursor, const RepairedText& source,
                                                    std::string_view original, const ClassSyntax* earlier);

} // namespace lens::syntax
