// White space and free operators, cut by the code that the grammar's scanner uses. Any bytes are accepted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lens::syntax {

/// The compilers cut some runs of symbols differently: `a*-b` has one operator for EiffelStudio, and two for Gobo.
enum class Cut : std::uint8_t {
    /// As the grammar does, which knows no aliases.
    likeliest,
    /// The longest operator that either compiler reads.
    longest,
};

/// Empty if none starts there.
[[nodiscard]] std::string_view free_operator_at(std::string_view text, std::size_t at, Cut cut);

/// Past line ends and blanks, those of Unicode included.
[[nodiscard]] std::size_t after_white_space(std::string_view text, std::size_t at);

} // namespace lens::syntax
