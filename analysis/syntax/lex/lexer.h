// A rough, fast scanner for the jobs that need no grammar: it tells words, strings and comments from the rest.
// It accepts any bytes, and never reads past the text.
#pragma once

#include "text/range.h"

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>

namespace lens::syntax {

enum class TokenKind : std::uint8_t {
    end_of_text,
    word,
    number,
    string,
    /// A quote that nothing closes, with the rest of its line.
    open_string,
    character,
    comment,
    /// A free operator, one other character, or two that belong together, such as `:=`.
    sign,
};

struct Token {
    TokenKind kind = TokenKind::end_of_text;
    text::Range range;
    std::string_view text;

    explicit operator bool() const { return kind != TokenKind::end_of_text; }
    /// Ignores the case of the token; `spelling` is in lower case.
    [[nodiscard]] bool is(std::string_view spelling) const;
    [[nodiscard]] bool is_any(std::initializer_list<std::string_view> spellings) const;
    [[nodiscard]] bool is_name() const;
};

/// The first token or comment at or after `from`.
[[nodiscard]] Token token_or_comment_after(std::string_view text, text::Offset from);
/// The first token at or after `from` that is no comment.
[[nodiscard]] Token token_after(std::string_view text, text::Offset from);

/// The first token at or after `from` that is one of `words`, or the end of the text.
[[nodiscard]] Token first_of(std::string_view text, text::Offset from, std::initializer_list<std::string_view> words);

[[nodiscard]] bool is_word_character(char c);
/// A letter, then letters, digits and underscores.
[[nodiscard]] bool is_identifier(std::string_view text);
/// In any letter case, as are the tests for keywords.
[[nodiscard]] bool equals_word(std::string_view a, std::string_view b);

/// Spelt as the style rules have them: `Current`, `do`.
[[nodiscard]] std::span<const std::string_view> keywords();
[[nodiscard]] bool is_keyword(std::string_view word);
/// A keyword that is nowhere a name. Others, such as `note`, `all` and `only`, are keywords only in places.
[[nodiscard]] bool is_reserved(std::string_view word);

/// The width of the blanks before `offset`, if nothing else is before it on its line.
[[nodiscard]] std::optional<unsigned> indentation_before(std::string_view text, text::Offset offset);

[[nodiscard]] unsigned indentation_of_line(std::string_view text, text::Offset offset);

} // namespace lens::syntax
