// How well what was typed fits a name, in any letter case.
#pragma once

#include <cstdint>
#include <string_view>

namespace lens::ide {

/// Best first.
enum class NameMatch : std::uint8_t { whole, start, part, letters_in_order, none };

NameMatch match_name(std::string_view name, std::string_view typed);

} // namespace lens::ide
