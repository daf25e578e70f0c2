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
/// Whether it is one of those that are kept apart.
bool is_tuple_item(FeatureId id);
/// Position 0 is an agent's target; then come its closed arguments, which are hidden since nothing sets them later.
Field closed_operand(unsigned position);
/// Of an agent that is a copy of another, or adapted to it: that other, whose routine it runs.
Field agent_origin();
/// The slot of the shared root whose items are the objects that stand for types.
Field type_objects();

/// The value in an INTEGER_32_REF and its kin.
Field boxed_item();
/// What C keeps behind the handles of an object: a ghost field, which externals read and write.
Field external_state();
/// Written on an agent that is called as unknown code, so that callers can tell which one that was.
Field agent_called();

/// Whichever of the above has this id.
std::optional<Field> made_up_field(FeatureId id);

} // namespace lens::ir
