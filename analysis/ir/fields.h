// The fields that no class declares. Their ids are fixed numbers, far from the hashes that declarations get.
#pragma once

#include "ir/ir.h"

#include <optional>

namespace lens::ir {

/// Tuple items and closed operands past this position share the field `[]`, so that every class has a known list of
/// fields.
inline constexpr unsigned last_position_apart = 12;

Field any_field();
inline constexpr FeatureId any_field_id{1};
Field special_items();
Field special_count();
Field special_capacity();
/// `item_1`, `item_2`, ... of a tuple, whatever their labels.
Field tuple_item(unsigned position);
/// Position 0 is an agent's target; then come its closed arguments.
Field closed_operand(unsigned position);
/// The slot of the shared root whose items are the objects that stand for types.
Field type_objects();

/// Whichever of the above has this id.
std::optional<Field> made_up_field(FeatureId id);

} // namespace lens::ir
