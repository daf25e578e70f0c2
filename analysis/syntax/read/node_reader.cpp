#include "syntax/read/node_reader.h"

#include "syntax/lex/lexer.h"
#include "syntax/lex/literals.h"
#include "syntax/repair/repair_step.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace lens::syntax {
namespace {

bool holds_assertions(Kind kind, std::optional<Slot> slot) {
    if (slot) {
        return slot == Slot::assertions || slot == Slot::invariant || slot == Slot::variant;
    }
    return kind == Kind::precondition || kind == Kind::postcondition || kind == Kind::invariant;
}

bool holds_name(std::optional<Slot> slot) {
    return slot == Slot::name || slot == Slot::names || slot == Slot::assigner;
}

} // namespace

Name NodeReader::read_name(const Element& element) {
    const text::Range range = range_of(element);
    const std::string_view spelling = text_of(element);
    if (range.empty()) {
        return {.range = range};
    }
    if (element.rule == Rule::operator_name) {
        return {.symbol = operator_name_symbol(spelling), .range = range};
    }
    // tree-sitter takes a keyword for a name wherever only a name fits.
    findings_.needs_repair |= is_reserved(spelling);
    return {.symbol = element.rule == Rule::class_name ? Symbol::upper(spelling) : Symbol::lower(spelling),
            .range = range};
}

NodeIndex NodeReader::read(const Element& element, std::uint32_t depth) {
    // A node can bring three more levels below it that are not read from the grammar.
    if (depth + 3 > max_depth) {
        return refuse_depth(range_of(element));
    }
    is_too_deep_ = is_too_deep_ && depth > 1;
    switch (element.rule) {
    case Rule::identifier:
    case Rule::class_name:
    case Rule::operator_name:
        return read_identifier(element);
    case Rule::operator_sign:
        return builder_.add(Kind::name, range_of(element), operator_symbol(text_of(element)));
    case Rule::verbatim_string:
        return builder_.add_literal(Kind::string, range_of(element), verbatim_value(text_of(element)));
    case Rule::marked_type:
    case Rule::once_string:
    case Rule::signed_number:
    case Rule::tag:
        return read_wrapper(element, depth);
    default:
        break;
    }
    if (element.kind == Kind::alias) {
        return read_alias(element);
    }
    const Shape& shape = shape_of(element.kind);
    return shape.has_items || shape.size > 0 ? read_inner(element, depth) : read_leaf(element);
}

NodeIndex NodeReader::read_leaf(const Element& element) {
    const text::Range range = range_of(element);
    switch (element.kind) {
    case Kind::integer:
    case Kind::real:
        return builder_.add_literal(element.kind, range, number_value(text_of(element)));
    case Kind::character:
    case Kind::string:
        return builder_.add_literal(element.kind, range, quoted_value(text_of(element)));
    case Kind::boolean:
        return builder_.add(element.kind, range, Symbol::lower(text_of(element)));
    default:
        return builder_.add(element.kind, range);
    }
}

NodeIndex NodeReader::read_identifier(const Element& element) {
    const Name name = read_name(element);
    if (name.symbol.empty() && !holds_name(element.slot)) {
        return builder_.add(Kind::error, name.range);
    }
    const NodeIndex node = builder_.add(Kind::name, name.range, name.symbol);
    if (element.rule == Rule::class_name && element.slot != Slot::name) {
        return builder_.add(Kind::class_type, name.range, name.symbol, std::array<NodeIndex, 2>{node, 0});
    }
    return node;
}

/// These rules add a mark or a sign to their last child, and have no node of their own.
NodeIndex NodeReader::read_wrapper(const Element& element, std::uint32_t depth) {
    const text::Range range = range_of(element);
    Flags flags = element.rule == Rule::once_string ? bit_of(Flag::once) : 0;
    std::array<NodeIndex, 2> type_and_value{};
    auto& [type, value] = type_and_value;
    cursor_.each_child([&](const Element& child) {
        if (child.rule == Rule::token) {
            flags |= child.flags;
        } else if (element.rule == Rule::signed_number) {
            value = builder_.add_literal(child.kind, range, number_value(text_of(element)));
        } else {
            type = std::exchange(value, read(child, depth + 1));
        }
    });
    builder_.add_flags(value, flags);
    if (type != 0) {
        return builder_.add(Kind::typed_constant, range, {}, type_and_value);
    }
    if (element.rule != Rule::tag) {
        builder_.set_range(value, range);
    }
    return value;
}

NodeIndex NodeReader::read_alias(const Element& element) {
    Symbol symbol;
    Flags flags = 0;
    cursor_.each_child([&](const Element& child) {
        flags |= child.flags;
        if (child.kind != Kind::string) {
            return;
        }
        symbol = operator_symbol(quoted_value(text_of(child)));
        if (!is_alias(symbol.text()) && !range_of(child).empty()) {
            findings_.errors.push_back(
                {.range = range_of(child),
                 .message = fmt::format("{} is not an operator that a feature can have as its alias.",
                                        quoted(text_of(child)))});
        }
    });
    const NodeIndex alias = builder_.add(Kind::alias, range_of(element), symbol);
    builder_.add_flags(alias, flags);
    return alias;
}

NodeIndex NodeReader::read_inner(const Element& element, std::uint32_t depth) {
    const Shape& shape = shape_of(element.kind);
    const std::size_t first = parts_.size();
    const bool was_in_postcondition = is_in_postcondition_;
    is_in_postcondition_ |= element.kind == Kind::postcondition;
    Flags flags = element.flags;
    text::Range range{.start = element.range.start, .end = element.range.start};
    cursor_.each_child([&](const Element& child) {
        // Notes in no slot, after an attribute, are the class's.
        if (child.kind != Kind::notes || child.slot) {
            flags |= child.rule == Rule::token ? child.flags & shape.flags : 0;
            range.end = child.range.end;
            read_part(child, shape, depth);
        }
    });
    is_in_postcondition_ = was_in_postcondition;
    pair_tags(first, shape);

    const NodeIndex node = add_node(shape, source_.original(range), std::span(parts_).subspan(first));
    builder_.add_flags(node, flags);
    // The keys of `once` and the `only` clause stay, as parts of the feature.
    const auto is_taken = [&](const Part& part) { return !(shape.has_items && part.slot); };
    parts_.erase(std::remove_if(parts_.begin() + static_cast<std::ptrdiff_t>(first), parts_.end(), is_taken),
                 parts_.end());
    return node;
}

void NodeReader::read_part(const Element& child, const Shape& shape, std::uint32_t depth) {
    Part part{.slot = child.slot, .range = range_of(child), .is_tag = child.rule == Rule::tag};
    if (child.rule != Rule::token) {
        const std::size_t position = child.slot ? shape.position_of(*child.slot) : shape.size;
        const bool is_listed = position < shape.size && shape.is_list.at(position);
        const bool is_paired = holds_assertions(shape.kind, child.slot) || shape.kind == Kind::notes;
        part.node = read(child, depth + 1 + (is_listed ? 1 : 0) + (is_paired ? 1 : 0));
    } else if (shape.kind == Kind::feature && (child.slot == Slot::end || child.slot == Slot::value)) {
        part.node = builder_.add(Kind::keyword, part.range, Symbol::lower(text_of(child)));
    } else if (!child.slot) {
        return;
    }
    parts_.push_back(part);
}

NodeIndex NodeReader::refuse_depth(text::Range range) {
    if (!std::exchange(is_too_deep_, true)) {
        findings_.errors.push_back(
            {.range = {.start = range.start, .end = std::min(range.end, range.start + 1)},
             .message =
                 fmt::format("This is nested too deeply: the limit is {} levels, and each operator of a chain is one.",
                             max_depth)});
    }
    return builder_.add(Kind::error, range);
}

/// In the grammar a tag stands beside what it labels. Here the two become one assertion or note entry.
void NodeReader::pair_tags(std::size_t first, const Shape& shape) {
    const Kind pair_kind = shape.kind == Kind::notes ? Kind::note_entry : Kind::assertion;
    for (std::size_t at = first; at < parts_.size(); ++at) {
        Part& part = parts_[at];
        if (part.node == 0 || (pair_kind == Kind::assertion && !holds_assertions(shape.kind, part.slot))) {
            continue;
        }
        std::array<NodeIndex, 2> tag_and_value{part.is_tag ? part.node : 0, part.is_tag ? 0 : part.node};
        if (part.is_tag && at + 1 < parts_.size() && !parts_[at + 1].is_tag && parts_[at + 1].slot == part.slot &&
            parts_[at + 1].node != 0) {
            tag_and_value[1] = std::exchange(parts_[at + 1].node, 0);
            part.range.end = parts_[at + 1].range.end;
        }
        part.node = builder_.add(pair_kind, part.range, builder_.node(tag_and_value[0]).symbol(), tag_and_value);
    }
}

NodeIndex NodeReader::add_node(const Shape& shape, text::Range range, std::span<const Part> parts) {
    if (shape.has_items) {
        return add_list(shape.kind, std::nullopt, parts, range);
    }
    std::array<NodeIndex, max_slots> children{};
    std::array<std::optional<text::Range>, max_slots> list_ranges;
    for (const Part& part : parts) {
        const std::size_t position = part.slot ? shape.position_of(*part.slot) : shape.size;
        if (position < shape.size && shape.is_list.at(position)) {
            std::optional<text::Range>& list = list_ranges.at(position);
            list = {.start = list.value_or(part.range).start, .end = part.range.end};
        } else if (position < shape.size && part.node != 0) {
            children.at(position) = part.node;
        }
    }
    for (std::size_t position = 0; position < shape.size; ++position) {
        if (const std::optional<text::Range> list = list_ranges.at(position)) {
            children.at(position) = add_list(Kind::list, shape.slots.at(position), parts, *list);
        }
    }
    const std::size_t name_position = shape.position_of(Slot::name);
    const Node name = name_position < shape.size ? builder_.node(children.at(name_position)) : Node();
    if (shape.kind == Kind::feature_name && name.symbol().text().ends_with('"') && children[1] == 0) {
        const NodeIndex alias = builder_.add(Kind::alias, name.range(), operator_in_name(name.symbol().text()));
        children[1] = builder_.add(Kind::list, name.range(), {}, std::array{alias});
    }
    // `strip` is a keyword only where it has a meaning.
    if (shape.kind == Kind::call && is_in_postcondition_ && children[0] == 0 && name.symbol().text() == "strip") {
        const Node names = builder_.node(children[2]);
        if (std::all_of(names.begin(), names.end(), [](Node item) { return item.is(Kind::name); })) {
            return builder_.add(Kind::strip, range, {}, std::array{names.index()});
        }
    }
    std::span<const NodeIndex> slots = std::span(children).first(shape.size);
    while (!slots.empty() && slots.back() == 0) {
        slots = slots.first(slots.size() - 1);
    }
    return builder_.add(shape.kind, range, name.symbol(), slots);
}

NodeIndex NodeReader::add_list(Kind kind, std::optional<Slot> slot, std::span<const Part> parts, text::Range range) {
    items_.clear();
    for (const Part& part : parts) {
        if (part.slot == slot && part.node != 0) {
            items_.push_back(part.node);
        }
    }
    return builder_.add(kind, range, {}, items_);
}

} // namespace lens::syntax
