// What the manual says of each finding. The build makes the source of this from docs/findings.md.
#pragma once

#include <string_view>

namespace lens::cli {

/// Markdown with no links, from under the heading `code`; empty if there is no such heading.
std::string_view explanation_of(std::string_view code);

} // namespace lens::cli
