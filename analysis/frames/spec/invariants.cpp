#include "frames/spec/invariants.h"

#include "base/memo.h"
#include "library/lookup.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::frames {
namespace {

using library::Role;
using syntax::Kind;
using syntax::Node;
using syntax::Operator;
using syntax::Slot;

/// An argument-less query, of `Current` or of an object that it leads to.
bool is_definable(const Context& context, const Chain& chain) {
    const auto plain = [&](const model::Member& step) {
        return step.feature->arity() == 0 && !context.program.is_basic(step.in_class) &&
               !is_mathematical(context.program, step.in_class);
    };
    return !chain.steps.empty() && std::ranges::all_of(chain.steps, plain);
}

void define(const Context& context, Node side, Node other_side, std::vector<Chain> sources, Invariants& found) {
    std::optional<Chain> defined = chain_of(context, side);
    if (!defined || !is_definable(context, *defined)) {
        return;
    }
    std::ranges::move(mentions(context, other_side), std::back_inserter(sources));
    std::erase_if(sources, [&](const Chain& source) { return source.steps.empty() || is_same(source, *defined); });
    if (!sources.empty()) {
        found.definitions.push_back({.defined = std::move(*defined), .sources = std::move(sources)});
    }
}

/// `guards` is what the conditions around `clause` mention, as in `map.is_empty implies lower = 1`.
void collect_definitions(const Context& context, Node clause, std::vector<Chain> guards, Invariants& found) {
    if (clause.is(Kind::parenthesized)) {
        collect_definitions(context, clause[Slot::value], std::move(guards), found);
    } else if (clause.op() == Operator::conjunction || clause.op() == Operator::and_then) {
        collect_definitions(context, clause[Slot::left], guards, found);
        collect_definitions(context, clause[Slot::right], std::move(guards), found);
    } else if (clause.op() == Operator::implies) {
        std::ranges::move(mentions(context, clause[Slot::left]), std::back_inserter(guards));
        collect_definitions(context, clause[Slot::right], std::move(guards), found);
    } else if (const Sides sides = sides_of(clause); sides.left) {
        define(context, sides.left, sides.right, guards, found);
        // In `count = a + b` only the left is defined; in `a + b = count` only the right; in `a = b` each.
        define(context, sides.right, sides.left, std::move(guards), found);
    }
}

bool has_role(Node node, Role role) {
    return library::about<Role>({.feature = node.symbol()}) == role;
}

bool uses(Node clause, Role role) {
    return any_node(
        clause, [&](Node node) { return node.is(Kind::name) && has_role(node, role); }, syntax::only_operands);
}

const Invariants& written_in(const Inference& inference, model::ClassId cls) {
    return inference.memo().remembered(key_from(cls), [&] {
        const Context context{.program = inference.program(), .cls = cls};
        Invariants found;
        for (const Node assertion : context.program.syntax(cls).invariant.root()) {
            const Node clause = assertion[Slot::value];
            if (uses(clause, Role::owns)) {
                std::ranges::move(mentions(context, clause), std::back_inserter(found.owned));
            } else if (uses(clause, Role::subjects)) {
                std::ranges::move(mentions(context, clause), std::back_inserter(found.subjects));
            } else {
                collect_definitions(context, clause, {}, found);
            }
        }
        return found;
    });
}

void carry(const Context& context, const std::vector<Chain>& from, std::vector<Chain>& to) {
    for (const Chain& chain : from) {
        if (!chain.steps.empty()) {
            to.push_back(carried(context, chain));
        }
    }
}

} // namespace

Sides sides_of(Node equality) {
    if (equality.is(Kind::binary) && (equality.op() == Operator::equal || equality.op() == Operator::object_equal ||
                                      has_role(equality, Role::equality))) {
        return {.left = equality[Slot::left], .right = equality[Slot::right]};
    }
    if (equality.is(Kind::call) && equality[Slot::target] && has_role(equality, Role::equality)) {
        return {.left = equality[Slot::target], .right = equality[Slot::arguments].child(0)};
    }
    return {};
}

bool Invariants::defines(const model::Feature& query) const {
    return std::ranges::any_of(definitions, [&](const Definition& definition) {
        const std::vector<model::Member>& steps = definition.defined.steps;
        return steps.size() == 1 && is_same_feature(*steps.front().feature, query);
    });
}

const Invariants& invariants_of(const Inference& inference, model::ClassId cls) {
    return inference.memo().remembered(key_from(cls), [&] {
        const Context context{.program = inference.program(), .cls = cls};
        Invariants all;
        for (const model::ClassId ancestor : context.program.ancestors(cls)) {
            const Invariants& written = written_in(inference, ancestor);
            for (const Definition& definition : written.definitions) {
                all.definitions.push_back({.defined = carried(context, definition.defined), .sources = {}});
                carry(context, definition.sources, all.definitions.back().sources);
            }
            carry(context, written.owned, all.owned);
            carry(context, written.subjects, all.subjects);
        }
        return all;
    });
}

} // namespace lens::frames
