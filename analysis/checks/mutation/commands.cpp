#include "checks/mutation/commands.h"

#include "base/memo.h"
#include "library/lookup.h"

namespace lens::checks {

using library::Mutation;
using library::Nature;

std::optional<Nature> nature_of(const frames::Inference& inference, model::ClassId cls) {
    return inference.memo().remembered(key_from(cls),
                                       [&] { return library::inherited_nature(inference.program(), cls); });
}

const model::Feature* feature_called(const model::Program& program, const ir::Instruction& instruction) {
    const auto* call = std::get_if<ir::Call>(&instruction);
    if (call == nullptr) {
        return nullptr;
    }
    const model::Declaration* earlier =
        call->binding == ir::Call::Binding::precursor ? program.declaration(call->feature) : nullptr;
    return earlier != nullptr ? program.feature_of(*earlier) : program.feature_by_seed(call->type.named, call->feature);
}

std::optional<Mutation> mutation_by(const frames::Inference& inference, const ir::Instruction& instruction) {
    const model::Feature* command = feature_called(inference.program(), instruction);
    if (command == nullptr || command->is_query()) {
        return std::nullopt;
    }
    const std::optional<Nature> nature = nature_of(inference, std::get<ir::Call>(instruction).type.named);
    // The routines by which a container and its cursors keep each other's books have such names too.
    const model::Declaration* seed = inference.program().declaration(command->seed());
    const bool is_public = seed != nullptr && (seed->clients->everyone || seed->clients->is_secret());
    const std::optional<Mutation> named = nature && (is_public || nature == Nature::text)
                                              ? library::about<Mutation>(inference.program(), *command)
                                              : std::nullopt;
    if (nature != Nature::text) {
        return named;
    }
    if (named == Mutation::fill) {
        return Mutation::overwrite;
    }
    const bool is_kept = named == Mutation::reserve || named == Mutation::empty || named == Mutation::overwrite ||
                         named == Mutation::add;
    return is_kept ? named : Mutation::edit;
}

bool is_item(const alias::Step& step) {
    return std::ranges::any_of(step.fields, [](const ir::Field& field) {
        return field.kind == ir::Field::Kind::items ||
               (field.kind == ir::Field::Kind::attribute && field.content == ir::Content::object &&
                field.holds == model::no_class);
    });
}

bool is_inner(const frames::Inference& inference, const alias::Step& step) {
    const model::Program& program = inference.program();
    if (alias::repeats(step)) {
        return true;
    }
    const ir::Field& field = step.fields.front();
    if (field.holds == program.kernel(model::Kernel::special)) {
        return true;
    }
    if (field.holds == model::no_class || field.owner == model::no_class || nature_of(inference, field.holds)) {
        return false;
    }
    return nature_of(inference, field.owner) == Nature::collection || program.conforms(field.holds, field.owner);
}

bool has_role(const model::Program& program, const alias::Step& step, library::Role role) {
    const model::Declaration* declared = alias::repeats(step) ? nullptr : program.declaration(step.fields.front().id);
    const model::Feature* attribute = declared != nullptr ? program.feature_of(*declared) : nullptr;
    return attribute != nullptr && library::about<library::Role>(program, *attribute) == role;
}

} // namespace lens::checks
