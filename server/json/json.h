// JSON to write. A value is kept as its text, so that large outputs need no tree. The text is always valid JSON in
// UTF-8, whatever bytes the strings held, and members keep the order in which they are given.
//
// nlohmann_json only reads: building and dumping its trees takes three times as long, and a large project has tens of
// megabytes of frames.
#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lens::json {

class Json {
public:
    /// No value: an object or an array leaves it out, and on its own it reads `null`.
    Json() = default;
    Json(std::nullptr_t) : text_("null") {}
    Json(std::string_view text);
    Json(const std::string& text) : Json(std::string_view(text)) {}
    Json(const char* text) : Json(std::string_view(text)) {}
    template <std::same_as<bool> Flag> Json(Flag flag) : text_(flag ? "true" : "false") {}
    template <std::integral Number>
        requires(!std::same_as<Number, bool>)
    Json(Number number) : text_(std::to_string(number)) {}

    /// `text` must be JSON already.
    static Json verbatim(std::string text);

    [[nodiscard]] bool absent() const { return text_.empty(); }
    [[nodiscard]] std::string_view text() const { return absent() ? "null" : std::string_view(text_); }

    friend bool operator==(const Json&, const Json&) = default;

private:
    std::string text_;
};

struct Member {
    std::string_view name;
    Json value;
};

Json object(std::initializer_list<Member> members);
Json object(std::span<const Member> members);
Json array(std::initializer_list<Json> items);

/// An array that grows by one item at a time.
class Array {
public:
    void add(const Json& item);
    [[nodiscard]] bool empty() const { return text_.size() == 1; }
    [[nodiscard]] Json finish() &&;

private:
    std::string text_ = "[";
};

template <typename Items, typename Convert> Json array_of(const Items& items, const Convert& convert) {
    Array result;
    for (const auto& item : items) {
        result.add(convert(item));
    }
    return std::move(result).finish();
}

template <typename Items> Json array_of(const Items& items) {
    return array_of(items, [](const auto& item) -> const auto& { return item; });
}

/// `value`, or else no value.
Json when(bool condition, Json value);
Json unless_empty(std::string_view text);
Json null_if_empty(std::string_view text);

} // namespace lens::json
