#include "checks/hazards/evidence.h"

#include "alias/paths/spelling.h"
#include "checks/hazards/traces.h"
#include "checks/core/location.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Access;

std::string spelling(const frames::Inference& inference, const alias::Routine& routine, const alias::Path& field) {
    const std::shared_ptr<const ir::Routine> code = inference.analysis().code(routine.feature);
    const alias::Viewpoint viewpoint{inference.program(), routine.cls, code->parts[routine.part].variables};
    const std::vector<std::string> all = spellings(viewpoint, field);
    return all.empty() ? std::string() : all.front();
}

/// Where a call also touches a vague region, the plain trail may end there, so the callee is asked for the field
/// itself.
std::vector<alias::Hop> way_to(const frames::Inference& inference, const alias::Routine& routine,
                               const alias::Path& field, Access::Kind kind, ir::Address from) {
    const auto arrives = [&](const std::vector<alias::Hop>& trail) {
        return !trail.empty() && is_definite(trail.back().field) && last_field(trail.back().field) == last_field(field);
    };
    std::vector<alias::Hop> trail = trail_of(inference.analysis(), routine, field, kind, from);
    if (arrives(trail)) {
        return trail;
    }
    const alias::Journal& caller = journal(inference, routine);
    trail = {{routine, caller.code->parts[routine.part].spans[from], field}};
    const alias::CallRecord* call = call_at(caller, from);
    for (const alias::Path& name : call != nullptr ? names_in_callee(*call, field) : std::vector<alias::Path>()) {
        if (const auto rest = trail_of(inference.analysis(), call->callee, name, kind); arrives(rest)) {
            trail.insert(trail.end(), rest.begin(), rest.end());
            break;
        }
    }
    return trail;
}

void add_way(const frames::Inference& inference, const alias::Routine& routine, const alias::Path& field,
             Access::Kind kind, ir::Address from, std::string_view when, std::vector<Related>& related) {
    const model::Program& program = inference.program();
    std::vector<alias::Hop> trail = way_to(inference, routine, field, kind, from);
    // Reading an attribute of another object is a call, but its declaration has nothing to show.
    if (trail.size() > 1 && program.declaration(trail.back().routine.feature)->kind == model::FeatureKind::attribute) {
        trail.pop_back();
    }
    const std::string_view verb = kind == Access::Kind::write ? "writes" : "reads";
    for (std::size_t i = 0; i < trail.size(); ++i) {
        const model::FeatureId here = trail[i].routine.feature;
        std::string message = fmt::format("{}{} {} `{}`", i == 0 ? when : "", full_name(program, here), verb,
                                          spelling(inference, trail[i].routine, i == 0 ? field : trail[i].field));
        if (i + 1 < trail.size()) {
            message += " through " + full_name(program, trail[i + 1].routine.feature);
        }
        related.push_back(related_at(program, here, trail[i].span, std::move(message)));
    }
}

} // namespace




std::string wording_of(const frames::Inference& inference, const Evidence& evidence) {
    const auto& [routine, clash] = evidence.levels.front();
    return fmt::format(fmt::runtime(clash.later_kind == Access::Kind::read
                                        ? "the write to `{}` spoils the later read of `{}`"
                                        : "the write to `{}` is undone by the later write to `{}`"),
                       spelling(inference, routine, clash.written), spelling(inference, routine, clash.later));
}

std::vector<Related> locations_of(const frames::Inference& inference, const Evidence& evidence) {
    const model::Program& program = inference.program();
    std::vector<Related> related;
    for (std::size_t i = 0; i + 1 < evidence.levels.size(); ++i) {
        const auto& [routine, clash] = evidence.levels[i];
        const ir::Span span = inference.analysis().code(routine.feature)->parts[routine.part].spans[clash.write_at];
        related.push_back(related_at(program, routine.feature, span,
                                     fmt::format("{} passes both to {}", full_name(program, routine.feature),
                                                 full_name(program, evidence.levels[i + 1].routine.feature))));
    }
    const auto& [routine, clash] = evidence.levels.back();
    add_way(inference, routine, clash.written, Access::Kind::write, clash.write_at, "First ", related);
    add_way(inference, routine, clash.later, clash.later_kind, clash.later_at, "Then ", related);
    return related;
}

} // namespace lens::checks
