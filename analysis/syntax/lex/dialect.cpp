#include "syntax/lex/dialect.h"

#include "base/symbol.h"
#include "syntax/lex/lexer.h"
#include "syntax/lex/literals.h"
#include "syntax/lex/operators.h"

#include <algorithm>

namespace lens::syntax {
namespace {

bool is_disputed(std::string_view spelling) {
    return !spelling.empty() && free_operator_at(spelling, 0, Cut::longest) == spelling &&
           free_operator_at(spelling, 0, Cut::likeliest) != spelling;
}

bool declares_operator(const Token& token) {
    return token.is_any({"alias", "infix", "prefix"});
}

/// The operator that `string` names, if it is disputed.
std::string disputed_in(const Token& string) {
    const std::string value = string.kind == TokenKind::string ? quoted_value(string.text) : "";
    return is_disputed(value) ? std::string(Symbol::lower(value).text()) : "";
}

/// Looks at the quotes alone, which spares nearly every class a pass of the lexer.
bool may_have_disputed_alias(std::string_view text) {
    for (std::size_t quote = text.find('"'); quote != std::string_view::npos; quote = text.find('"', quote + 1)) {
        if (quote + 1 == text.size() || is_identifier(text.substr(quote + 1, 1)) || text[quote + 1] == ' ') {
            continue;
        }
        const std::string_view before = text.substr(0, text.substr(0, quote).find_last_not_of(" \t\r\n") + 1);
        const auto ends_with = [&](std::string_view word) {
            return before.size() >= word.size() && equals_word(before.substr(before.size() - word.size()), word);
        };
        // The last byte of a Unicode blank is no ASCII character.
        const bool may_declare = ends_with("alias") || ends_with("fix") ||
                                 (!before.empty() && static_cast<unsigned char>(before.back()) >= 0x80);
        if (may_declare && !disputed_in(token_after(text, static_cast<text::Offset>(quote))).empty()) {
            return true;
        }
    }
    return false;
}

} // namespace

bool Dialect::frees(std::string_view word) const {
    return is_obsolete && Token{.text = word}.is_any({"across", "attached", "attribute", "detachable", "note", "some"});
}

bool Dialect::bears_on(std::string_view text) const {
    // Up to its first letter, a spelling has no case.
    return is_obsolete || std::ranges::any_of(operators, [&](std::string_view spelling) {
               const std::string_view head(spelling.begin(),
                                           std::find_if(spelling.begin() + 1, spelling.end(), is_word_character));
               return text.find(head) != std::string_view::npos;
           });
}

Operators disputed_aliases(std::string_view text) {
    Operators found;
    if (!may_have_disputed_alias(text)) {
        return found;
    }
    for (Token token = token_after(text, 0); token; token = token_after(text, token.range.end)) {
        if (declares_operator(token)) {
            found.insert(disputed_in(token_after(text, token.range.end)));
        }
    }
    found.erase("");
    return found;
}

} // namespace lens::syntax
