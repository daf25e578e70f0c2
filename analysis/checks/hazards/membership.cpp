#include "checks/hazards/membership.h"

#include "library/lookup.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Operator;
using syntax::Slot;

bool asks_membership(Node expression) {
    const Node call = without_parentheses(expression);
    return call.is(Kind::call) && !call[Slot::target] &&
           library::about<library::Role>({.feature = call.symbol()}) == library::Role::membership;
}

bool spares_members(Node routine) {
    const auto forbids = [](Node node) {
        return node.op() == Operator::negation && asks_membership(node[Slot::value]);
    };
    const auto keeps = [](Node node) {
        const Node premise = without_parentheses(node[Slot::left]);
        const Node conclusion = without_parentheses(node[Slot::right]);
        return node.op() == Operator::implies && premise.is(Kind::old) && asks_membership(premise[Slot::value]) &&
               conclusion.op() == Operator::equal && conclusion[Slot::right].is(Kind::old);
    };
    return any_node(routine[Slot::precondition], forbids) || any_node(routine[Slot::postcondition], keeps);
}

/// A local that is given the result of an operator, as a counter is.
bool is_computed(Node name) {
    return any_node(name.tree()->root(), [&](Node node) {
        return node.is(Kind::assignment) && node[Slot::target].symbol() == name.symbol() &&
               node[Slot::value][Slot::left];
    });
}

/// A local, or a query of a cursor such as `c.item`, and nothing computed from them.
bool is_plain(Node actual) {
    return (actual.is(Kind::name) && !is_computed(actual)) ||
           (actual.is(Kind::call) && actual[Slot::target].is(Kind::name) && !actual[Slot::arguments]);
}

} // namespace

bool adds_missing_item(const model::Program& program, const ir::Call& call, Node node) {
    const model::Feature* command = program.feature_by_seed(call.type.named, call.feature);
    const Node actuals = node[Slot::arguments];
    if (command == nullptr || command->is_query() || actuals.size() == 0 ||
        !std::all_of(actuals.begin(), actuals.end(), is_plain) ||
        std::ranges::none_of(path_to(node.tree()->root(), node.range().start),
                             [](Node outer) { return outer.is(Kind::loop); })) {
        return false;
    }
    std::vector<const model::Declaration*> contracts = earlier_declarations(*command);
    contracts.push_back(command->declaration);
    return std::ranges::any_of(
        contracts, [&](const model::Declaration* one) { return spares_members(program.syntax(*one).root()); });
}

} // namespace lens::checks
