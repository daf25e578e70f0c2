#include "syntax/lr/concrete.h"

#include "syntax/lr/language.h"
#include "syntax/lr/vocabulary.h"
#include "text/edit.h"

#include <cstdint>
#include <stdexcept>

namespace lens::syntax {
namespace {

TSPoint point_after(TSPoint start, std::string_view text) {
    std::uint32_t rows = 0;
    for (std::size_t at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
        ++rows;
    }
    const auto columns = static_cast<std::uint32_t>(text.size() - (text.rfind('\n') + 1));
    return {.row = start.row + rows, .column = rows == 0 ? start.column + columns : columns};
}

} // namespace

std::optional<ConcreteTree> ConcreteTree::parse(std::string_view text, const TSTree* old_tree) {
    thread_local const std::unique_ptr<TSParser, void (*)(TSParser*)> parser(ts_parser_new(), ts_parser_delete);
    if (ts_parser_language(parser.get()) == nullptr && !ts_parser_set_language(parser.get(), tree_sitter_eiffel())) {
        throw std::runtime_error("this tree-sitter library cannot load the Eiffel grammar, which needs ABI 14");
    }
    ConcreteTree tree(
        ts_parser_parse_string(parser.get(), old_tree, text.data(), static_cast<std::uint32_t>(text.size())));
    if (!tree.tree_ || ts_node_has_error(tree.root())) {
        return std::nullopt;
    }
    return tree;
}

std::optional<ConcreteTree> ConcreteTree::parse(std::string_view text) {
    return parse(text, nullptr);
}

std::optional<ConcreteTree> ConcreteTree::reparse(std::string_view own_text, std::string_view text) const {
    const text::Edit edit = text::difference(own_text, text);
    const TSPoint start = point_after({}, own_text.substr(0, edit.range.start));
    const TSInputEdit change{.start_byte = edit.range.start,
                             .old_end_byte = edit.range.end,
                             .new_end_byte = edit.range.start + static_cast<std::uint32_t>(edit.new_text.size()),
                             .start_point = start,
                             .old_end_point = point_after(start, text::slice(own_text, edit.range)),
                             .new_end_point = point_after(start, edit.new_text)};
    const ConcreteTree edited(ts_tree_copy(tree_.get()));
    ts_tree_edit(edited.tree_.get(), &change);
    return parse(text, edited.tree_.get());
}

bool ConcreteCursor::enter(Element& child) {
    if (!ts_tree_cursor_goto_first_child(&cursor_)) {
        return false;
    }
    child = element();
    return true;
}

bool ConcreteCursor::advance(Element& sibling) {
    if (!ts_tree_cursor_goto_next_sibling(&cursor_)) {
        ts_tree_cursor_goto_parent(&cursor_);
        return false;
    }
    sibling = element();
    return true;
}

Element ConcreteCursor::element() const {
    const TSNode node = ts_tree_cursor_current_node(&cursor_);
    Element element = vocabulary().elements[ts_node_symbol(node)];
    element.slot = vocabulary().slots[ts_tree_cursor_current_field_id(&cursor_)];
    element.range = {.start = ts_node_start_byte(node), .end = ts_node_end_byte(node)};
    return element;
}

} // namespace lens::syntax
