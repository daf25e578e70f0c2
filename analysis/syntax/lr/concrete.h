// tree-sitter's tree of a text that has no syntax error. It is slow to make, and quick to make again after an edit.
// Its error recovery is never relied on: what it yields depends on earlier edits, and it can take minutes on noise.
#pragma once

#include "syntax/lr/cursor.h"

#include <tree_sitter/api.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>

namespace lens::syntax {

class ConcreteTree {
public:
    /// Only a text below this size may have an error: tree-sitter 0.20 puts its whole stack under one error node, and
    /// corrupts memory if that has more than 65,535 children.
    static constexpr std::size_t max_unchecked_size = 60000;

    /// Nothing if the text has a syntax error.
    [[nodiscard]] static std::optional<ConcreteTree> parse(std::string_view text);
    /// The same, reusing what `text` shares with `own_text`, which is the text of this tree.
    [[nodiscard]] std::optional<ConcreteTree> reparse(std::string_view own_text, std::string_view text) const;

    [[nodiscard]] TSNode root() const { return ts_tree_root_node(tree_.get()); }

private:
    explicit ConcreteTree(TSTree* tree) : tree_(tree, ts_tree_delete) {}
    static std::optional<ConcreteTree> parse(std::string_view text, const TSTree* old_tree);

    std::unique_ptr<TSTree, void (*)(TSTree*)> tree_;
};

class ConcreteCursor final : public Cursor {
public:
    explicit ConcreteCursor(const ConcreteTree& tree) : cursor_(ts_tree_cursor_new(tree.root())) {}
    ~ConcreteCursor() override { ts_tree_cursor_delete(&cursor_); }

private:
    bool enter(Element& child) override;
    bool advance(Element& sibling) override;
    [[nodiscard]] Element element() const;

    TSTreeCursor cursor_;
};

} // namespace lens::syntax
