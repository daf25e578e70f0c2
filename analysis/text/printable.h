// Text of unknown origin made safe to show: nothing in it gives orders to a terminal, or reorders what stands around
// it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lens::text {

enum class LineBreaks : std::uint8_t { replaced, kept };

/// With a question mark for each control character but the tab, and for each mark of direction or of a new line.
[[nodiscard]] std::string printable(std::string_view text, LineBreaks breaks = LineBreaks::replaced);

} // namespace lens::text
