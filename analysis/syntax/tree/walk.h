// Searching a syntax tree.
#pragma once

#include "syntax/tree/tree.h"

#include <algorithm>

namespace lens::syntax {

/// Whether `test` holds for `root` or for any node under it.
template <typename Test> bool any_node(Node root, const Test& test) {
    return root &&
           (test(root) || std::any_of(root.begin(), root.end(), [&](Node child) { return any_node(child, test); }));
}

template <typename Visit> void for_each_node(Node root, const Visit& visit) {
    any_node(root, [&](Node node) {
        visit(node);
        return false;
    });
}

/// `a = b` or `a /= b`, where neither side is `Void` or a constant.
inline bool compares_entities(Node node) {
    const auto is_constant = [](Node side) {
        return is_literal(side.kind()) || side.is(Kind::void_value) || side.is(Kind::boolean);
    };
    return (node.op() == Operator::equal || node.op() == Operator::not_equal) && !is_constant(node[Slot::left]) &&
           !is_constant(node[Slot::right]);
}

} // namespace lens::syntax
