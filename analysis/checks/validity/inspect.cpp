#include "checks/validity/inspect.h"

#include "checks/validity/certainty.h"
#include "model/classes/hierarchy.h"
#include "model/classes/typing.h"

#include <fmt/format.h>

#include <set>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// The literal that a choice is or names. Null if it is anything else.
Node literal_of(const model::Program& program, const model::Resolution& resolution, Node choice) {
    const model::Call* call = resolution.call(choice);
    const Node value = call != nullptr && call->feature != nullptr
                           ? program.syntax(*call->feature->declaration).root()[Slot::value]
                           : choice;
    return value.is(Kind::integer) || value.is(Kind::character) ? value : Node();
}

void check_choice(Errors& errors, const model::Resolution& resolution, Node choice, model::Type inspected) {
    const model::Program& program = errors.program();
    const model::Call* call = choice.is(Kind::unary) ? nullptr : resolution.call(choice);
    const model::Type type = resolution.type_of(choice);
    if (!is_sure(program, resolution, choice)) {
        return;
    }
    if (resolution.variable(choice) != nullptr ||
        (call != nullptr && call->feature != nullptr && call->feature->kind != model::FeatureKind::constant &&
         !program.is_embedded(call->feature->declaring_class()))) {
        errors.invalid("VOMB", choice,
                       fmt::format("A choice must be a constant, and {} is none.", errors.quoted(choice)));
    } else if (type.is_known() && !model::conforms(program, type, inspected) &&
               !model::find_conversion(program, type, inspected) && !model::find_conversion(program, inspected, type) &&
               are_surely_apart(program, type, inspected) &&
               (syntax::is_literal(choice.kind()) || !model::is_basic(program, type))) {
        errors.type_error("VOMB", choice,
                          fmt::format("This choice is of type {}, but the inspected value is of type {}.",
                                      errors.text_of(type), errors.text_of(inspected)));
    }
}

} // namespace

void check_inspect(Errors& errors, const model::Resolution& resolution, Node node) {
    const model::Program& program = errors.program();
    const Node value = node[Slot::value];
    const model::Type type = resolution.type_of(value);
    if (!type.is(model::TypeKind::class_type) || program.marks(type.class_id()).is_once) {
        return;
    }
    if (const model::Basic basic = model::basic_of(program, type);
        basic != model::Basic::integer && basic != model::Basic::character) {
        if (is_sound(program, type.class_id()) && type.class_id() != program.kernel(model::Kernel::type) &&
            is_sure(program, resolution, value)) {
            errors.type_error("VOMB", value,
                              fmt::format("Only integers and characters can be inspected, but {} is of type {}.",
                                          errors.quoted(value), errors.text_of(type)));
        }
        return;
    }
    std::set<std::pair<Kind, std::string_view>> seen;
    for (const Node when : node[Slot::branches]) {
        for (const Node choice : when[Slot::choices]) {
            if (choice.is(Kind::interval)) {
                check_choice(errors, resolution, choice[Slot::left], type);
                check_choice(errors, resolution, choice[Slot::right], type);
                continue;
            }
            check_choice(errors, resolution, choice, type);
            if (const Node literal = literal_of(program, resolution, choice);
                literal && !seen.emplace(literal.kind(), literal.value()).second) {
                errors.invalid("VOMB", choice,
                               fmt::format("The value of {} is among the choices already.", errors.quoted(choice)));
            }
        }
    }
}

} // namespace lens::checks
