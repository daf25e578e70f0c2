// What a hover leaves out: every path as the analysis has it, and what the answer takes on trust.
#pragma once

#include "ide/aliases/routine_cache.h"
#include "ide/core/place.h"

#include <optional>
#include <string>
#include <vector>

namespace lens::ide {

/// Plain text throughout.
struct Details {
    struct Section {
        std::string title;
        std::vector<std::string> items; ///< Never empty.
    };

    std::string title;
    std::vector<Section> sections;
};

/// Nothing where there is no hover.
std::optional<Details> details_at(const Project& project, const Place& place, RoutineCache& cache);

} // namespace lens::ide
