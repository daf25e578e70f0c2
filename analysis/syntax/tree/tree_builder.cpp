#include "syntax/tree/tree_builder.h"

#include "syntax/tree/class_syntax.h"

#include <array>

namespace lens::syntax {
namespace {

/// Unlike the fingerprint of a tree, it does not depend on where in the tree the nodes are.
Fingerprint fingerprint_below(Node node) {
    if (!node) {
        return 0;
    }
    Fingerprint sum = combine(node.symbol().fingerprint(), static_cast<std::uint64_t>(node.kind()));
    for (std::size_t flag = 0; flag < flag_count; ++flag) {
        sum = node.has(static_cast<Flag>(flag)) ? combine(sum, flag) : sum;
    }
    if (is_literal(node.kind())) {
        return combine(sum, fingerprint_of(node.value()));
    }
    for (std::size_t position = 0; position < node.size(); ++position) {
        sum = combine(sum, fingerprint_below(node.child(position)));
    }
    return sum;
}

Fingerprint signature_fingerprint_of(Node feature) {
    Fingerprint sum = key_from(form_of(feature), static_cast<bool>(feature[Slot::obsolete]));
    for (const Slot slot : {Slot::names, Slot::arguments, Slot::type, Slot::assigner, Slot::value}) {
        sum = combine(sum, fingerprint_below(feature[slot]));
    }
    return sum;
}

} // namespace

TreeBuilder::TreeBuilder() {
    tree_.nodes_.emplace_back();
}

NodeIndex TreeBuilder::add(Kind kind, text::Range range, Symbol symbol, std::span<const NodeIndex> children) {
    const bool has_operator = kind == Kind::unary || kind == Kind::binary;
    tree_.children_.insert(tree_.children_.end(), children.begin(), children.end());
    tree_.nodes_.push_back({.kind = kind,
                            .op = has_operator ? operator_of(symbol.text()) : Operator::free,
                            .symbol = symbol,
                            .range = range,
                            .end = static_cast<std::uint32_t>(tree_.children_.size())});
    return static_cast<NodeIndex>(tree_.nodes_.size() - 1);
}

NodeIndex TreeBuilder::add_literal(Kind kind, text::Range range, std::string_view value) {
    const std::array place{static_cast<std::uint32_t>(tree_.values_.size()), static_cast<std::uint32_t>(value.size())};
    tree_.values_ += value;
    return add(kind, range, Symbol(), place);
}

void TreeBuilder::add_flags(NodeIndex index, Flags flags) {
    tree_.nodes_[index].flags |= flags;
}

void TreeBuilder::set_range(NodeIndex index, text::Range range) {
    tree_.nodes_[index].range = range;
}

Fingerprint TreeBuilder::fingerprint() const {
    Fingerprint sum = combine(fingerprint_of(tree_.values_), tree_.broken_ ? 1 : 0);
    for (const Tree::Entry& entry : tree_.nodes_) {
        const std::uint64_t form = (std::uint64_t{entry.end} << 24U) | (std::uint64_t{entry.flags} << 8U) |
                                   static_cast<std::uint8_t>(entry.kind);
        sum = combine(sum, entry.symbol.empty() ? form : combine(entry.symbol.fingerprint(), form));
    }
    for (const NodeIndex child : tree_.children_) {
        sum = combine(sum, child);
    }
    return sum;
}

std::shared_ptr<const Tree> TreeBuilder::finish(NodeIndex root, Health health) {
    const text::Offset origin = tree_.nodes_[root].range.start;
    for (Tree::Entry& entry : std::span(tree_.nodes_).subspan(1)) {
        entry.range = entry.range.relative_to(origin);
    }
    tree_.root_ = root;
    tree_.broken_ = health == Health::broken;
    tree_.fingerprint_ = fingerprint();
    tree_.signature_fingerprint_ = tree_.root().is(Kind::feature) ? signature_fingerprint_of(tree_.root()) : 0;

    // A copy has no spare capacity.
    auto tree = std::make_shared<const Tree>(tree_);
    tree_.nodes_.resize(1);
    tree_.children_.clear();
    tree_.values_.clear();
    return tree;
}

} // namespace lens::syntax
