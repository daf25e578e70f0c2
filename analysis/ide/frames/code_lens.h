// The inferred frame above each routine. Listing the lenses needs no analysis; each is filled in when it is seen.
#pragma once

#include "ide/core/place.h"
#include "text/range.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::ide {

/// The first name of each routine of the file.
std::vector<text::Range> lens_ranges(const Project& project, std::string_view path);
/// Of the routine whose declaration holds `place`.
std::optional<std::string> lens_title(const Project& project, const Place& place);

} // namespace lens::ide
