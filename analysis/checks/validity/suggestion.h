// "Did you mean": the name that a slip of the hand may have missed.
#pragma once

#include "base/symbol.h"

#include <cstddef>
#include <span>

namespace lens::checks {

/// Letters that are inserted, dropped, replaced, or swapped with a neighbour. Any number past `most` may be given as
/// one more than that.
[[nodiscard]] std::size_t slips_between(std::string_view a, std::string_view b, std::size_t most);
/// Empty if none is near enough.
[[nodiscard]] Symbol nearest_name(Symbol name, std::span<const Symbol> candidates);

} // namespace lens::checks
