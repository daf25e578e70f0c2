#include "ide/core/words.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>

namespace lens::ide {
namespace {

constexpr auto reserved = std::to_array<std::string_view>(
    {"Current",  "False",     "Precursor", "Result",     "True",     "Void",      "across", "agent",    "alias",
     "all",      "and",       "as",        "assign",     "attached", "attribute", "check",  "class",    "convert",
     "create",   "debug",     "deferred",  "detachable", "do",       "else",      "elseif", "end",      "ensure",
     "expanded", "export",    "external",  "feature",    "from",     "frozen",    "if",     "implies",  "inherit",
     "inspect",  "invariant", "like",      "local",      "loop",     "not",       "note",   "obsolete", "old",
     "once",     "only",      "or",        "redefine",   "rename",   "require",   "rescue", "retry",    "select",
     "separate", "some",      "then",      "undefine",   "until",    "variant",   "when",   "xor"});

bool is_letter(char c) {
    return absl::ascii_isalpha(static_cast<unsigned char>(c));
}

char lowered(char c) {
    return absl::ascii_tolower(static_cast<unsigned char>(c));
}

constexpr std::size_t open_ended = std::string_view::npos;

/// `rest` starts with `"[` or `"{` alone on the rest of their line.
std::size_t verbatim_size(std::string_view rest) {
    const std::string_view closer = rest[1] == '[' ? "]\"" : "}\"";
    for (std::size_t at = rest.find(closer); at != open_ended; at = rest.find(closer, at + 1)) {
        const char before = rest[rest.find_last_not_of(" \t", at - 1)];
        if (before == '\n' || before == '\r') {
            return at + closer.size();
        }
    }
    return open_ended;
}

/// `rest` starts with a quote. A literal that is not closed ends with its line.
std::size_t literal_size(std::string_view rest) {
    if (rest.starts_with("\"[") || rest.starts_with("\"{")) {
        const std::size_t next = rest.find_first_not_of(" \t", 2);
        if (next != open_ended && (rest[next] == '\n' || rest[next] == '\r')) {
            return verbatim_size(rest);
        }
    }
    for (std::size_t at = 1; at < rest.size(); ++at) {
        if (rest[at] == rest.front() || rest[at] == '\n' || rest[at] == '\r') {
            return at + 1;
        }
        if (rest[at] == '%') {
            // An escape, or a line break with the `%` that resumes the string.
            at = std::min(rest.find_first_not_of(" \t\r\n", at + 1), rest.size());
        }
    }
    return open_ended;
}

} // namespace

bool is_word_character(char c) {
    return absl::ascii_isalnum(static_cast<unsigned char>(c)) || c == '_';
}

bool is_identifier(std::string_view text) {
    return !text.empty() && is_letter(text.front()) && std::ranges::all_of(text, is_word_character);
}

std::span<const std::string_view> keywords() {
    return reserved;
}

bool equals_word(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, lowered, lowered);
}

bool is_keyword(std::string_view word) {
    return std::ranges::any_of(reserved, [word](std::string_view keyword) { return equals_word(word, keyword); });
}

NameMatch match_name(std::string_view name, std::string_view typed) {
    if (equals_word(name.substr(0, typed.size()), typed)) {
        return name.size() == typed.size() ? NameMatch::whole : NameMatch::start;
    }
    if (!std::ranges::search(name, typed, {}, lowered, lowered).empty()) {
        return NameMatch::part;
    }
    for (const char c : name) {
        if (!typed.empty() && lowered(c) == lowered(typed.front())) {
            typed.remove_prefix(1);
        }
    }
    return typed.empty() ? NameMatch::letters_in_order : NameMatch::none;
}

Lexemes lexemes_in(std::string_view text, text::Range range) {
    Lexemes found;
    text = text.substr(0, range.end);
    for (std::size_t at = range.start; at < text.size();) {
        const std::string_view rest = text.substr(at);
        const char first = rest.front();
        std::size_t size = 1;
        const auto add = [&](Lexeme::Kind kind) {
            found.items.push_back({.kind = kind, .text = rest.substr(0, size), .start = static_cast<text::Offset>(at)});
        };
        if (rest.starts_with("--")) {
            size = rest.find_first_of("\r\n");
            found.ends_in_comment = size == open_ended;
        } else if (first == '"' || first == '\'') {
            size = literal_size(rest);
            found.ends_in_literal = size == open_ended;
            add(first == '"' ? Lexeme::Kind::string : Lexeme::Kind::character);
        } else if (is_word_character(first)) {
            size = static_cast<std::size_t>(std::ranges::find_if_not(rest, is_word_character) - rest.begin());
            add(is_letter(first) ? Lexeme::Kind::word : Lexeme::Kind::number);
        } else if (!absl::ascii_isspace(static_cast<unsigned char>(first))) {
            add(Lexeme::Kind::sign);
        }
        at += std::min(size, rest.size());
    }
    return found;
}

} // namespace lens::ide
