#include "json/json.h"

#include <utf8.h>

#include <algorithm>
#include <iterator>

namespace lens::json {
namespace {

bool needs_escape(char byte) {
    return byte == '"' || byte == '\\' || static_cast<unsigned char>(byte) < 0x20;
}

void append_escape(std::string& out, char byte) {
    constexpr std::string_view named = "\"\\\n\r\t";
    constexpr std::string_view names = "\"\\nrt";
    constexpr std::string_view digits = "0123456789abcdef";
    out += '\\';
    if (const std::size_t index = named.find(byte); index != std::string_view::npos) {
        out += names[index];
    } else {
        out += "u00";
        out += digits[byte / 16];
        out += digits[byte % 16];
    }
}

void append_string(std::string& out, std::string_view text) {
    const auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~' && !needs_escape(byte); };
    std::string mended;
    if (!std::ranges::all_of(text, is_plain) && !utf8::is_valid(text.begin(), text.end())) {
        // The blank ends a sequence that is cut short, which would otherwise be refused.
        const std::string padded = std::string(text) + ' ';
        utf8::replace_invalid(padded.begin(), padded.end(), std::back_inserter(mended));
        mended.pop_back();
        text = mended;
    }
    out += '"';
    while (!text.empty()) {
        const auto plain = static_cast<std::size_t>(
            std::ranges::find_if(text, [](char byte) { return needs_escape(byte); }) - text.begin());
        out += text.substr(0, plain);
        if (plain == text.size()) {
            break;
        }
        append_escape(out, text[plain]);
        text.remove_prefix(plain + 1);
    }
    out += '"';
}

} // namespace

Json::Json(std::string_view text) {
    text_.reserve(text.size() + 2);
    append_string(text_, text);
}

Json Json::verbatim(std::string text) {
    Json result;
    result.text_ = std::move(text);
    return result;
}

Json object(std::span<const Member> members) {
    std::size_t size = 2;
    for (const Member& member : members) {
        size += member.name.size() + member.value.text().size() + 4;
    }
    std::string text = "{";
    text.reserve(size);
    for (const Member& member : members) {
        if (member.value.absent()) {
            continue;
        }
        if (text.size() > 1) {
            text += ',';
        }
        append_string(text, member.name);
        text += ':';
        text += member.value.text();
    }
    text += '}';
    return Json::verbatim(std::move(text));
}

Json object(std::initializer_list<Member> members) {
    return object(std::span(members.begin(), members.size()));
}

Json array(std::initializer_list<Json> items) {
    return array_of(items);
}

void Array::add(const Json& item) {
    if (item.absent()) {
        return;
    }
    if (!empty()) {
        text_ += ',';
    }
    text_ += item.text();
}

Json Array::finish() && {
    text_ += ']';
    return Json::verbatim(std::move(text_));
}

Json when(bool condition, Json value) {
    return condition ? std::move(value) : Json();
}

Json unless_empty(std::string_view text) {
    return text.empty() ? Json() : Json(text);
}

Json null_if_empty(std::string_view text) {
    return text.empty() ? Json(nullptr) : Json(text);
}

} // namespace lens::json
