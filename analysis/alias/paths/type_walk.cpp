#include "alias/paths/type_walk.h"

#include "ir/fields.h"
#include "model/classes/typing.h"

#include <algorithm>

namespace lens::alias {
namespace {

model::Type type_of_root(const Viewpoint& viewpoint, ir::Var root) {
    if (root == ir::current) {
        return current_type(viewpoint.program, viewpoint.cls);
    }
    if (std::size_t(root) >= viewpoint.variables.size()) {
        return {};
    }
    const ir::Variable& variable = viewpoint.variables[std::size_t(root)];
    return variable.type.is_known() ? variable.type : current_type(viewpoint.program, variable.holds);
}

} // namespace

TypeWalk::TypeWalk(const Viewpoint& viewpoint, ir::Var root)
    : program_(viewpoint.program), type_(type_of_root(viewpoint, root)) {}

model::ClassId TypeWalk::cls() const {
    return base_class(program_, type_);
}

std::string_view TypeWalk::name(const ir::Field& field) const {
    if (field.kind == ir::Field::Kind::attribute) {
        if (const model::Feature* seen = program_.feature_by_field(cls(), field.id)) {
            return seen->name.text();
        }
        if (const model::Declaration* declared = program_.declaration(field.id)) {
            // An heir may have made an attribute of a function that this class knows by another name.
            const model::Feature* own = program_.feature_of(*declared);
            const model::Feature* seen = own != nullptr ? program_.feature_by_seed(cls(), own->seed()) : nullptr;
            return (seen != nullptr ? seen->name : declared->name).text();
        }
    }
    for (std::size_t i = 0; i < std::min<std::size_t>(type_.labels().size(), ir::last_position_apart); ++i) {
        if (field == ir::tuple_item(unsigned(i) + 1)) {
            return type_.labels()[i].text();
        }
    }
    return field.name.text();
}

void TypeWalk::pass(const ir::Field& field) {
    const model::Type holder = type_;
    type_ = field.kind == ir::Field::Kind::items ? holder.generic(0) : field_type(program_, holder, field.id);
    for (std::size_t i = 0; !type_.is_known() && i < holder.generics().size(); ++i) {
        type_ = field == ir::tuple_item(unsigned(i) + 1) ? holder.generic(i) : type_;
    }
    if (!type_.is_known()) {
        type_ = class_type(program_, field.holds);
    }
}

} // namespace lens::alias
