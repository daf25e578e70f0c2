#include "frames/restore/restorer.h"

#include "base/memo.h"
#include "frames/footprint/footprint.h"
#include "frames/spec/invariants.h"
#include "library/lookup.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::frames {
namespace {

using model::ClassId;
using model::Feature;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// The `query` of a postcondition `query = argument`, as the declaration's class has it.
const Feature* query_set_by(const model::Program& program, const model::Declaration& declaration, Node clause) {
    if (clause.op() == syntax::Operator::conjunction || clause.op() == syntax::Operator::and_then) {
        const Feature* left = query_set_by(program, declaration, clause[Slot::left]);
        return left != nullptr ? left : query_set_by(program, declaration, clause[Slot::right]);
    }
    const Sides sides = sides_of(clause);
    if (!sides.left.is(Kind::name) || !sides.right.is(Kind::name) || declaration.signature.arguments.size() != 1) {
        return nullptr;
    }
    const Symbol argument = declaration.signature.arguments.front().name;
    if (sides.left.symbol() != argument && sides.right.symbol() != argument) {
        return nullptr;
    }
    return program.feature_named(declaration.owner,
                                 (sides.left.symbol() == argument ? sides.right : sides.left).symbol());
}

/// The attribute of a setter whose body is just `attribute := argument`.
const Feature* attribute_set_by(const model::Program& program, const model::Declaration& procedure) {
    const Node body = program.syntax(procedure).root()[Slot::body];
    const Node value = body.child(0)[Slot::value];
    const bool sets = body.size() == 1 && body.child(0).is(Kind::assignment) && value.is(Kind::name) &&
                      value.symbol() == procedure.signature.arguments.front().name;
    return sets ? program.feature_named(procedure.owner, body.child(0)[Slot::target].symbol()) : nullptr;
}

/// `cursor` for `go_to`, and `child_cursor` for `child_go_to`.
const Feature* cursor_paired_with(const model::Program& program, const model::Declaration& procedure) {
    const std::optional<library::Restores> restores = library::about<library::Restores>(program, procedure);
    if (!restores) {
        return nullptr;
    }
    const std::string_view name = procedure.name.text();
    const Symbol paired(fmt::format("{}{}", name.substr(0, name.rfind(restores->verb)), restores->query));
    const Feature* cursor = program.feature_named(procedure.owner, paired);
    return cursor != nullptr && cursor->is_query() ? cursor : nullptr;
}

bool moves_cursor(const model::Program& program, ClassId cls, const Feature& procedure) {
    return restorer_of(program, cls, procedure).query != nullptr &&
           attribute_set_by(program, *procedure.declaration) == nullptr;
}

} // namespace

Restorer restorer_of(const model::Program& program, ClassId cls, const Feature& procedure) {
    if (procedure.is_query() || procedure.arity() != 1) {
        return {};
    }
    std::vector<const model::Declaration*> declarations = model::earlier_declarations(procedure);
    declarations.insert(declarations.begin(), procedure.declaration);
    for (const model::Declaration* declaration : declarations) {
        if (const Feature* cursor = cursor_paired_with(program, *declaration)) {
            return {.query = program.feature_by_seed(cls, cursor->seed()), .ground = Restorer::Ground::cursor};
        }
        for (const Node assertion : program.syntax(*declaration).root()[Slot::postcondition]) {
            if (const Feature* query = query_set_by(program, *declaration, assertion[Slot::value])) {
                return {.query = program.feature_by_seed(cls, query->seed()),
                        .ground = Restorer::Ground::postcondition};
            }
        }
    }
    const Feature* attribute = attribute_set_by(program, *procedure.declaration);
    return {.query = attribute != nullptr ? program.feature_by_seed(cls, attribute->seed()) : nullptr};
}

bool holds_a_cell(const model::Program& program, const ir::Field& field) {
    return field.holds != model::no_class &&
           std::ranges::any_of(program.attributes(field.holds), [&](const Feature* link) {
               const model::Type type = model::result_type(program, *link, model::current_type(program, field.holds));
               return model::base_class(program, type) == field.holds;
           });
}

bool is_cursor_field(const Inference& inference, model::FeatureId field) {
    return inference.memo().remembered(key_from(field), [&] {
        const model::Program& program = inference.program();
        const model::Declaration* attribute = program.declaration(field);
        if (attribute == nullptr) {
            return false;
        }
        return std::ranges::any_of(program.features(attribute->owner), [&](const Feature* procedure) {
            if (restorer_of(program, attribute->owner, *procedure).ground != Restorer::Ground::cursor) {
                return false;
            }
            const Footprint& footprint =
                footprint_of(inference, {.feature = procedure, .in_class = attribute->owner}, Versions::own);
            return std::ranges::find(footprint.writes, field, last_field) != footprint.writes.end();
        });
    });
}

bool moves_with_cursor(const Inference& inference, ClassId cls, model::FeatureId field) {
    const std::vector<model::FeatureId>& moved = inference.memo().remembered(key_from(cls), [&] {
        std::vector<model::FeatureId> fields;
        for (const Feature* procedure : inference.program().features(cls)) {
            if (moves_cursor(inference.program(), cls, *procedure)) {
                const Footprint& footprint =
                    footprint_of(inference, {.feature = procedure, .in_class = cls}, Versions::any_version);
                std::ranges::transform(footprint.writes, std::back_inserter(fields), last_field);
            }
        }
        return fields;
    });
    return std::ranges::any_of(moved,
                               [&](model::FeatureId each) { return each == field || each == model::no_feature; });
}

} // namespace lens::frames
