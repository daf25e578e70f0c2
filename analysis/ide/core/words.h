// Eiffel's words, for the features that must read text which does not parse or has not been typed yet.
#pragma once

#include "text/range.h"

#include <span>
#include <string_view>
#include <vector>

namespace lens::ide {

bool is_word_character(char c);
/// A letter, then letters, digits and underscores.
bool is_identifier(std::string_view text);
/// Spelt as the style rules have them: `Current`, `do`.
std::span<const std::string_view> keywords();
/// In any letter case.
bool is_keyword(std::string_view word);
bool equals_word(std::string_view a, std::string_view b);

/// How well what was typed fits a name, in any letter case; best first.
enum class NameMatch : std::uint8_t { whole, start, part, letters_in_order, none };
NameMatch match_name(std::string_view name, std::string_view typed);

struct Lexeme {
    enum class Kind : std::uint8_t { word, number, string, character, sign };
    Kind kind = Kind::sign;
    std::string_view text; ///< A sign is one byte.
    text::Offset start = 0;

    [[nodiscard]] bool is(std::string_view spelling) const { return equals_word(text, spelling); }
    [[nodiscard]] bool is_name() const { return kind == Kind::word && !is_keyword(text); }
};

struct Lexemes {
    std::vector<Lexeme> items; ///< Without comments.
    bool ends_in_comment = false;
    bool ends_in_literal = false;
};

/// `range` must not start inside a string or a comment.
Lexemes lexemes_in(std::string_view text, text::Range range);

} // namespace lens::ide
