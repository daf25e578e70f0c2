// A text as the generated lexers and the scanner of grammar/ read it.
#pragma once

#include "text/range.h"
#include "text/utf8.h"

#include <tree_sitter/parser.h>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lens::syntax {

class Input : public TSLexer {
public:
    Input(std::string_view text, text::Offset from)
        : TSLexer{.advance = advance_input, .mark_end = mark_input, .eof = is_exhausted}, text_(text),
          range_{.start = from, .end = from} {
        move_to(from);
    }

    [[nodiscard]] text::Range range() const { return range_; }

    /// The token of a scanner that marks no end runs to where the scanner stopped.
    void finish() { range_.end = marked_ ? range_.end : at_; }

private:
    void move_to(std::size_t offset) {
        at_ = static_cast<text::Offset>(offset);
        lookahead = at_ < text_.size() ? static_cast<unsigned char>(text_[at_]) : 0;
        if (lookahead >= 0x80) {
            lookahead = static_cast<std::int32_t>(text::first_character(text_.substr(at_)));
        }
    }

    static void advance_input(TSLexer* lexer, bool skip) {
        auto& input = *static_cast<Input*>(lexer);
        if (!is_exhausted(lexer)) {
            input.move_to(input.lookahead < 0x80 ? input.at_ + 1 : text::character_end(input.text_, input.at_));
        }
        if (skip) {
            input.range_.start = input.at_;
        }
    }

    static void mark_input(TSLexer* lexer) {
        auto& input = *static_cast<Input*>(lexer);
        input.range_.end = input.at_;
        input.marked_ = true;
    }

    static bool is_exhausted(const TSLexer* lexer) {
        const auto& input = *static_cast<const Input*>(lexer);
        return input.at_ >= input.text_.size();
    }

    std::string_view text_;
    text::Range range_;
    text::Offset at_ = 0;
    bool marked_ = false;
};

} // namespace lens::syntax
