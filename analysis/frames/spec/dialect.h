// The ways in which Eiffel's authors state what a routine may change.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace lens::frames {

enum class Dialect : std::uint8_t {
    note,          ///< `note modify: sequence, other__index`
    autoproof,     ///< `modify_model ("sequence", Current)`
    only,          ///< `ensure only sequence`
    postcondition, ///< What the postcondition mentions, `involved (e)` included.
};

[[nodiscard]] std::string_view name_of(Dialect dialect);
[[nodiscard]] std::optional<Dialect> dialect_named(std::string_view name);

} // namespace lens::frames
