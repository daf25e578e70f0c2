#include "ide/navigation/writes.h"

#include "alias/query/access_trace.h"
#include "base/cancellation.h"
#include "frames/restore/net_effect.h"
#include "frames/verify/report.h"
#include "ide/core/family.h"
#include "ide/core/search.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

using alias::Access;

/// From the target of a write to its whole instruction.
text::Range instruction_of(const model::Program& program, const Hit& hit) {
    text::Range found = hit.range;
    if (const syntax::FeatureSyntax* feature = program.syntax(hit.in_class).feature_at(hit.range.start)) {
        for (const syntax::Node node : syntax::path_to(feature->root(), hit.range.start - feature->range.start)) {
            if (node[syntax::Slot::target] == hit.node) {
                found = feature->range_of(node);
            }
        }
    }
    return found;
}

void add_assignments(const Project& project, const model::Feature& query, unsigned jobs, std::vector<Location>& found) {
    const model::Program& program = project.program();
    const Family family(program, query, jobs);
    const auto wanted = [&](const Occurrence& other) {
        return other.role == Role::write && family.includes(other.entity);
    };
    for (const Hit& hit : search_project(project, WordFilter(family.words()), wanted, jobs)) {
        found.push_back({.path = program.file(hit.in_class).path, .range = instruction_of(program, hit)});
    }
}

Location location_of(const model::Program& program, const alias::Hop& hop) {
    const model::Declaration& declaration = *program.declaration(hop.routine.feature);
    const text::Range span{.start = hop.span.begin, .end = hop.span.end};
    return {.path = program.file(declaration.owner).path,
            .range = span.shifted(program.syntax(declaration).range.start)};
}

/// From the instruction of `access` down to a write that no routine on the way puts back; empty if there is none.
std::vector<alias::Hop> lasting_trail(const Project& project, const alias::Routine& routine, const Access& access) {
    std::vector<alias::Hop> trail = alias::trail_of(project.analysis(), routine, access.field, access.kind, access.at);
    if (trail.size() <= 1) {
        return trail;
    }
    std::vector<alias::Hop> rest = frames::course_of(project.inference(), trail[1].routine, trail[1].field).trail;
    if (!rest.empty()) {
        rest.insert(rest.begin(), trail.front());
    }
    return rest;
}

void add_frame_writes(const Project& project, const alias::Routine& routine, std::vector<Location>& found) {
    const model::Program& program = project.program();
    const auto add_end_of = [&](std::vector<alias::Hop> trail) {
        // The embedded models are not the code that runs, so stop at the call that enters them.
        while (trail.size() > 1 && program.is_embedded(program.declaration(trail.back().routine.feature)->owner)) {
            trail.pop_back();
        }
        if (!trail.empty()) {
            found.push_back(location_of(program, trail.back()));
        }
    };
    const std::vector<alias::Path>& changes = frames::changes_of(project.inference(), routine);
    for (const alias::Path& change : changes) {
        add_end_of(frames::course_of(project.inference(), routine, change).trail);
    }
    // That was one write for each field; other instructions may write it too.
    for (const Access& access : alias::journal_of(project.analysis(), routine).accesses) {
        const auto is_changed = [&](const alias::Path& change) { return alias::intersect(change, access.field); };
        if (access.kind == Access::Kind::write && std::ranges::any_of(changes, is_changed)) {
            poll_cancellation();
            add_end_of(lasting_trail(project, routine, access));
        }
    }
}

} // namespace

std::optional<std::vector<Location>> writes(const Project& project, const Place& place, unsigned jobs) {
    const std::optional<Subject> subject = subject_at(project.program(), place);
    if (!subject || subject->entity.feature == nullptr) {
        return std::nullopt;
    }
    const model::Feature& feature = *subject->entity.feature;
    std::vector<Location> found;
    if (feature.is_attribute() || (feature.is_query() && feature.is_deferred())) {
        add_assignments(project, feature, jobs, found);
    }
    if (subject->entity.kind == NameKind::procedure || subject->entity.kind == NameKind::function) {
        const alias::Routine code = frames::reported_code(
            project.program(), {.cls = subject->entity.cls, .declaration = feature.version(), .name = feature.name});
        const bool many = code.scope == alias::Routine::Scope::any_version;
        for (const alias::Routine& version : many ? project.analysis().versions(code) : std::vector{code}) {
            add_frame_writes(project, version, found);
        }
    }
    std::ranges::sort(found);
    found.erase(std::ranges::unique(found).begin(), found.end());
    return found;
}

} // namespace lens::ide
