// The steps of paths within one run of the calculus, where a field is a small number.
#pragma once

#include "alias/paths/path.h"

#include <algorithm>
#include <array>
#include <span>

namespace lens::alias {

/// A field, numbered within one run.
enum class Tag : std::uint16_t {};
inline constexpr Tag any_tag{0};

/// A `Step` over tags.
struct Move {
    static constexpr std::size_t capacity = 7;

    Step::Kind kind = Step::Kind::anything;
    std::uint8_t count = 0;
    std::array<Tag, capacity> tags{}; ///< Sorted.

    static Move along(Tag tag) { return {.kind = Step::Kind::field, .count = 1, .tags = {tag}}; }
    [[nodiscard]] std::span<const Tag> listed() const { return std::span(tags).first(count); }
    [[nodiscard]] bool takes(Tag tag) const {
        return kind == Step::Kind::anything || tag == any_tag || std::ranges::find(listed(), tag) != listed().end();
    }
    /// Becomes a repeat that takes `tag` too, or `anything` once that is too many.
    void widen(Tag tag);
    void widen(const Move& other);

    friend bool operator==(const Move&, const Move&) = default;
    template <typename State> friend State AbslHashValue(State state, const Move& move) {
        return State::combine(std::move(state), move.kind, move.tags);
    }
};

inline bool repeats(const Move& move) {
    return move.kind != Step::Kind::field;
}
bool meet(const Move& a, const Move& b);
bool includes(const Move& whole, const Move& part);

} // namespace lens::alias
