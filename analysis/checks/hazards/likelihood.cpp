#include "checks/hazards/likelihood.h"

#include "checks/hazards/traces.h"
#include "checks/mutation/commands.h"
#include "frames/footprint/footprint.h"
#include "ir/fields.h"
#include "library/lookup.h"
#include "model/classes/typing.h"

namespace lens::checks {
namespace {

using alias::Path;

/// Text that is written, and another text that is read. A string's own routines must expect to be given their target.
bool is_output_and_input(const frames::Inference& inference, const Entities& entities, const Conflict& conflict) {
    const model::Program& program = inference.program();
    const auto is_in_text = [&](const alias::Step& step) {
        return nature_of(inference, step.fields.front().owner) == library::Nature::text;
    };
    const auto is_text = [&](const Path& entity) {
        return nature_of(inference, base_class(program, entities.type(entity))) == library::Nature::text;
    };
    const model::ClassId introducer = program.declaration(entities.routine().seed())->owner;
    const bool is_string_routine =
        program.is_library(introducer) || program.conforms(program.kernel(model::Kernel::string), introducer);
    return conflict.later_kind == alias::Access::Kind::read &&
           (is_text(conflict.pair.first) || is_text(conflict.pair.second) ||
            (conflict.pair.second != Path() && std::ranges::any_of(conflict.written.steps, is_in_text) &&
             conflict.written.steps.size() <= 2)) &&
           (conflict.pair.second != Path() || !is_string_routine);
}

/// The routine makes the argument a part of `Current`, and the argument is of a more general kind.
bool adopts_argument(const frames::Inference& inference, const Entities& entities, const Pair& pair) {
    if (pair.second != Path() || !pair.first.steps.empty() || entities.routine().is_deferred() ||
        base_class(inference.program(), entities.type(pair.first)) == entities.cls()) {
        return false;
    }
    const std::shared_ptr<const ir::Routine> routine = inference.analysis().code(entities.routine().version());
    return std::ranges::any_of(routine->parts.front().instructions, [&](const ir::Instruction& instruction) {
        const auto* store = std::get_if<ir::Store>(&instruction);
        return store != nullptr && store->object == ir::current && store->from == pair.first.root;
    });
}

/// Two collections that the routine only adds to may as well be one.
bool only_adds(const frames::Inference& inference, const Evidence::Level& level) {
    const auto adds = [&](ir::Address at) {
        const model::Feature* command = feature_called(
            inference.program(), trace(inference, level.routine).code->parts[level.routine.part].instructions[at]);
        return command != nullptr &&
               library::about<library::Mutation>(inference.program(), *command) == library::Mutation::add;
    };
    return level.conflict.write_at != level.conflict.later_at && adds(level.conflict.write_at) &&
           adds(level.conflict.later_at) && level.conflict.pair.first.steps.empty() &&
           level.conflict.pair.second.steps.empty() && level.conflict.pair.second != Path();
}

/// Two arrays that each come with an offset are slices, and a routine on those is mostly made to work in place.
bool is_on_slices(const model::Program& program, const Evidence::Level& level) {
    const std::optional<Entities> entities = Entities::of(program, level.routine);
    if (!entities || frames::last_field(level.conflict.written) != ir::special_items().id) {
        return false;
    }
    const auto is_slice = [&](const Path& array) {
        const auto next = std::size_t(array.root) + 1;
        return array.root != ir::current && array.steps.empty() && next <= entities->routine().arity() &&
               base_class(program, entities->type(Path{.root = ir::Var(next)})) ==
                   program.kernel(model::Kernel::integer);
    };
    return is_slice(level.conflict.pair.first) && is_slice(level.conflict.pair.second);
}

} // namespace

bool is_written_by_query(const frames::Inference& inference, const Evidence& evidence) {
    return std::ranges::any_of(evidence.levels, [&](const Evidence::Level& level) {
        const ir::Instruction& write =
            trace(inference, level.routine).code->parts[level.routine.part].instructions[level.conflict.write_at];
        return std::holds_alternative<ir::Call>(write) && ir::defined_by(write) != ir::no_var;
    });
}

bool is_expected(const frames::Inference& inference, const Evidence& evidence) {
    const Conflict& conflict = evidence.levels.front().conflict;
    const model::ClassId owner = inference.program().declaration(evidence.levels.back().routine.feature)->owner;
    const bool is_library_string =
        inference.program().is_library(owner) && nature_of(inference, owner) == library::Nature::text;
    const auto& [first, second] = conflict.pair;
    const bool points_back = first.root != ir::current && !first.steps.empty() && second == Path();
    return points_back || is_library_string || is_on_slices(inference.program(), evidence.levels.back()) ||
           frames::last_field(conflict.written) == ir::external_state().id;
}

bool is_far_fetched(const frames::Inference& inference, const Entities& entities, const Evidence& evidence) {
    constexpr std::size_t deep = 4;
    constexpr std::size_t many_arguments = 4;
    const bool has_its_roles = entities.routine().arity() >= many_arguments;
    const Conflict& conflict = evidence.levels.front().conflict;
    const auto& [first, second] = conflict.pair;
    // No call can bring it about: the object was put together that way.
    const bool is_a_knot = first.root == second.root;
    const auto is_vague = [](const alias::Step& step) { return step.fields.size() > 2; };
    const bool is_deep = conflict.written.steps.size() >= deep || std::ranges::any_of(conflict.written.steps, is_vague);
    const bool are_unlike_parts =
        !first.steps.empty() && !second.steps.empty() && first.root != second.root && first.steps != second.steps;
    const bool is_new = second.root == ir::current && first.root != ir::current &&
                        inference.program().is_creation_procedure(entities.cls(), entities.routine());
    return is_a_knot || is_deep || is_written_by_query(inference, evidence) || are_unlike_parts || is_new ||
           is_expected(inference, evidence) || has_its_roles || only_adds(inference, evidence.levels.front()) ||
           is_output_and_input(inference, entities, conflict) || adopts_argument(inference, entities, conflict.pair);
}

} // namespace lens::checks
