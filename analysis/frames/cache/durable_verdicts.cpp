#include "frames/cache/durable_verdicts.h"

#include "alias/solver/dependencies.h"
#include "base/cancellation.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::frames {
namespace {

using Of = Reading::Of;

bool is_still_so(const alias::Analysis& analysis, const Reading& reading) {
    poll_cancellation();
    const Unrecorded unrecorded;
    const model::Program& program = analysis.program();
    switch (reading.what) {
    case Of::anything:
    case Of::clauses:
    case Of::assignments:
        return false;
    case Of::text:
        return true;
    case Of::feature: {
        const syntax::Tree& tree = *program.syntax(*program.declaration(model::FeatureId{reading.feature})).tree;
        return tree.fingerprint() == reading.answer && !tree.broken();
    }
    default:
        return alias::still_holds(analysis, reading);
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
    const auto holds = [&](const Reading& reading) { return is_still_so(analysis, reading); };
    if (!known.provenance || !std::ranges::all_of(known.provenance->readings, holds)) {
        Recording recording;
        known.verdict = decide();
        known.provenance = std::make_shared<const Provenance>(Provenance{.readings = all_readings(*recording.take())});
        lock.lock();
        known_[key] = known;
    }
    note(known.provenance);
    return known.verdict;
}

} // namespace lens::frames
