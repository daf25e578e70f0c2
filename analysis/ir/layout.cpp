#include "ir/layout.h"

#include "ir/fields.h"
#include "library/lookup.h"
#include "model/classes/redeclarations.h"
#include "model/classes/typing.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::ir {
namespace {

using model::Kernel;

/// Whether a type is anchored on `Current`, in a class that some heir does not conform to.
bool may_leave_hierarchy(const model::Program& program, model::Type declared, model::Type type) {
    const bool is_anchored = declared.is(model::TypeKind::like_current) || declared.is(model::TypeKind::like_feature);
    return is_anchored && class_held(type) == declared.class_id() &&
           !model::non_conforming_heirs(program, declared.class_id()).empty();
}

Field declared_field(const model::Program& program, const model::Declaration& declaration, FeatureId id) {
    const model::Type type =
        model::seen_from(program, declaration.signature.result, model::current_type(program, declaration.owner));
    const bool is_special = class_held(type) != model::no_class && class_held(type) == program.kernel(Kernel::special);
    return {.id = id,
            .name = declaration.name,
            .holds =
                may_leave_hierarchy(program, declaration.signature.result, type) ? model::no_class : class_held(type),
            .owner = declaration.owner,
            .content = content_of(program, type),
            .flat = is_special && model::is_basic(program, type.generic(0))};
}

/// One field for attributes that an heir joins. Objects of several classes have it, each with its own type for it.
Field joined_field(const model::Program& program, std::span<const FeatureId> joined) {
    Field field = declared_field(program, *program.declaration(joined.front()), joined.front());
    field.owner = model::no_class;
    for (const FeatureId id : joined) {
        const Field other = declared_field(program, *program.declaration(id), id);
        field.holds = other.holds == field.holds ? field.holds : model::no_class;
        field.content = other.content == field.content ? field.content : Content::object;
        field.flat = field.flat && other.flat;
    }
    return field;
}

void add_made_up_fields(const model::Program& program, ClassId id, std::vector<Field>& fields) {
    if (id == program.kernel(Kernel::special)) {
        fields.insert(fields.end(), {special_items(), special_count(), special_capacity()});
    } else if (program.inherits(id, program.kernel(Kernel::tuple))) {
        for (unsigned position = 1; position <= last_position_apart + 1; ++position) {
            fields.push_back(tuple_item(position));
        }
    } else if (program.inherits(id, program.kernel(Kernel::routine))) {
        for (unsigned position = 0; position <= last_position_apart + 1; ++position) {
            fields.push_back(closed_operand(position));
        }
    }
}

} // namespace

Content content_of(const model::Program& program, model::Type type) {
    return model::is_basic(program, type) ? Content::scalar : Content::object;
}

ClassId class_held(model::Type type) {
    return type.is(model::TypeKind::class_type) ? type.class_id() : model::no_class;
}

bool is_copied(const model::Program& program, model::Type type) {
    return type.is(model::TypeKind::class_type) && model::is_expanded(program, type) && !model::is_basic(program, type);
}

Field attribute_field(const model::Program& program, FeatureId id) {
    const model::Declaration* declaration = program.declaration(id);
    if (declaration == nullptr) {
        return {.id = id, .name = Symbol("?")};
    }
    if (declaration->owner == program.kernel(Kernel::special)) {
        for (const Field& field : {special_count(), special_capacity()}) {
            if (field.name == declaration->name) {
                return field;
            }
        }
    }
    const model::Fate& fate = model::fate_of(program, id);
    return fate.is_one_field ? joined_field(program, fate.joined) : declared_field(program, *declaration, id);
}

bool is_once_per_object(const model::Program& program, const model::Declaration& declaration) {
    static const Symbol object("object");
    const syntax::Node keys = program.syntax(declaration).root()[syntax::Slot::keys];
    return std::any_of(keys.begin(), keys.end(), [](syntax::Node key) { return Symbol::lower(key.value()) == object; });
}

bool is_once_creator(const model::Program& program, const model::Declaration& declaration) {
    return declaration.kind == model::FeatureKind::once && program.marks(declaration.owner).is_once &&
           program.feature_of(declaration) != nullptr &&
           program.is_creation_procedure(declaration.owner, *program.feature_of(declaration));
}

bool is_boxed_item(const model::Program& program, const model::Feature& feature) {
    return feature.kind == model::FeatureKind::external &&
           library::about<library::BuiltIn>(program, *feature.declaration) == library::BuiltIn::boxed_item;
}

Field field_of(const model::Program& program, ClassId viewer, FeatureId id) {
    if (const std::optional<Field> made_up = made_up_field(id)) {
        return *made_up;
    }
    const model::Declaration* declaration = program.declaration(id);
    if (declaration != nullptr &&
        (declaration->kind == model::FeatureKind::once || declaration->kind == model::FeatureKind::constant)) {
        return once_slot(program, id);
    }
    Field field = attribute_field(program, id);
    if (const model::Feature* feature = program.feature_by_field(viewer, id)) {
        field.name = feature->name;
    }
    return field;
}

std::vector<Field> fields_of(const model::Program& program, ClassId id) {
    std::vector<Field> fields;
    if (id == model::no_class) {
        return fields;
    }
    add_made_up_fields(program, id, fields);
    for (const model::Feature* feature : program.features(id)) {
        if (feature->is_attribute()) {
            const Field field = field_of(program, id, feature->field);
            if (std::ranges::find(fields, field) == fields.end()) {
                fields.push_back(field);
            }
        } else if (is_boxed_item(program, *feature)) {
            fields.push_back(boxed_item());
        } else if (feature->kind == model::FeatureKind::once && is_once_per_object(program, *feature->declaration)) {
            fields.push_back(once_slot(program, feature->version()));
        }
    }
    return fields;
}

Field once_slot(const model::Program& program, FeatureId declaration) {
    const model::Declaration* once = program.declaration(declaration);
    if (once == nullptr) {
        return {.id = declaration, .name = Symbol("?"), .kind = Field::Kind::hidden};
    }
    Field slot = declared_field(program, *once, declaration);
    slot.name = Symbol(fmt::format("{{{}}}{}", program.name(once->owner).text(), once->name.text()));
    slot.kind = Field::Kind::hidden;
    slot.owner = model::no_class;
    if (is_once_creator(program, *once)) {
        slot.holds = once->owner;
    } else if (!once->signature.has_result) {
        slot.content = Content::scalar;
    }
    return slot;
}

bool is_constant_string(const model::Program& program, const Field& slot) {
    const model::Declaration* declared = program.declaration(slot.id);
    return declared != nullptr && declared->kind == model::FeatureKind::constant && slot.holds != model::no_class &&
           !program.is_deferred(slot.holds);
}

} // namespace lens::ir
