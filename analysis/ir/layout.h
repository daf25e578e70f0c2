// What types and declarations are to the code: scalars or objects, fields, slots of the shared root.
// A field is described by the declaration that introduced it, so it looks the same in the code of every class.
#pragma once

#include "ir/ir.h"
#include "model/classes/program.h"

#include <string>

namespace lens::ir {

[[nodiscard]] Content content_of(const model::Program& program, model::Type type);
/// Of a class type; else `no_class`.
[[nodiscard]] ClassId class_held(model::Type type);
/// Expanded and not basic: an object that is copied where another would be shared.
[[nodiscard]] bool is_copied(const model::Program& program, model::Type type);
[[nodiscard]] Field attribute_field(const model::Program& program, FeatureId id);
/// The field behind the attribute whose field id is `id`, under its name in `viewer`.
Field field_of(const model::Program& program, ClassId viewer, FeatureId id);
/// All the fields of a direct instance, made-up ones included, in a stable order.
std::vector<Field> fields_of(const model::Program& program, ClassId id);
/// The slot, in the shared root or in `Current`, of a once routine. Its name is `{CLASS}name`.
Field once_slot(const model::Program& program, FeatureId declaration);
/// The `item` of INTEGER_32_REF and its kin: a built-in function to the library, and an attribute to a compiler.
[[nodiscard]] bool is_boxed_item(const model::Program& program, const model::Feature& feature);
/// `once ("OBJECT")`
[[nodiscard]] bool is_once_per_object(const model::Program& program, const model::Declaration& declaration);
/// A creation procedure of a once class, whose slot holds the one object that it makes.
[[nodiscard]] bool is_once_creator(const model::Program& program, const model::Declaration& declaration);

/// Whether it is the slot of a constant, which holds a direct instance of its class.
bool is_constant_string(const model::Program& program, const Field& slot);

} // namespace lens::ir
