// The tree that tree-sitter would make of a text, made several times faster by running the same tables into one array.
// It knows no error recovery and no edits.
#pragma once

#include "syntax/lex/dialect.h"
#include "syntax/lr/cursor.h"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace lens::syntax {

/// Hidden rules and comments have no node. The root is the last.
struct FlatTree {
    /// Into `nodes`; zero for none.
    using Link = std::uint32_t;

    struct Node {
        Element element;
        Link first_child = 0;
        Link next_sibling = 0;
    };

    /// Nothing if the text has a syntax error.
    [[nodiscard]] static std::optional<FlatTree> parse(std::string_view text, const Dialect& dialect);

    std::vector<Node> nodes;
};

class FlatCursor final : public Cursor {
public:
    explicit FlatCursor(const FlatTree& tree) : tree_(tree), path_{&tree.nodes.back()} {}

private:
    bool enter(Element& child) override;
    bool advance(Element& sibling) override;

    const FlatTree& tree_;
    /// From the root to the node that the cursor is on.
    std::vector<const FlatTree::Node*> path_;
};

} // namespace lens::syntax
