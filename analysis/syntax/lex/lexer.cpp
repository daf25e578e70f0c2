#include "syntax/lex/lexer.h"

#include "base/symbol.h"
#include "syntax/lex/operators.h"
#include "text/layout.h"
#include "text/utf8.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>

namespace lens::syntax {
namespace {

using text::is_line_end;

constexpr std::size_t nowhere = std::string_view::npos;

constexpr auto all_keywords = std::to_array<std::string_view>(
    {"Current",  "False",     "Precursor", "Result",     "True",     "Void",      "across", "agent",    "alias",
     "all",      "and",       "as",        "assign",     "attached", "attribute", "check",  "class",    "convert",
     "create",   "debug",     "deferred",  "detachable", "do",       "else",      "elseif", "end",      "ensure",
     "expanded", "export",    "external",  "feature",    "from",     "frozen",    "if",     "implies",  "inherit",
     "inspect",  "invariant", "like",      "local",      "loop",     "not",       "note",   "obsolete", "old",
     "once",     "only",      "or",        "redefine",   "rename",   "require",   "rescue", "retry",    "select",
     "separate", "some",      "then",      "undefine",   "until",    "variant",   "when",   "xor"});

/// Those that are keywords only in places.
constexpr auto contextual = std::to_array<std::string_view>(
    {"across", "all", "assign", "attached", "attribute", "detachable", "note", "only", "some"});

constexpr char lowered(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr bool is_letter(char c) {
    return lowered(c) >= 'a' && lowered(c) <= 'z';
}

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

std::size_t end_of_line(std::string_view text, std::size_t at) {
    while (at < text.size() && !is_line_end(text[at])) {
        ++at;
    }
    return at;
}

std::size_t end_of_word(std::string_view text, std::size_t at) {
    while (at < text.size() && is_word_character(text[at])) {
        ++at;
    }
    return at;
}

std::size_t end_of_plain_string(std::string_view text, std::size_t quote) {
    for (std::size_t at = quote + 1; at < text.size() && !is_line_end(text[at]); ++at) {
        if (text[at] == '"') {
            return at + 1;
        }
        if (text[at] == '%') {
            const std::size_t next = after_white_space(text, at + 1);
            if (next > at + 1 && !text.substr(next).starts_with('%')) {
                break;
            }
            at = next;
        }
    }
    return nowhere;
}

std::size_t end_of_verbatim_string(std::string_view text, std::size_t quote) {
    std::size_t at = end_of_line(text, quote);
    std::string_view tag = text.substr(quote + 1, at - quote - 1);
    tag = tag.substr(0, tag.find_last_not_of(" \t") + 1);
    if (!tag.ends_with('[') && !tag.ends_with('{')) {
        return nowhere;
    }
    const char bracket = tag.back() == '[' ? ']' : '}';
    tag.remove_suffix(1);
    for (at = text.find(bracket, at); at != nowhere; at = text.find(bracket, at + 1)) {
        const std::string_view rest = text.substr(at + 1);
        if (rest.starts_with(tag) && rest.substr(tag.size()).starts_with('"') &&
            is_line_end(text[text.find_last_not_of(" \t\f\v", at - 1)])) {
            return at + tag.size() + 2;
        }
    }
    return nowhere;
}

std::size_t end_of_character(std::string_view text, std::size_t quote) {
    const std::string_view rest = text.substr(quote + 1);
    std::size_t size = text::character_end(rest, rest.starts_with('%') ? 1 : 0);
    if (rest.size() > 2 && rest.starts_with("%/") && is_digit(rest[2])) {
        size = end_of_word(rest, 2) + 1;
    }
    return size < rest.size() && rest[size] == '\'' && !is_line_end(rest[0]) ? quote + size + 2 : nowhere;
}

std::size_t end_of_sign(std::string_view text, std::size_t at) {
    if (const std::string_view free = free_operator_at(text, at, Cut::likeliest); !free.empty()) {
        return at + free.size();
    }
    constexpr std::array<std::string_view, 12> pairs{
        ":=", "?=", "/=", "/~", "<=", ">=", "<<", ">>", "->", "..", "==", "!="};
    return std::ranges::find(pairs, text.substr(at, 2)) != pairs.end() ? at + 2 : text::character_end(text, at);
}

unsigned width_of(std::string_view blanks) {
    constexpr unsigned tab_width = 4;
    unsigned width = 0;
    for (const char blank : blanks) {
        width += blank == '\t' ? tab_width - (width % tab_width) : 1;
    }
    return width;
}

} // namespace

bool Token::is(std::string_view spelling) const {
    return std::ranges::equal(text, spelling, {}, lowered);
}

bool Token::is_any(std::initializer_list<std::string_view> spellings) const {
    return std::ranges::any_of(spellings, [this](std::string_view spelling) { return is(spelling); });
}

bool Token::is_name() const {
    return kind == TokenKind::word && !is_keyword(text);
}

Token token_or_comment_after(std::string_view text, text::Offset from) {
    const std::size_t start = after_white_space(text, std::min<std::size_t>(from, text.size()));
    const auto token = [&](TokenKind kind, std::size_t end) {
        return Token{.kind = kind,
                     .range = {.start = static_cast<text::Offset>(start), .end = static_cast<text::Offset>(end)},
                     .text = text.substr(start, end - start)};
    };
    if (start == text.size()) {
        return token(TokenKind::end_of_text, start);
    }
    const char first = text[start];
    if (is_letter(first) || is_digit(first)) {
        return token(is_letter(first) ? TokenKind::word : TokenKind::number, end_of_word(text, start));
    }
    if (first == '"') {
        std::size_t end = end_of_plain_string(text, start);
        end = end == nowhere ? end_of_verbatim_string(text, start) : end;
        return end == nowhere ? token(TokenKind::open_string, end_of_line(text, start)) : token(TokenKind::string, end);
    }
    if (const std::size_t end = first == '\'' ? end_of_character(text, start) : nowhere; end != nowhere) {
        return token(TokenKind::character, end);
    }
    if (text.substr(start).starts_with("--")) {
        return token(TokenKind::comment, end_of_line(text, start));
    }
    return token(TokenKind::sign, end_of_sign(text, start));
}

Token token_after(std::string_view text, text::Offset from) {
    Token token = token_or_comment_after(text, from);
    while (token.kind == TokenKind::comment) {
        token = token_or_comment_after(text, token.range.end);
    }
    return token;
}

Token first_of(std::string_view text, text::Offset from, std::initializer_list<std::string_view> words) {
    Token token = token_after(text, from);
    while (token && !token.is_any(words)) {
        token = token_after(text, token.range.end);
    }
    return token;
}

bool is_word_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_';
}

bool is_identifier(std::string_view text) {
    return !text.empty() && is_letter(text.front()) && std::ranges::all_of(text, is_word_character);
}

bool equals_word(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, lowered, lowered);
}

std::span<const std::string_view> keywords() {
    return all_keywords;
}

bool is_keyword(std::string_view word) {
    return is_reserved(word) ||
           std::ranges::any_of(contextual, [word](std::string_view each) { return equals_word(word, each); });
}

bool is_reserved(std::string_view word) {
    static const auto reserved = [] {
        absl::flat_hash_set<std::string_view, std::hash<std::string_view>, std::equal_to<>> words;
        for (const std::string_view keyword : all_keywords) {
            if (std::ranges::count(contextual, keyword) == 0) {
                words.insert(Symbol::lower(keyword).text());
            }
        }
        return words;
    }();
    std::array<char, 9> letters{};
    if (word.size() < 2 || word.size() > letters.size()) {
        return false;
    }
    std::ranges::transform(word, letters.begin(), lowered);
    return reserved.contains(std::string_view(letters.data(), word.size()));
}

std::optional<unsigned> indentation_before(std::string_view text, text::Offset offset) {
    text::Offset start = offset;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) {
        --start;
    }
    if (start > 0 && !is_line_end(text[start - 1])) {
        return std::nullopt;
    }
    return width_of(text.substr(start, offset - start));
}

unsigned indentation_of_line(std::string_view text, text::Offset offset) {
    return width_of(text::indentation_at(text, offset));
}

} // namespace lens::syntax
