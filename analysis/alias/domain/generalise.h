// Naming many entry nodes by a few patterns that cover them, for when there are too many to keep.
//
// Paths that start alike and end in one class become a repeat of the fields in between, such as
// `root.(left|parent|right)*`. Only if that is not enough do they become a region, `root.**`. The longest and busiest
// prefixes go first.
#pragma once

#include "alias/domain/nodes.h"

namespace lens::alias {

/// A field of an entry node, or with `any_tag` just the node.
using HeldField = std::pair<Node, Tag>;

/// Replaces holders until at most `limit` different places are left, or no more can be done. Returns whether it had
/// to make a region.
bool generalise(Nodes& nodes, std::span<HeldField> places, std::size_t limit);

} // namespace lens::alias
