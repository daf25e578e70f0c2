// Blanks and free operators, for the scanner and for whatever must cut a text as it does.
#ifndef TREE_SITTER_EIFFEL_OPERATORS_H_
#define TREE_SITTER_EIFFEL_OPERATORS_H_

#include "tree_sitter/parser.h"

#ifdef __cplusplus
extern "C" {
#endif

// The compilers cut some runs of symbols differently: `a*-b` has one operator for EiffelStudio, and two for Gobo.
enum EiffelCut {
    // What a text most likely means if nothing is known of its aliases. The grammar cuts so.
    EIFFEL_CUT_SHORT,
    // The longest operator that either compiler reads.
    EIFFEL_CUT_LONG,
};

// No line end is one.
bool tree_sitter_eiffel_is_blank(int32_t c);

// Reads the free operator that starts at the lookahead, and marks its end. False for any other token.
bool tree_sitter_eiffel_scan_free_operator(TSLexer* lexer, enum EiffelCut cut);

#ifdef __cplusplus
}
#endif

#endif
