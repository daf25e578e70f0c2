#include "frames/cache/durable_verdicts.h"

#include "frames/cache/validator.h"

#include <algorithm>

namespace lens::frames {

bool DurableVerdicts::verdict(const Sources& sources, Fingerprint key, const std::function<bool()>& decide) {
    if (!Recording::is_on()) {
        return decide();
    }
    std::unique_lock lock(mutex_);
    Known known = known_[key];
    lock.unlock();
    const Validator validator(sources);
    const auto holds = [&](const Dependency& dependency) { return validator.holds(dependency); };
    if (!known.dependency_set || !std::ranges::all_of(known.dependency_set->dependencies, holds)) {
        Recording recording;
        known.verdict = decide();
        known.dependency_set =
            std::make_shared<const DependencySet>(DependencySet{.dependencies = all_dependencies(*recording.take())});
        lock.lock();
        known_[key] = known;
    }
    note(known.dependency_set);
    return known.verdict;
}

} // namespace lens::frames
