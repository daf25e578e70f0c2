// Resolving loops and quantifiers, and the features that `across` calls.
#include "model/core/words.h"
#include "model/resolve/resolver.h"

#include <algorithm>

namespace lens::model {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// How the body of a loop uses the name after `as`.
struct Uses {
    /// In `@ x`, which only makes sense of an item.
    bool behind_at = false;
    /// As a value in its own right.
    bool bare = false;
    /// The `f` of each `x.f`.
    std::vector<Symbol> members;
};

void collect_uses(Node node, Symbol name, Uses& uses) {
    const auto is_use = [&](Node candidate) { return candidate.is(Kind::name) && candidate.symbol() == name; };
    if (is_use(node)) {
        uses.bare = true;
    } else if (node.is(Kind::unary) && node.symbol() == words().at && is_use(node[Slot::value])) {
        uses.behind_at = true;
    } else if (node.is(Kind::call) && is_use(node[Slot::target])) {
        uses.members.push_back(node.symbol());
        collect_uses(node[Slot::arguments], name, uses);
    } else if (!node.is(Kind::feature)) {
        const Node own_name = node[Slot::name];
        for (const Node child : node) {
            if (child != own_name) {
                collect_uses(child, name, uses);
            }
        }
    }
}

} // namespace

/// Also a `quantifier`, which has the slots of a loop and a value in place of a body.
void Resolver::loop(Node node) {
    const Block block(*this);
    if (const Node crossing = node[Slot::iteration]) {
        iteration(crossing, node);
    }
    instructions(node[Slot::initialization]);
    {
        const Block clauses(*this);
        assertions(node[Slot::invariant], node[Slot::invariant].range());
    }
    const Node condition = node[Slot::condition];
    expression(condition);
    assume(condition, Truth::fails, {.start = condition.range().end, .end = node.range().end});
    instructions(node[Slot::body]);
    expression(node[Slot::value]);
    expression(node[Slot::variant][Slot::value]);
}

/// By its seed if the target descends from the kernel class that introduces it, since it may have been renamed.
Call Resolver::cursor_call(Type target, Kernel introducer, Symbol name) const {
    if (const Feature* original = program_.feature_named(program_.kernel(introducer), name)) {
        for (const Type constraint : constraints(program_, target)) {
            if (const Feature* version = program_.feature_by_seed(constraint.class_id(), original->seed())) {
                return {.feature = version,
                        .in_class = constraint.class_id(),
                        .binding = Binding::qualified,
                        .target = target};
            }
        }
    }
    const Member member = find_member(program_, target, name);
    return {.feature = member.feature, .in_class = member.in_class, .binding = Binding::qualified, .target = target};
}

VariableKind Resolver::iteration_kind(Node node, Node scope, const Iteration& found) const {
    const project::AcrossAs option = program_.options(owner_).across_as;
    if (node.has(syntax::Flag::by_item) || option == project::AcrossAs::item) {
        return VariableKind::iteration_item;
    }
    if (option == project::AcrossAs::cursor) {
        return VariableKind::iteration_cursor;
    }
    Uses uses;
    collect_uses(scope, node.symbol(), uses);
    const auto has = [&](Type type, Symbol name) { return find_member(program_, type, name).feature != nullptr; };
    const auto is_typical = [](Symbol name) { return name == words().item || name == words().key; };
    const auto only_of_cursor = [&](Symbol name) {
        return !has(found.item_type, name) && std::ranges::count(found.item_type.labels(), name) == 0 &&
               (found.item_type.is_known() ? has(found.cursor_type, name) : is_typical(name));
    };
    const auto fits_cursor = [&](Symbol name) { return has(found.cursor_type, name); };
    const bool is_cursor = !uses.behind_at && (std::ranges::any_of(uses.members, only_of_cursor) ||
                                               (!uses.bare && std::ranges::all_of(uses.members, fits_cursor) &&
                                                std::ranges::any_of(uses.members, is_typical)));
    return is_cursor ? VariableKind::iteration_cursor : VariableKind::iteration_item;
}

void Resolver::iteration(Node node, Node scope) {
    const auto result_of = [&](const Call& call) {
        return call.feature != nullptr ? result_type(program_, *call.feature, call.target) : Type();
    };
    const Type crossed = expression(node[Slot::value]);
    Iteration found{.new_cursor = cursor_call(crossed, Kernel::iterable, words().new_cursor)};
    found.cursor_type = result_of(found.new_cursor);
    found.start = cursor_call(found.cursor_type, Kernel::iteration_cursor, words().start);
    found.after = cursor_call(found.cursor_type, Kernel::iteration_cursor, words().after);
    found.item = cursor_call(found.cursor_type, Kernel::iteration_cursor, words().item);
    found.forth = cursor_call(found.cursor_type, Kernel::iteration_cursor, words().forth);
    found.item_type = result_of(found.item);
    if (found.start.feature != nullptr && found.start.feature->arity() != 0) {
        found.start.feature = nullptr;
    }
    if (found.new_cursor.feature == nullptr) {
        unresolved(node, words().new_cursor, crossed);
    } else if (found.item.feature == nullptr) {
        unresolved(node, words().item, found.cursor_type);
    } else {
        ++result_.call_count_;
    }
    const VariableKind kind = iteration_kind(node, scope, found);
    found.variable = declare({.kind = kind,
                              .name = node.symbol(),
                              .type = kind == VariableKind::iteration_item ? found.item_type : found.cursor_type,
                              .node = node[Slot::name],
                              .owner = node});
    show(found.variable, {.start = node.range().end, .end = scope.range().end});
    mean(node, Meaning::iteration, result_.iterations_.size());
    result_.iterations_.push_back(found);
}

} // namespace lens::model
