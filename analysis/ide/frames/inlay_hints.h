// What each call changes, in the caller's terms, to show after the call.
#pragma once

#include "ide/core/place.h"

#include <string_view>
#include <vector>

namespace lens::ide {

struct InlayHint {
    text::Offset offset = 0;
    std::string label;   ///< `changes count, list and 2 more`
    std::string tooltip; ///< All of it, if the label is folded.
};

/// For the calls that end in `within` and are not pure, in the order of the text.
std::vector<InlayHint> inlay_hints(const Project& project, std::string_view path, text::Range within);

} // namespace lens::ide
