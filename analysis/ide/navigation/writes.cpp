#include "ide/navigation/writes.h"

#include "alias/query/access_trace.h"
#include "base/cancellation.h"
#include "frames/restore/net_effect.h"
#include "frames/verify/report.h"
#include "frames/verify/visible_changes.h"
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

Location location_of(const model::Program& program, const alias::CallStep& call_step) {
    const model::Declaration& declaration = *program.declaration(call_step.routine.feature);
    const text::Range span{.start = call_step.span.begin, .end = call_step.span.end};
    return {.path = program.file(declaration.owner).path,
            .range = span.shifted(program.syntax(declaration).range.start)};
}

/// From the instruction of `access` down to a write that no routine on the way puts back; empty if there is none.
std::vector<alias::CallStep> net_witness(const Project& project, const alias::Routine& routine, const Access& access) {
    std::vector<alias::CallStep> witness =
        alias::witness_of(project.analysis(), routine, access.field, access.kind, access.at);
    if (witness.size() <= 1) {
        return witness;
    }
    std::vector<alias::CallStep> rest =
        frames::net_effect_of(project.inference(), witness[1].routine, witness[1].field).witness;
    if (!rest.empty()) {
        rest.insert(rest.begin(), witness.front());
    }
    return rest;
}

void add_frame_writes(const Project& project, const alias::Routine& routine, std::vector<Location>& found) {
    const model::Program& program = project.program();
    const auto add_end_of = [&](std::vector<alias::CallStep> witness) {
        // The chain ends at the call that enters a library. The embedded models are not even the code that runs.
        const auto is_foreign = [&](const alias::CallStep& step) {
            const model::ClassId cls = program.declaration(step.routine.feature)->owner;
            return program.is_embedded(cls) || (program.is_library(cls) && !program.is_library(routine.cls));
        };
        while (witness.size() > 1 && is_foreign(witness.back())) {
            witness.pop_back();
        }
        if (!witness.empty()) {
            found.push_back(location_of(program, witness.back()));
        }
    };
    const model::Declaration& declaration = *program.declaration(routine.feature);
    const frames::Context context{.program = program, .cls = routine.cls, .routine = program.feature_of(declaration)};
    std::vector<alias::Path> changes = frames::changes_of(project.inference(), routine);
    std::erase_if(changes, [&](const alias::Path& change) {
        const alias::Effects one{.changes = {change},
                                 .written = frames::known_effects(project.inference(), routine).written};
        return context.routine != nullptr &&
               frames::visible_changes(project.inference(), context, routine, one).empty();
    });
    for (const alias::Path& change : changes) {
        add_end_of(frames::net_effect_of(project.inference(), routine, change).witness);
    }
    // That was one write for each field; other instructions may write it too.
    for (const Access& access : alias::trace_of(project.analysis(), routine).accesses) {
        const auto is_changed = [&](const alias::Path& change) { return alias::intersect(change, access.field); };
        if (access.kind == Access::Kind::write && std::ranges::any_of(changes, is_changed)) {
            poll_cancellation();
            add_end_of(net_witness(project, routine, access));
        }
    }
}

} // namespace

std::optional<std::vector<Location>> writes(const Project& project, const Place& place, unsigned jobs) {
    const std::optional<PointedName> subject = pointed_name_at(project.program(), place);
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
