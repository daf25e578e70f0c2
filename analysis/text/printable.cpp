#include "text/printable.h"

#include "text/utf8.h"

namespace lens::text {
namespace {

bool is_control(char32_t code) {
    return (code < U' ' && code != U'\t') || (code >= 0x7F && code < 0xA0);
}

/// Unicode's Bidi_Control, and its separators of lines and paragraphs.
bool directs_layout(char32_t code) {
    return code == 0x61C || code == 0x200E || code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

} // namespace

std::string printable(std::string_view text, LineBreaks breaks) {
    std::string result;
    result.reserve(text.size());
    for (std::size_t at = 0; at < text.size();) {
        const auto byte = static_cast<unsigned char>(text[at]);
        const std::string_view character = text.substr(at, byte < 0x80 ? 1 : character_end(text, at) - at);
        const char32_t code = byte < 0x80 ? byte : first_character(character);
        const bool is_kept = code == U'\n' && breaks == LineBreaks::kept;
        result += !is_kept && (is_control(code) || directs_layout(code)) ? "?" : character;
        at += character.size();
    }
    return result;
}

} // namespace lens::text
