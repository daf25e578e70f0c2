// A compact, immutable tree: one for each feature declaration, one for the invariant and one for the class header.
// Its ranges count from its own start, so an edit elsewhere in the class leaves it as it is. It needs no source text.
#pragma once

#include "base/hash.h"
#include "base/symbol.h"
#include "syntax/tree/kind.h"
#include "text/range.h"

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lens::syntax {

/// No tree is deeper, so a walk may recurse. Text that nests further is a syntax error.
inline constexpr std::uint32_t max_depth = 500;

/// Dense within a tree, from 1. Zero is the null node.
using NodeIndex = std::uint32_t;

class Tree;

/// A handle, valid while its tree lives. The null node answers everything: it has no children and no symbol.
class Node {
public:
    class Iterator;

    Node() = default;

    explicit operator bool() const { return index_ != 0; }
    friend bool operator==(Node, Node) = default;

    [[nodiscard]] Kind kind() const;
    [[nodiscard]] bool is(Kind wanted) const { return kind() == wanted; }
    [[nodiscard]] bool has(Flag flag) const;
    [[nodiscard]] Symbol symbol() const;
    /// Of a `unary` or `binary`.
    [[nodiscard]] Operator op() const;
    /// Of an `integer`, `real`, `character` or `string`; else empty.
    [[nodiscard]] std::string_view value() const;
    /// From the start of the tree: see `PlacedTree::range_of`.
    [[nodiscard]] text::Range range() const;
    [[nodiscard]] NodeIndex index() const { return index_; }
    [[nodiscard]] const Tree* tree() const { return tree_; }

    /// Null if the slot is empty or this kind has no such slot.
    [[nodiscard]] Node operator[](Slot slot) const;

    /// The items, or the slots in the order of the text up to the last that is filled.
    [[nodiscard]] std::size_t size() const;
    /// Null past the last.
    [[nodiscard]] Node child(std::size_t position) const;
    /// Iteration leaves out null children.
    [[nodiscard]] Iterator begin() const;
    [[nodiscard]] Iterator end() const;

private:
    friend class Tree;
    Node(const Tree* tree, NodeIndex index) : tree_(index == 0 ? nullptr : tree), index_(index) {}

    const Tree* tree_ = nullptr;
    NodeIndex index_ = 0;
};

class Tree {
public:
    [[nodiscard]] Node root() const { return node(root_); }
    [[nodiscard]] Node node(NodeIndex index) const { return {this, index}; }
    /// One more than the highest index: the size of a table with an entry for each node.
    [[nodiscard]] std::size_t size() const { return nodes_.size(); }

    /// Blind to comments, layout and letter case. Trees with one fingerprint have the same node at each index, and
    /// differ at most in their ranges.
    [[nodiscard]] Fingerprint fingerprint() const { return fingerprint_; }
    /// Of a feature: its names, arguments, type, assigner, constant value and the form of its body.
    [[nodiscard]] Fingerprint signature_fingerprint() const { return signature_fingerprint_; }
    /// The text has a syntax error, and the tree holds only what could be read.
    [[nodiscard]] bool broken() const { return broken_; }

private:
    friend class Node;
    friend class TreeBuilder;

    struct Entry {
        Kind kind = Kind::none;
        Operator op = Operator::free;
        std::uint16_t flags = 0;
        Symbol symbol;
        text::Range range;
        /// Its part of `children_` ends here, and starts where that of the entry before ends. A literal has the start
        /// and the length of its part of `values_` there.
        std::uint32_t end = 0;
    };

    [[nodiscard]] std::span<const NodeIndex> part_of(NodeIndex index) const {
        return {children_.data() + nodes_[index - 1].end, children_.data() + nodes_[index].end};
    }

    std::vector<Entry> nodes_;
    std::vector<NodeIndex> children_;
    std::string values_;
    NodeIndex root_ = 0;
    bool broken_ = false;
    Fingerprint fingerprint_ = 0;
    Fingerprint signature_fingerprint_ = 0;
};

class Node::Iterator {
public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = Node;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Node;

    Iterator() = default;
    Iterator(Node parent, std::size_t position) : parent_(parent), position_(position) { skip_null(); }

    Node operator*() const { return parent_.child(position_); }
    Iterator& operator++() {
        ++position_;
        skip_null();
        return *this;
    }
    Iterator operator++(int) {
        const Iterator before = *this;
        ++*this;
        return before;
    }
    friend bool operator==(const Iterator&, const Iterator&) = default;

private:
    void skip_null() {
        while (position_ < parent_.size() && !parent_.child(position_)) {
            ++position_;
        }
    }

    Node parent_;
    std::size_t position_ = 0;
};

constexpr bool is_literal(Kind kind) {
    return kind == Kind::integer || kind == Kind::real || kind == Kind::character || kind == Kind::string;
}

inline Kind Node::kind() const {
    return *this ? tree_->nodes_[index_].kind : Kind::none;
}

inline bool Node::has(Flag flag) const {
    return *this && (tree_->nodes_[index_].flags & (1U << static_cast<unsigned>(flag))) != 0;
}

inline Symbol Node::symbol() const {
    return *this ? tree_->nodes_[index_].symbol : Symbol();
}

inline Operator Node::op() const {
    return *this ? tree_->nodes_[index_].op : Operator::free;
}

inline text::Range Node::range() const {
    return *this ? tree_->nodes_[index_].range : text::Range();
}

inline std::size_t Node::size() const {
    return *this && !is_literal(kind()) ? tree_->part_of(index_).size() : 0;
}

inline Node Node::child(std::size_t position) const {
    return position < size() ? Node(tree_, tree_->part_of(index_)[position]) : Node();
}

inline Node::Iterator Node::begin() const {
    return {*this, 0};
}

inline Node::Iterator Node::end() const {
    return {*this, size()};
}

/// The nodes from `root` down to the innermost one that touches `offset`, which counts from the start of the tree.
/// Between two nodes, the one that starts at `offset` wins. Empty if `root` does not touch it.
[[nodiscard]] std::vector<Node> path_to(Node root, text::Offset offset);

} // namespace lens::syntax
