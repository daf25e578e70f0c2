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

using Of = Dependency::Of;

bool is_part_of_text(Of what) {
    return what == Of::feature || what == Of::code || what == Of::clauses || what == Of::assignments;
}

} // namespace

std::vector<Dependency> by_whole_classes(std::vector<Dependency> dependencies) {
    for (Dependency& dependency : dependencies) {
        if (is_part_of_text(dependency.what)) {
            dependency = {.what = Of::text, .cls = dependency.cls};
        }
    }
    sort_unique(dependencies);
    dependencies.shrink_to_fit();
    return dependencies;
}

/// Depth first, with a stack of its own: parts nest as deep as a hierarchy of classes.
bool Validator::holds(const DependencySet& dependency_set) {
    const auto is_so = [&](const Dependency& dependency) { return holds(dependency); };
    std::vector<std::pair<const DependencySet*, std::size_t>> walk{{&dependency_set, 0}};
    while (!walk.empty()) {
        const auto [part, next] = walk.back();
        const auto known = parts_.find(part);
        if (known != parts_.end() && known->second) {
            walk.pop_back();
        } else if (known != parts_.end() || (next == 0 && !std::ranges::all_of(part->dependencies, is_so))) {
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

bool Validator::holds(const Dependency& dependency) {
    const auto known = dependencies_.find(dependency);
    return known != dependencies_.end() ? known->second
                                        : dependencies_.emplace(dependency, is_still_so(dependency)).first->second;
}

bool Validator::is_still_so(const Dependency& dependency) const {
    poll_cancellation();
    const Unrecorded unrecorded;
    const model::Program& program = project_.program();
    const model::ClassId cls{dependency.cls};
    const model::FeatureId feature{dependency.feature};
    const bool is_unedited = project_.last_edit(cls).tokens <= revision_;
    switch (dependency.what) {
    case Of::anything:
        return false;
    case Of::text:
        return project_.last_edit(cls).invariant <= revision_;
    case Of::feature: {
        const syntax::Tree& tree = *program.syntax(*program.declaration(feature)).tree;
        return tree.fingerprint() == dependency.answer && (is_unedited || !tree.broken());
    }
    case Of::clauses:
        return is_unedited || frames::digest_of_clauses(program, cls) == dependency.answer;
    case Of::assignments:
        return is_unedited || digest_of_assignments(project_.inference(), cls, feature) == dependency.answer;
    default:
        return alias::still_holds(project_.analysis(), dependency);
    }
}

} // namespace lens::checks
