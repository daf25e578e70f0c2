// The table of kind.h as data: the slots and flags that each kind of node has.
#pragma once

#include "syntax/tree/kind.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lens::syntax {

inline constexpr std::size_t kind_count = static_cast<std::size_t>(Kind::class_marker) + 1;
inline constexpr std::size_t max_slots = 16;

using Flags = std::uint16_t;

constexpr Flags bit_of(Flag flag) {
    return static_cast<Flags>(1U << static_cast<unsigned>(flag));
}

struct Shape {
    Kind kind = Kind::none;
    std::string_view name;
    bool has_items = false;
    Flags flags = 0;
    /// The number of slots; `slots` and `is_list` have an entry for each.
    std::uint8_t size = 0;
    std::array<Slot, max_slots> slots{};
    std::array<bool, max_slots> is_list{};
    /// For each `Slot`, one more than its position, or zero.
    std::array<std::uint8_t, slot_count> places{};

    /// `size` if the kind has no such slot.
    [[nodiscard]] constexpr std::size_t position_of(Slot slot) const {
        const std::uint8_t place = places[static_cast<std::size_t>(slot)];
        return place == 0 ? size : place - 1U;
    }
};

[[nodiscard]] const Shape& shape_of(Kind kind);
[[nodiscard]] inline std::string_view name_of(Kind kind) {
    return shape_of(kind).name;
}

} // namespace lens::syntax
