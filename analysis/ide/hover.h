// What to show for the name or expression at a place. Every string is plain text, for the caller to escape.
// Lists are folded so that the whole fits a screen.
#pragma once

#include "ide/insight.h"
#include "ide/place.h"
#include "ide/routine_cache.h"

#include <optional>
#include <string>

namespace lens::ide {

struct Assertion {
    std::string text; ///< With its tag, on one line.
    std::string from; ///< The class that wrote it, if that is not the class of the declaration.
};

struct Hover {
    text::Range range;
    /// Eiffel: `next: LINKABLE [G]`, `extend (v: G)`, `deferred class LIST [G]`.
    std::string signature;
    /// `local`, `argument`, `attribute of LIST`, `procedure of LIST, from BAG`; may be empty.
    std::string origin;
    std::string comment;
    Folded<Assertion> preconditions, postconditions;
    Insight insight;
};

/// Summaries are solved on `jobs` threads.
std::optional<Hover> hover(const Project& project, const Place& place, HoverDepth depth, RoutineCache& cache,
                           unsigned jobs = 1);

/// A heading for a group, such as "From this routine".
std::string_view title_of(alias::Entry entry);

} // namespace lens::ide
