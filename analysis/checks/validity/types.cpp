#include "checks/validity/types.h"

#include "checks/validity/certainty.h"
#include "checks/validity/suggestion.h"
#include "model/classes/substitution.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

void check_constraints(Errors& errors, Node node, model::Type type) {
    const model::Program& program = errors.program();
    const model::Type generic = model::current_type(program, type.class_id());
    for (std::size_t position = 0; position < type.generics().size(); ++position) {
        const model::Type actual = type.generic(position);
        for (const model::FormalConstraint& constraint :
             model::formal_of(program, generic.generic(position))->constraints) {
            const model::Type wanted = model::seen_from(program, constraint.type, type);
            if (!actual.is(model::TypeKind::none) && !model::conforms(program, actual, wanted) &&
                are_surely_apart(program, actual, wanted)) {
                errors.type_error(
                    "VTCG",
                    node[Slot::generics].size() == type.generics().size() ? node[Slot::generics].child(position) : node,
                    fmt::format("{} does not conform to {}, which {} asks of its parameter {}.", errors.text_of(actual),
                                errors.text_of(wanted), node.symbol().text(), generic.generic(position).name().text()));
            }
        }
    }
}

void check_generics(Errors& errors, Node node, model::Type type) {
    const model::Program& program = errors.program();
    const model::ClassId cls = type.class_id();
    const std::size_t given = type.generics().size();
    const model::Type generic = model::current_type(program, cls);
    const std::size_t wanted = generic.generics().size();
    if (cls == program.kernel(model::Kernel::tuple)) {
        return;
    }
    if (given == wanted) {
        check_constraints(errors, node, type);
    } else if (is_sound(program, cls) && !program.conforms(cls, program.kernel(model::Kernel::routine)) &&
               std::ranges::none_of(program.syntax(cls).header.generics, model::wants_tuple)) {
        errors.invalid("VTUG", node,
                       wanted == 0 ? fmt::format("{} takes no generic parameters.", node.symbol().text())
                                   : fmt::format("{} takes {} generic parameter{}, as in {}, but is given {}.",
                                                 node.symbol().text(), wanted, wanted == 1 ? "" : "s",
                                                 errors.text_of(generic), given == 0 ? "none" : std::to_string(given)));
    }
}

void check_anchor(Errors& errors, Node node) {
    const model::Program& program = errors.program();
    const Symbol name = node.symbol();
    const model::Feature* anchor = program.feature_named(errors.cls(), name);
    const auto declares = [&](Node other) { return !other.is(Kind::like_name) && other[Slot::name].symbol() == name; };
    const auto lists = [&](Node other) {
        const Node names = other[Slot::names];
        return std::any_of(names.begin(), names.end(),
                           [&](Node one) { return one.is(Kind::name) && one.symbol() == name; });
    };
    if ((anchor != nullptr && anchor->is_query()) || !has_all_features(program, errors.cls(), name) ||
        (anchor == nullptr &&
         any_node(errors.tree().root(), [&](Node other) { return declares(other) || lists(other); }))) {
        return;
    }
    std::vector<Symbol> queries;
    for (const model::Feature* feature : program.features(errors.cls())) {
        queries.push_back(feature->is_query() ? feature->name : Symbol());
    }
    errors.suggest(errors.add(Code::invalid_code, "VTAT", name_in(node).range(),
                              fmt::format("`{}` is no query or argument, so it has no type to be like.", name.text())),
                   nearest_name(name, queries));
}

} // namespace

void check_type(Errors& errors, Node node, model::Type type) {
    if (node.is(Kind::class_type) && type.is(model::TypeKind::class_type)) {
        check_generics(errors, node, type);
    } else if (node.is(Kind::class_type) && type.is(model::TypeKind::formal) && node[Slot::generics]) {
        errors.invalid("VTUG", node, fmt::format("The formal generic {} takes no parameters.", node.symbol().text()));
    } else if (node.is(Kind::like_name) && !node[Slot::target] && !type.is_known()) {
        check_anchor(errors, node);
    }
}

} // namespace lens::checks
