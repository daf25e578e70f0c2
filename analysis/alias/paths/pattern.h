// Paths with repeats are small regular expressions. These are the two questions that the analysis asks of them, for
// any kind of step that has `repeats(step)`, `meet(a, b)` and `includes(whole, part)`.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace lens::alias::pattern {

/// A set of positions in a pattern: bit `i` stands before step `i`.
using Positions = std::uint64_t;
inline constexpr std::size_t longest = 62;

constexpr Positions bit(std::size_t position) {
    return Positions{1} << position;
}

/// Adds the positions reached by taking a repeat zero times.
template <typename Step> Positions skipping(Positions positions, std::span<const Step> steps) {
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if ((positions & bit(i)) != 0 && repeats(steps[i])) {
            positions |= bit(i + 1);
        }
    }
    return positions;
}

/// Where matching `steps` can stand after some concrete path that matches `walked`.
template <typename Step> Positions positions_after(std::span<const Step> walked, std::span<const Step> steps) {
    if (steps.size() > longest) {
        return ~Positions{0};
    }
    Positions positions = skipping(bit(0), steps);
    for (const Step& step : walked) {
        Positions next = repeats(step) ? positions : 0;
        for (std::size_t i = 0; i < steps.size(); ++i) {
            const Positions from = repeats(step) ? next : positions;
            if ((from & bit(i)) == 0) {
                continue;
            }
            if (meet(step, steps[i])) {
                next |= bit(repeats(steps[i]) ? i : i + 1);
            }
            if (repeats(steps[i]) && (next & bit(i)) != 0) {
                next |= bit(i + 1);
            }
        }
        positions = skipping(next, steps);
    }
    return positions;
}

template <typename Step> bool intersect(std::span<const Step> a, std::span<const Step> b) {
    return b.size() > longest || (positions_after(a, b) & bit(b.size())) != 0;
}

/// Each step of `part` must fall within one step of `whole`, which is enough but not always needed.
template <typename Step> bool covers(std::span<const Step> whole, std::span<const Step> part) {
    if (whole.size() > longest) {
        return false;
    }
    Positions positions = skipping(bit(0), whole);
    for (const Step& step : part) {
        Positions next = 0;
        for (Positions left = positions & ~bit(whole.size()); left != 0; left &= left - 1) {
            const auto i = static_cast<std::size_t>(std::countr_zero(left));
            if ((repeats(whole[i]) || !repeats(step)) && includes(whole[i], step)) {
                next |= bit(repeats(whole[i]) ? i : i + 1);
            }
        }
        if (next == 0) {
            return false;
        }
        positions = skipping(next, whole);
    }
    return (positions & bit(whole.size())) != 0;
}

} // namespace lens::alias::pattern
