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
[[nodiscard]] std::vector<Dependency> by_whole_classes(std::vector<Dependency> dependencies);

/// For the checks of routines, whose dependencies tell one feature from the next.
class Validator {
public:
    /// `revision` is the last one in which the dependencies were known to hold.
    Validator(const workspace::Project& project, std::uint64_t revision) : project_(project), revision_(revision) {}

    /// `dependency_set` must outlive this.
    [[nodiscard]] bool holds(const DependencySet& dependency_set);

private:
    [[nodiscard]] bool holds(const Dependency& dependency);
    [[nodiscard]] bool is_still_so(const Dependency& dependency) const;

    const workspace::Project& project_;
    std::uint64_t revision_;
    std::map<Dependency, bool> dependencies_;
    std::unordered_map<const DependencySet*, bool> parts_;
};

} // namespace lens::checks
