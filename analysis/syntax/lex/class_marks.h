// The words that may stand before `class`.
#pragma once

#include "syntax/lex/lexer.h"
#include "syntax/tree/class_syntax.h"

namespace lens::syntax {

/// Any other token changes nothing.
inline void add_mark(ClassMarks& marks, const Token& token) {
    marks.is_deferred |= token.is("deferred");
    marks.is_expanded |= token.is("expanded");
    marks.is_frozen |= token.is("frozen");
    marks.is_external |= token.is("external");
    marks.is_once |= token.is("once");
    marks.is_separate |= token.is("separate");
}

} // namespace lens::syntax
