// The analysis does not tell the items of an array apart, so a conflict on items is judged by the indexes in the text.
#pragma once

#include "syntax/tree/tree.h"

#include <cstdint>

namespace lens::checks {

enum class Timing : std::uint8_t { same_turn, later_turn };

/// Whether a write to an item may well hit the item that a later instruction uses. It errs on the quiet side: copying
/// item for item, appending and moving a whole stretch are all taken to be safe.
[[nodiscard]] bool hits_same_item(syntax::Node write, syntax::Node later, bool later_writes, Timing timing);

} // namespace lens::checks
