#include "syntax/lex/operators.h"

#include "syntax/lex/input.h"
#include "text/utf8.h"

// That of grammar/src.
#include <operators.h>

namespace lens::syntax {

std::string_view free_operator_at(std::string_view text, std::size_t at, Cut cut) {
    Input input(text, static_cast<text::Offset>(at));
    const bool is_found =
        tree_sitter_eiffel_scan_free_operator(&input, cut == Cut::longest ? EIFFEL_CUT_LONG : EIFFEL_CUT_SHORT);
    return is_found ? text::slice(text, input.range()) : std::string_view();
}

std::size_t after_white_space(std::string_view text, std::size_t at) {
    while (at < text.size()) {
        if (const auto byte = static_cast<unsigned char>(text[at]); byte == ' ' || (byte >= '\t' && byte <= '\r')) {
            ++at;
        } else if (byte >= 0x80 &&
                   tree_sitter_eiffel_is_blank(static_cast<std::int32_t>(text::first_character(text.substr(at))))) {
            at = text::character_end(text, at);
        } else {
            break;
        }
    }
    return at;
}

} // namespace lens::syntax
