#include "checks/driver/validator.h"

#include "alias/solver/dependencies.h"
#include "base/cancellation.h"
#include "base/sorted.h"
#include "checks/core/assignments.h"
#include "frames/spec/notes.h"

#include <algorithm>
#include <utility>

namespace lens::checks {
namespace {

using Of = Reading::Of;

bool is_part_of_text(Of what) {
    return what == Of::feature || what == Of::code || what == Of::clauses || what == Of::assignments;
}

} // namespace

std::vector<Reading> by_whole_classes(std::vector<Reading> readings) {
    for (Reading& reading : readings) {
        if (is_part_of_text(reading.what)) {
            reading = {.what = Of::text, .cls = reading.cls};
        }
    }
    sort_unique(readings);
    readings.shrink_to_fit();
    return readings;
}

/// Depth first, with a stack of its own: parts nest as deep as a hierarchy of classes.
bool Standing::holds(const Provenance& provenance) {
    const auto is_so = [&](const Reading& reading) { return holds(reading); };
    std::vector<std::pair<const Provenance*, std::size_t>> walk{{&provenance, 0}};
    while (!walk.empty()) {
        const auto [part, next] = walk.back();
        const auto known = parts_.find(part);
        if (known != parts_.end() && known->second) {
            walk.pop_back();
        } else if (known != parts_.end() || (next == 0 && !std::ranges::all_of(part->readings, is_so))) {
            for (const auto& [above, position] : walk) {
                parts_[above] = false;
            }
            return false;
        } else if (next < part->parts.size()) {
            ++walk.back().second;
            walk.emplace_back(part->parts[next].get(), 0);
        } else {
            parts_[part] = true;
        }
    }
    return true;
}

bool Standing::holds(const Reading& reading) {
    const auto known = readings_.find(reading);
    return known != readings_.end() ? known->second : readings_.emplace(reading, is_still_so(reading)).first->second;
}

bool Standing::is_still_so(const Reading& reading) const {
    poll_cancellation();
    const Unrecorded unrecorded;
    const model::Program& program = project_.program();
    const model::ClassId cls{reading.cls};
    const model::FeatureId feature{reading.feature};
    const bool is_unedited = project_.last_edit(cls).tokens <= revision_;
    switch (reading.what) {
    case Of::anything:
        return false;
    case Of::text:
        return project_.last_edit(cls).invariant <= revision_;
    case Of::feature: {
        const syntax::Tree& tree = *program.syntax(*program.declaration(feature)).tree;
        return tree.fingerprint() == reading.answer && (is_unedited || !tree.broken());
    }
    case Of::clauses:
        return is_unedited || frames::digest_of_clauses(program, cls) == reading.answer;
    case Of::assignments:
        return is_unedited || digest_of_assignments(project_.inference(), cls, feature) == reading.answer;
    default:
        return alias::still_holds(project_.analysis(), reading);
    }
}

} // namespace lens::checks
