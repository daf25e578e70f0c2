#include "base/validator.h"

#include "base/attempt.h"
#include "base/cancellation.h"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

namespace lens {

bool Validator::holds(const Dependency& dependency) {
    if (!edits_.anywhere || (dependency.kind.is_local() && !edits_.in_unit(dependency.unit))) {
        return true;
    }
    if (const std::optional<bool> known = dependencies_.find(dependency)) {
        return *known;
    }
    poll_cancellation();
    bool is_so = false;
    // What the question leaves in caches must be traced.
    Recording recording;
    attempt([&] { is_so = dependency.kind.holds(sources_, dependency); });
    std::ignore = recording.take();
    return dependencies_.settle(dependency, [&] { return is_so; });
}

/// Depth first, with a stack of its own: parts nest as deep as a hierarchy of classes.
bool Validator::holds(const std::shared_ptr<const DependencySet>& dependency_set) {
    if (!edits_.anywhere) {
        return true;
    }
    const auto is_so = [&](const Dependency& dependency) { return holds(dependency); };
    std::vector<std::pair<const std::shared_ptr<const DependencySet>*, std::size_t>> walk{{&dependency_set, 0}};
    while (!walk.empty()) {
        const std::shared_ptr<const DependencySet>& part = *walk.back().first;
        const std::size_t next = walk.back().second++;
        const std::optional<bool> known = parts_.find(part);
        if (known.value_or(false)) {
            walk.pop_back();
        } else if (known.has_value() || (next == 0 && !std::ranges::all_of(part->dependencies, is_so))) {
            for (const auto& [above, position] : walk) {
                parts_.settle(*above, [] { return false; });
            }
            return false;
        } else if (next < part->parts.size()) {
            walk.emplace_back(&part->parts[next], 0);
        } else {
            parts_.settle(part, [] { return true; });
        }
    }
    return true;
}

} // namespace lens
