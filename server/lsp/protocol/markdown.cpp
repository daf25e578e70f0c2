#include "lsp/protocol/markdown.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <algorithm>

namespace lens::lsp::markdown {
namespace {

/// Whether the line has only blanks and digits before `at`, so that a mark there could start a list or a heading.
bool opens_line(std::string_view text, std::size_t at) {
    while (at > 0 && (text[at - 1] == ' ' || text[at - 1] == '\t' || absl::ascii_isdigit(text[at - 1]))) {
        --at;
    }
    return at == 0 || text[at - 1] == '\n' || text[at - 1] == '\r';
}

/// Clients that show Markdown nearly raw are spared the escapes that change nothing.
bool is_active(std::string_view text, std::size_t at) {
    constexpr std::string_view always = "\\`*[]<>&~|$@";
    const auto is_word = [&](std::size_t index) { return index < text.size() && absl::ascii_isalnum(text[index]); };
    switch (text[at]) {
    case '_':
        return !is_word(at - 1) || !is_word(at + 1);
    case ':':
        return text.substr(at).starts_with("://");
    case '.':
        return opens_line(text, at) || text.substr(0, at).ends_with("www");
    case '#':
    case '+':
    case '-':
    case '=':
    case ')':
        return opens_line(text, at);
    default:
        return always.find(text[at]) != std::string_view::npos;
    }
}

/// Longer than any run of backticks in the text.
std::string fence_for(std::string_view text, std::size_t shortest) {
    std::size_t run = 0;
    for (const char byte : text) {
        run = byte == '`' ? run + 1 : 0;
        shortest = std::max(shortest, run + 1);
    }
    std::string fence(shortest, '`');
    return fence;
}

std::string escaped_part(std::string_view text, std::size_t start, std::size_t end) {
    std::string result;
    for (std::size_t at = start; at < end; ++at) {
        if (is_active(text, at)) {
            result += '\\';
        }
        result += text[at];
    }
    return result;
}

} // namespace

std::string escaped(std::string_view text) {
    return escaped_part(text, 0, text.size());
}

std::string code_span(std::string_view text) {
    std::string line(text);
    std::ranges::replace_if(line, [](char byte) { return byte == '\n' || byte == '\r'; }, ' ');
    const std::string_view padding = line.empty() || line.starts_with('`') || line.ends_with('`') ? " " : "";
    return fmt::format("{0}{1}{2}{1}{0}", fence_for(line, 1), padding, line);
}

std::string eiffel_block(std::string_view text) {
    return fmt::format("{0}eiffel\n{1}\n{0}", fence_for(text, 3), text);
}

std::string comment(std::string_view text) {
    std::string result;
    std::size_t done = 0;
    for (std::size_t open = text.find('`'); open != std::string_view::npos; open = text.find('`', open + 1)) {
        const std::size_t close = text.find_first_of("`'\r\n", open + 1);
        const bool is_closed = close != std::string_view::npos && close > open + 1 && !absl::ascii_isspace(text[close]);
        // A span right after another one, or after a backtick, would run into it.
        if (is_closed && (open == 0 || (open > done && text[open - 1] != '`'))) {
            result += escaped_part(text, done, open) + code_span(text.substr(open + 1, close - open - 1));
            open = close;
            done = close + 1;
        }
    }
    return result + escaped_part(text, done, text.size());
}

std::string link(std::string_view text, std::string_view uri) {
    std::string target;
    for (const char byte : uri) {
        const bool breaks =
            static_cast<unsigned char>(byte) <= ' ' || std::string_view("()<>\\").find(byte) != std::string_view::npos;
        target += breaks ? fmt::format("%{:02X}", static_cast<int>(byte)) : std::string(1, byte);
    }
    return fmt::format("[{}]({})", escaped(text), target);
}

} // namespace lens::lsp::markdown
