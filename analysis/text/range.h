// Places in a text. An offset counts bytes of UTF-8, and a range holds its start but not its end.
#pragma once

#include <compare>
#include <cstdint>
#include <string_view>

namespace lens::text {

using Offset = std::uint32_t;

struct Range {
    Offset start = 0;
    Offset end = 0;

    [[nodiscard]] constexpr Offset size() const { return end - start; }
    [[nodiscard]] constexpr bool empty() const { return start == end; }
    [[nodiscard]] constexpr bool contains(Offset offset) const { return start <= offset && offset < end; }
    [[nodiscard]] constexpr bool contains(Range inner) const { return start <= inner.start && inner.end <= end; }
    /// Like `contains`, but true at the end too, where a caret rests after a word.
    [[nodiscard]] constexpr bool touches(Offset offset) const { return start <= offset && offset <= end; }
    [[nodiscard]] constexpr Range shifted(Offset by) const { return {.start = start + by, .end = end + by}; }
    /// Counted from `origin`, which is not after its start.
    [[nodiscard]] constexpr Range relative_to(Offset origin) const {
        return {.start = start - origin, .end = end - origin};
    }

    friend constexpr auto operator<=>(Range, Range) = default;
};

/// The part of `range` that lies within `text`.
constexpr std::string_view slice(std::string_view text, Range range) {
    return range.start < text.size() ? text.substr(range.start, range.size()) : std::string_view();
}

} // namespace lens::text
