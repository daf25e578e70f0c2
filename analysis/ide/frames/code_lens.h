// The inferred frame above each routine. Listing the lenses needs no analysis; each is filled in when it is seen.
#pragma once

#include "ide/core/place.h"
#include "text/edit.h"

#include <optional>
#include <string_view>
#include <vector>

namespace lens::ide {

struct FrameLens {
    std::string title; ///< `pure`, or `changes count, first, last.right and 2 more`.
    bool pure = false;
    /// The edits that write the frame into the routine; none if its clause already says all.
    std::vector<text::Edit> insertion;
};

/// The first name of each routine of the file.
std::vector<text::Range> lens_ranges(const Project& project, std::string_view path);
/// Of the routine whose declaration holds `place`.
std::optional<FrameLens> frame_lens(const Project& project, const Place& place);

} // namespace lens::ide
