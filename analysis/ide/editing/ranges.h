// Ranges that follow the structure of the text: what can be folded, and what a selection grows to.
#pragma once

#include "ide/core/place.h"

#include <string_view>
#include <vector>

namespace lens::ide {

struct Fold {
    enum class Kind : std::uint8_t { code, comment, region };
    /// Spans two lines or more. Fold from the line of its start to the line of its end; a closing `end` is left out.
    text::Range range;
    Kind kind = Kind::code;
};

/// By start. No two start on one line.
std::vector<Fold> folding_ranges(const Project& project, std::string_view path);
/// Innermost first; each contains the one before it, and the last is the whole text.
std::vector<text::Range> selection_ranges(const Project& project, const Place& place);

} // namespace lens::ide
