// What in a routine, or in those that it may call, makes aliases hard to tell. Precision is counted for each apart.
#pragma once

#include "evidence/programs/program.h"

#include <array>
#include <string_view>

namespace lens::evidence {

enum class Hardship : std::uint8_t {
    none,
    /// The analysis takes `x = y` for possible, although no run from a distinct entry may show it.
    identity_test,
    loop,
    rescue,
    recursion,
};

inline constexpr std::array<std::string_view, 5> hardship_names{"none", "identity test", "loop", "rescue", "recursion"};

/// The last of them that some version of the feature meets.
[[nodiscard]] Hardship hardship_of(const Program& program, std::size_t feature);

} // namespace lens::evidence
