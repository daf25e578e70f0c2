#include "checks/hazards/evidence.h"

#include "alias/paths/plain_name.h"
#include "checks/core/location.h"
#include "checks/hazards/traces.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Access;

std::string phrase_for(const frames::Inference& inference, const alias::Routine& routine, const alias::Path& field) {
    const std::shared_ptr<const ir::Routine> code = inference.analysis().code(routine.feature);
    const alias::Viewpoint viewpoint{inference.program(), routine.cls, code->parts[routine.part].variables};
    return phrase_of(plain_name_of_field(viewpoint, routine.cls, field));
}

/// Where a call also touches a region, the plain witness may end there, so the callee is asked for the field
/// itself.
std::vector<alias::CallStep> way_to(const frames::Inference& inference, const alias::Routine& routine,
                                    const alias::Path& field, Access::Kind kind, ir::Address from) {
    const auto arrives = [&](const std::vector<alias::CallStep>& witness) {
        return !witness.empty() && is_definite(witness.back().field) &&
               last_field(witness.back().field) == last_field(field);
    };
    std::vector<alias::CallStep> witness = witness_of(inference.analysis(), routine, field, kind, from);
    if (arrives(witness)) {
        return witness;
    }
    const alias::AccessTrace& caller = trace(inference, routine);
    witness = {{routine, caller.code->parts[routine.part].spans[from], field}};
    const alias::CallRecord* call = call_at(caller, from);
    for (const alias::Path& name : call != nullptr ? names_in_callee(*call, field) : std::vector<alias::Path>()) {
        if (const auto rest = witness_of(inference.analysis(), call->callee, name, kind); arrives(rest)) {
            witness.insert(witness.end(), rest.begin(), rest.end());
            break;
        }
    }
    return witness;
}

void add_way(const frames::Inference& inference, const alias::Routine& routine, const alias::Path& field,
             Access::Kind kind, ir::Address from, std::string_view when, std::vector<Related>& related) {
    const model::Program& program = inference.program();
    std::vector<alias::CallStep> witness = way_to(inference, routine, field, kind, from);
    // Reading an attribute of another object is a call, but its declaration has nothing to show.
    if (witness.size() > 1 &&
        program.declaration(witness.back().routine.feature)->kind == model::FeatureKind::attribute) {
        witness.pop_back();
    }
    const std::string_view verb = kind == Access::Kind::write ? "writes" : "reads";
    for (const std::size_t i : steps_to_show(program, witness)) {
        const model::FeatureId here = witness[i].routine.feature;
        std::string message = fmt::format("{}{} {} {}", i == 0 ? when : "", full_name(program, here), verb,
                                          phrase_for(inference, witness[i].routine, i == 0 ? field : witness[i].field));
        if (i + 1 < witness.size()) {
            message += " through " + full_name(program, witness[i + 1].routine.feature);
        }
        related.push_back(related_at(program, here, witness[i].span, std::move(message)));
    }
}

} // namespace

std::string wording_of(const frames::Inference& inference, const Evidence& evidence) {
    const auto& [routine, conflict] = evidence.levels.front();
    return fmt::format(
        fmt::runtime(conflict.later_kind == Access::Kind::read ? "the write to {} spoils the later read of {}"
                                                               : "the write to {} is undone by the later write to {}"),
        phrase_for(inference, routine, conflict.written), phrase_for(inference, routine, conflict.later));
}

std::vector<Related> locations_of(const frames::Inference& inference, const Evidence& evidence) {
    const model::Program& program = inference.program();
    std::vector<Related> related;
    for (std::size_t i = 0; i + 1 < evidence.levels.size(); ++i) {
        const auto& [routine, conflict] = evidence.levels[i];
        const ir::Span span = inference.analysis().code(routine.feature)->parts[routine.part].spans[conflict.write_at];
        related.push_back(related_at(program, routine.feature, span,
                                     fmt::format("{} passes both to {}", full_name(program, routine.feature),
                                                 full_name(program, evidence.levels[i + 1].routine.feature))));
    }
    const auto& [routine, conflict] = evidence.levels.back();
    add_way(inference, routine, conflict.written, Access::Kind::write, conflict.write_at, "First ", related);
    add_way(inference, routine, conflict.later, conflict.later_kind, conflict.later_at, "Then ", related);
    return related;
}

} // namespace lens::checks
