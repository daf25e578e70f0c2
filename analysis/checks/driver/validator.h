// Whether what a check once read of a project is still so. For a project whose interfaces have not changed since.
// It may solve summaries, and polls for cancellation.
#pragma once

#include "base/dependency.h"
#include "workspace/project.h"

#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

namespace lens::checks {

/// With the text of a class in place of each part of it. Sorted, and each once.
[[nodiscard]] std::vector<Reading> by_whole_classes(std::vector<Reading> readings);

/// For the checks of routines, whose readings tell one feature from the next.
class Standing {
public:
    /// `revision` is the last one in which the readings were known to hold.
    Standing(const workspace::Project& project, std::uint64_t revision) : project_(project), revision_(revision) {}

    /// `provenance` must outlive this.
    [[nodiscard]] bool holds(const Provenance& provenance);

private:
    [[nodiscard]] bool holds(const Reading& reading);
    [[nodiscard]] bool is_still_so(const Reading& reading) const;

    const workspace::Project& project_;
    std::uint64_t revision_;
    std::map<Reading, bool> readings_;
    std::unordered_map<const Provenance*, bool> parts_;
};

} // namespace lens::checks
