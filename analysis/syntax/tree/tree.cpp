#include "syntax/tree/tree.h"

#include "syntax/tree/shape.h"

namespace lens::syntax {

std::string_view Node::value() const {
    if (!is_literal(kind())) {
        return {};
    }
    const std::span<const std::uint32_t> place = tree_->part_of(index_);
    return std::string_view(tree_->values_).substr(place[0], place[1]);
}

Node Node::operator[](Slot slot) const {
    return child(shape_of(kind()).has_items ? size() : shape_of(kind()).position_of(slot));
}

std::vector<Node> path_to(Node root, text::Offset offset) {
    std::vector<Node> path;
    for (Node node = root.range().touches(offset) ? root : Node(); node;) {
        path.push_back(node);
        Node best;
        for (const Node child : node) {
            // Ranges order by their start, so the later of two neighbours wins.
            if (child.range().touches(offset) && (!best || best.range() < child.range())) {
                best = child;
            }
        }
        node = best;
    }
    return path;
}

} // namespace lens::syntax
