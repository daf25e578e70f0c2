// Makes our nodes from concrete ones. Most need no code of their own: a rule is a kind, and a field is a slot.
#pragma once

#include "syntax/lr/cursor.h"
#include "syntax/repair/repair.h"
#include "syntax/tree/class_syntax.h"
#include "syntax/tree/tree_builder.h"

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace lens::syntax {

/// What reading finds that the grammar cannot.
struct Findings {
    std::vector<SyntaxError> errors;
    /// The text is one of those that tree-sitter accepts and the automaton does not.
    bool needs_repair = false;
};

class NodeReader {
public:
    NodeReader(Cursor& cursor, const RepairedText& source, Findings& findings)
        : cursor_(cursor), source_(source), findings_(findings) {}

    /// The cursor is on `element`.
    NodeIndex read(const Element& element) { return read(element, 1); }
    /// Of an identifier, a class name or an operator name. The symbol is empty if repair made the name up.
    Name read_name(const Element& element);

    [[nodiscard]] TreeBuilder& builder() { return builder_; }
    [[nodiscard]] std::string_view text_of(const Element& element) const {
        return text::slice(source_.text(), element.range);
    }
    [[nodiscard]] text::Range range_of(const Element& element) const { return source_.original(element.range); }

private:
    /// A child that waits for its parent. A keyword or sign has no node, but lends its range to its list.
    struct Part {
        std::optional<Slot> slot;
        NodeIndex node = 0;
        text::Range range;
        bool is_tag = false;
    };

    NodeIndex read(const Element& element, std::uint32_t depth);
    NodeIndex read_leaf(const Element& element);
    NodeIndex read_identifier(const Element& element);
    NodeIndex read_wrapper(const Element& element, std::uint32_t depth);
    NodeIndex read_alias(const Element& element);
    NodeIndex read_inner(const Element& element, std::uint32_t depth);
    void read_part(const Element& child, const Shape& shape, std::uint32_t depth);
    NodeIndex refuse_depth(text::Range range);

    void pair_tags(std::size_t first, const Shape& shape);
    NodeIndex add_node(const Shape& shape, text::Range range, std::span<const Part> parts);
    NodeIndex add_list(Kind kind, std::optional<Slot> slot, std::span<const Part> parts, text::Range range);

    Cursor& cursor_;
    const RepairedText& source_;
    Findings& findings_;
    TreeBuilder builder_;
    /// A stack: the parts of each node that is being read, the outermost first.
    std::vector<Part> parts_;
    std::vector<NodeIndex> items_;
    /// One error is enough for a tree.
    bool is_too_deep_ = false;
    bool is_in_postcondition_ = false;
};

} // namespace lens::syntax
