// "Who changes this?": the instructions behind a change.
#pragma once

#include "ide/core/place.h"

#include <optional>
#include <vector>

namespace lens::ide {

/// On an attribute, the instructions that give it a value. On a routine, the writes behind its visible changes, in it
/// and down its calls as far as a library. By path and then by offset; nothing with no feature at `place`.
std::optional<std::vector<Location>> writes(const Project& project, const Place& place, unsigned jobs);

} // namespace lens::ide
