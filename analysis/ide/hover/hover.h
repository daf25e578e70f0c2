// What to show for the name or expression at a place. Every string is plain text, for the caller to escape.
// Lists are folded so that the whole fits a screen.
#pragma once

#include "ide/aliases/routine_cache.h"
#include "ide/core/place.h"
#include "ide/hover/hover_declaration.h"

#include <optional>
#include <string>

namespace lens::ide {

/// Summaries are solved on `jobs` threads.
std::optional<Hover> hover(const Project& project, const Place& place, HoverDepth depth, RoutineCache& cache,
                           unsigned jobs = 1);

/// A heading for a group, such as "From this routine".
std::string_view title_of(alias::Entry entry);

} // namespace lens::ide
