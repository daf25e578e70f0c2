#include "syntax/lr/flat_tree.h"

#include "syntax/lr/tables.h"
#include "syntax/lr/vocabulary.h"

#include <span>
#include <utility>

namespace lens::syntax {
namespace {

using Link = FlatTree::Link;

/// A token or a rule on the parse stack, and the row of siblings that it will give its parent: one node if it is
/// visible, else all the visible ones in it.
struct Phrase {
    TSStateId state = 0;
    bool is_visible = false;
    /// A node of the row has no slot yet. Knowing that none lacks one keeps rules that recur in a field linear.
    bool lacks_slot = false;
    Link first = 0;
    Link last = 0;
    text::Range range;
};

class FlatParser {
public:
    FlatParser(std::string_view text, const Dialect& dialect) : text_(text), dialect_(dialect) {
        constexpr std::size_t usual_bytes_a_node = 5;
        nodes_.reserve(text.size() / usual_bytes_a_node);
        nodes_.emplace_back();
    }

    std::optional<FlatTree> run() && {
        while (std::optional<Lexeme> token =
                   tables_.lex(stack_.back().state, text_, stack_.back().range.end, dialect_)) {
            const TSParseAction* action = tables_.action_for(stack_.back().state, *token);
            while (action != nullptr && action->type == TSParseActionTypeReduce) {
                reduce(*action);
                action = tables_.action_for(stack_.back().state, *token);
            }
            if (action == nullptr) {
                break;
            }
            if (action->type == TSParseActionTypeAccept) {
                return FlatTree{.nodes = std::move(nodes_)};
            }
            stack_.emplace_back().range = token->range;
            finish(stack_.back(), token->symbol, action->shift.state);
        }
        return std::nullopt;
    }

private:
    /// No rule is empty, so the first child can become the rule in place.
    void reduce(const TSParseAction& action) {
        const std::size_t first = stack_.size() - action.reduce.child_count;
        const std::span children = std::span(stack_).subspan(first);
        if (action.reduce.production_id != 0) {
            apply_aliases(children, action.reduce.production_id);
            apply_fields(children, action.reduce.production_id);
        }
        for (const Phrase& child : children.subspan(1)) {
            append(children.front(), child);
        }
        finish(children.front(), action.reduce.symbol,
               tables_.state_after(stack_[first - 1].state, action.reduce.symbol));
        stack_.resize(first + 1);
    }

    void finish(Phrase& phrase, TSSymbol symbol, TSStateId state) {
        phrase.state = state;
        phrase.is_visible = false;
        if (language_.symbol_metadata[symbol].visible) {
            enclose(phrase, symbol);
        }
    }

    /// Puts the row of `phrase` under a new node.
    void enclose(Phrase& phrase, TSSymbol symbol) {
        FlatTree::Node& node = nodes_.emplace_back();
        node.element = vocabulary_.elements[symbol];
        node.element.range = phrase.range;
        node.first_child = phrase.first;
        phrase.first = phrase.last = static_cast<Link>(nodes_.size() - 1);
        phrase.is_visible = phrase.lacks_slot = true;
    }

    void append(Phrase& row, const Phrase& next) {
        row.range.end = next.range.end;
        if (next.first != 0) {
            (row.first == 0 ? row.first : nodes_[row.last].next_sibling) = next.first;
            row.last = next.last;
            row.lacks_slot |= next.lacks_slot;
        }
    }

    void apply_aliases(std::span<Phrase> children, std::size_t production) {
        const TSSymbol* aliases = &language_.alias_sequences[production * language_.max_alias_sequence_length];
        for (Phrase& child : children) {
            if (const TSSymbol alias = *aliases++; alias != 0 && child.is_visible) {
                Element& element = nodes_[child.first].element;
                element = vocabulary_.elements[alias];
                element.range = child.range;
            } else if (alias != 0) {
                enclose(child, alias);
            }
        }
    }

    /// The field of a hidden rule goes to each node in it that has none of its own.
    void apply_fields(std::span<Phrase> children, std::size_t production) {
        const TSMapSlice slice = language_.field_map_slices[production];
        for (const TSFieldMapEntry& field : std::span(language_.field_map_entries + slice.index, slice.length)) {
            if (field.inherited || !std::exchange(children[field.child_index].lacks_slot, false)) {
                continue;
            }
            for (Link link = children[field.child_index].first; link != 0; link = nodes_[link].next_sibling) {
                if (std::optional<Slot>& slot = nodes_[link].element.slot; !slot) {
                    slot = vocabulary_.slots[field.field_id];
                }
            }
        }
    }

    const Tables& tables_ = tables();
    const TSLanguage& language_ = tables_.language();
    const Vocabulary& vocabulary_ = vocabulary();
    std::string_view text_;
    const Dialect& dialect_;
    std::vector<Phrase> stack_{{.state = Tables::first_state}};
    std::vector<FlatTree::Node> nodes_;
};

} // namespace

std::optional<FlatTree> FlatTree::parse(std::string_view text, const Dialect& dialect) {
    return FlatParser(text, dialect).run();
}

bool FlatCursor::enter(Element& child) {
    const Link link = path_.back()->first_child;
    if (link == 0) {
        return false;
    }
    child = path_.emplace_back(&tree_.nodes[link])->element;
    return true;
}

bool FlatCursor::advance(Element& sibling) {
    const Link link = path_.back()->next_sibling;
    if (link == 0) {
        path_.pop_back();
        return false;
    }
    path_.back() = &tree_.nodes[link];
    sibling = path_.back()->element;
    return true;
}

} // namespace lens::syntax
