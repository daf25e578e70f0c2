#include "checks/hazards/candidates.h"

#include "base/cancellation.h"
#include "base/memo.h"
#include "checks/core/assignments.h"
#include "checks/hazards/plausibility.h"
#include "checks/hazards/traces.h"
#include "frames/footprint/visibility.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <utility>

namespace lens::checks {
namespace {

using alias::Path;
using alias::Routine;
using frames::Inference;

std::vector<Pair> pairs_left_open(const Inference& inference, const Entities& entities, const alias::Effects& effects) {
    absl::flat_hash_map<model::FeatureId, std::vector<const Path*>> touched;
    std::vector<Path> writes = effects.changes;
    writes.insert(writes.end(), effects.restored.begin(), effects.restored.end());
    for (const std::vector<Path>* list : {&std::as_const(writes), &effects.reads}) {
        for (const Path& field : *list) {
            if (is_definite(field) && is_paired(field)) {
                touched[last_field(field)].push_back(&field);
            }
        }
    }
    std::vector<Pair> pairs;
    absl::flat_hash_set<Fingerprint> known;
    const auto add = [&](Pair pair) {
        if (known.insert(key_from(key_of(pair.first), key_of(pair.second))).second) {
            pairs.push_back(std::move(pair));
        }
    };
    for (const Path& written : writes) {
        poll_cancellation();
        if (!is_definite(written) || !is_paired(written)) {
            continue;
        }
        for (const Path* other : touched[last_field(written)]) {
            std::optional<Pair> pair =
                *other != written ? pair_behind(inference, entities, written, *other) : std::nullopt;
            if (pair) {
                add(std::move(*pair));
            }
        }
    }
    // A change with a wildcard hides the definite ones within it.
    for (Pair& pair : entities.alike_pairs()) {
        const auto hides = [&](const Path& changed) {
            return has_wildcard(changed) && changed.steps.size() <= 2 &&
                   (changed.root == pair.first.root || changed.root == pair.second.root);
        };
        if (std::ranges::any_of(effects.changes, hides)) {
            add(std::move(pair));
        }
    }
    std::ranges::stable_sort(pairs, {}, [](const Pair& pair) {
        return std::tuple(pair.first.steps.size() + pair.second.steps.size(), pair.first.root, pair.second.root);
    });
    return pairs;
}

} // namespace

std::optional<Pair> pair_behind(const Inference& inference, const Entities& entities, const Path& a, const Path& b) {
    std::optional<Pair> pair = entities.pair_behind(a, b);
    const ir::Field& field = a.steps.back().fields.front();
    const model::Declaration* declared = pair ? inference.program().declaration(field.id) : nullptr;
    if (declared == nullptr) {
        return pair;
    }
    // Code that links objects up expects to meet the same one under several names.
    const bool relinks = is_link(inference.program(), field) && a.steps.size() + b.steps.size() > 2;
    const bool is_cache = assignments_to(inference, declared->owner, field.id).as_cache ||
                          (!relinks && frames::is_cache(inference, declared->owner, Path() + field));
    return relinks || is_cache ? std::nullopt : pair;
}

const std::vector<Pair>& candidate_pairs(const Inference& inference, const Routine& routine) {
    return inference.memo().lasting(key_of(routine), [&] {
        const std::optional<Entities> entities = Entities::of(inference.program(), routine);
        return entities ? pairs_left_open(inference, *entities,
                                          inference.analysis().effects(routine, alias::UnknownCalls::skipped))
                        : std::vector<Pair>();
    });
}

} // namespace lens::checks
