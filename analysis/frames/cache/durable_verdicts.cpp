#include "frames/cache/durable_verdicts.h"

#include "alias/solver/dependencies.h"
#include "base/cancellation.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::frames {
namespace {

using Of = Dependency::Of;

bool is_still_so(const alias::Analysis& analysis, const Dependency& dependency) {
    poll_cancellation();
    const Unrecorded unrecorded;
    const model::Program& program = analysis.program();
    switch (dependency.what) {
    case Of::anything:
    case Of::clauses:
    case Of::assignments:
        return false;
    case Of::text:
        return true;
    case Of::feature: {
        const syntax::Tree& tree = *program.syntax(*program.declaration(model::FeatureId{dependency.feature})).tree;
        return tree.fingerprint() == dependency.answer && !tree.broken();
    }
    default:
        return alias::still_holds(analysis, dependency);
    }
}

} // namespace

bool DurableVerdicts::verdict(const alias::Analysis& analysis, Fingerprint key, const std::function<bool()>& decide) {
    if (!Recording::is_on()) {
        return decide();
    }
    std::unique_lock lock(mutex_);
    Known known = known_[key];
    lock.unlock();
    const auto holds = [&](const Dependency& dependency) { return is_still_so(analysis, dependency); };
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
