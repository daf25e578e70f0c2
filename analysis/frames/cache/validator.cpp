#include "frames/cache/validator.h"

#include "base/attempt.h"
#include "base/cancellation.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace lens::frames {

bool Validator::holds(const Dependency& dependency) const {
    if (!edits_.anywhere || (dependency.kind.is_local() && !edits_.in_class(model::ClassId{dependency.unit}))) {
        return true;
    }
    poll_cancellation();
    const Unrecorded unrecorded;
    bool is_so = false;
    attempt([&] { is_so = dependency.kind.holds(sources_, dependency); });
    return is_so;
}

/// Depth first, with a stack of its own: parts nest as deep as a hierarchy of classes.
bool Validator::holds(const std::shared_ptr<const DependencySet>& dependency_set) {
    if (!edits_.anywhere) {
        return true;
    }
    const auto is_so = [&](const Dependency& dependency) {
        const auto known = dependencies_.find(dependency);
        return known != dependencies_.end() ? known->second
                                            : dependencies_.emplace(dependency, holds(dependency)).first->second;
    };
    std::vector<std::pair<const std::shared_ptr<const DependencySet>*, std::size_t>> walk{{&dependency_set, 0}};
    while (!walk.empty()) {
        const std::shared_ptr<const DependencySet>& part = *walk.back().first;
        const std::size_t next = walk.back().second++;
        const auto known = parts_.find(part);
        if (known != parts_.end() && known->second) {
            walk.pop_back();
        } else if (known != parts_.end() || (next == 0 && !std::ranges::all_of(part->dependencies, is_so))) {
            for (const auto& [above, position] : walk) {
                parts_[*above] = false;
            }
            return false;
        } else if (next < part->parts.size()) {
            walk.emplace_back(&part->parts[next], 0);
        } else {
            parts_[part] = true;
        }
    }
    return true;
}

} // namespace lens::frames
