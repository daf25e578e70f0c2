// Walking a syntax tree: each node before its children, and those in the order of the text.
#pragma once

#include "syntax/tree/tree.h"

#include <algorithm>

namespace lens::syntax {

// A walk goes from a parent down to a child only where its filter `enters` holds. These are the usual filters.

inline constexpr auto everywhere = [](Node /*parent*/, Node /*child*/) { return true; };
inline constexpr auto outside_inline_agents = [](Node /*parent*/, Node child) { return !child.is(Kind::inline_agent); };
/// Leaves out the name that a construct calls or declares, as the `f` of `x.f (y)`.
inline constexpr auto only_operands = [](Node parent, Node child) { return child != parent[Slot::name]; };

/// Whether `test` holds for `root` or for any node under it.
template <typename Test, typename Filter = decltype(everywhere)>
bool any_node(Node root, const Test& test, const Filter& enters = everywhere) {
    const auto has_one = [&](Node child) { return enters(root, child) && any_node(child, test, enters); };
    return root && (test(root) || std::any_of(root.begin(), root.end(), has_one));
}

template <typename Visit, typename Filter = decltype(everywhere)>
void for_each_node(Node root, const Visit& visit, const Filter& enters = everywhere) {
    const auto never = [&](Node node) {
        visit(node);
        return false;
    };
    any_node(root, never, enters);
}

inline Node without_parentheses(Node node) {
    while (node.is(Kind::parenthesized)) {
        node = node[Slot::value];
    }
    return node;
}

} // namespace lens::syntax
