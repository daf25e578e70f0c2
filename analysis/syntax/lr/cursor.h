// A walk over a concrete tree, one with the very nodes that the grammar names, in the terms of kind.h.
#pragma once

#include "syntax/tree/shape.h"
#include "text/range.h"

#include <cstdint>
#include <optional>

namespace lens::syntax {

/// The rules of the grammar that need more than their kind says.
enum class Rule : std::uint8_t {
    /// A node of `Element::kind`, with a slot for each field.
    plain,
    /// A keyword or a sign.
    token,
    comment,

    class_name,
    identifier,
    marked_type,
    once_string,
    operator_name,
    operator_sign,
    signed_number,
    tag,
    verbatim_string,

    clients,
    constraint,
    conversion_clause,
    converter,
    creation_clause,
    export_clause,
    export_item,
    feature_clause,
    formal_generic,
    formal_generics,
    inheritance,
    parent,
    redefine_clause,
    rename,
    rename_clause,
    select_clause,
    undefine_clause,
};

/// A node of the concrete tree.
struct Element {
    Rule rule = Rule::token;
    Kind kind = Kind::none;
    /// What a keyword says of the node that holds it, or a rule of its own node.
    Flags flags = 0;
    std::optional<Slot> slot;
    text::Range range;
};

/// It starts on the class.
class Cursor {
public:
    Cursor() = default;
    virtual ~Cursor() = default;
    Cursor(const Cursor&) = delete;
    Cursor& operator=(const Cursor&) = delete;

    /// Calls `visit` on each child but the comments. The cursor is on that child during the call.
    template <typename Visit> void each_child(const Visit& visit) {
        Element child;
        for (bool more = enter(child); more; more = advance(child)) {
            if (child.rule != Rule::comment) {
                visit(child);
            }
        }
    }

private:
    /// Moves to the first child. With none, it stays and gives false.
    virtual bool enter(Element& child) = 0;
    /// Moves to the next sibling. With none, it returns to the parent and gives false.
    virtual bool advance(Element& sibling) = 0;
};

} // namespace lens::syntax
