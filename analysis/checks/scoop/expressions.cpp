#include "checks/scoop/bounded_execution.h"
#include "library/lookup.h"
#include "model/classes/typing.h"
#include "model/core/words.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>

namespace lens::checks::scoop {
namespace {

using library::Arithmetic;
using syntax::Kind;
using syntax::Operator;
using syntax::Slot;

/// Larger numbers are unknown, so that no operation overflows.
constexpr std::int64_t largest_number = 1 << 30;

AbstractValue number(std::int64_t value) {
    return -largest_number <= value && value <= largest_number ? AbstractValue::of_number(value)
                                                               : AbstractValue::unknown();
}

AbstractValue decimal(std::string_view digits) {
    std::int64_t value = 0;
    const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return error == std::errc() && stop == digits.data() + digits.size() ? number(value) : AbstractValue::unknown();
}

AbstractValue arithmetic(Operator op, std::int64_t a, std::int64_t b) {
    switch (op) {
    case Operator::plus:
        return number(a + b);
    case Operator::minus:
        return number(a - b);
    case Operator::times:
        return number(a * b);
    case Operator::quotient:
        return b != 0 ? number(a / b) : AbstractValue::unknown();
    case Operator::remainder:
        return b != 0 ? number(a % b) : AbstractValue::unknown();
    case Operator::less:
        return AbstractValue::of_truth(a < b);
    case Operator::less_or_equal:
        return AbstractValue::of_truth(a <= b);
    case Operator::greater:
        return AbstractValue::of_truth(a > b);
    case Operator::greater_or_equal:
        return AbstractValue::of_truth(a >= b);
    case Operator::exclusive_or:
        return AbstractValue::of_truth(a != b);
    default:
        return AbstractValue::unknown();
    }
}

AbstractValue negated(const AbstractValue& truth) {
    return truth.open ? AbstractValue::unknown() : AbstractValue::of_truth(truth.is_false());
}

/// A feature of a basic type.
AbstractValue basic(syntax::Node node, std::optional<Arithmetic> does, const AbstractValue& target,
                    std::span<const AbstractValue> arguments) {
    if (target.open || std::ranges::any_of(arguments, &AbstractValue::open)) {
        return AbstractValue::unknown();
    }
    if (arguments.size() == 1) {
        const std::int64_t other = arguments.front().number;
        return does == Arithmetic::min   ? number(std::min(target.number, other))
               : does == Arithmetic::max ? number(std::max(target.number, other))
                                         : arithmetic(node.op(), target.number, other);
    }
    if (node.op() == Operator::negation || node.op() == Operator::minus) {
        return node.op() == Operator::minus ? number(-target.number) : negated(target);
    }
    return does == Arithmetic::same_number ? target : AbstractValue::unknown();
}

} // namespace

AbstractValue BoundedExecution::evaluate(Node expression) {
    const Effort effort(*this);
    if (!expression || effort.is_too_much()) {
        return AbstractValue::unknown();
    }
    switch (expression.kind()) {
    case Kind::current:
        return AbstractValue::of_object(frames_.back().self);
    case Kind::void_value:
        return {};
    case Kind::boolean:
        return AbstractValue::of_truth(expression.symbol().text() == "true");
    case Kind::integer:
        return decimal(expression.value());
    case Kind::parenthesized:
    case Kind::typed_constant:
        return evaluate(expression[Slot::value]);
    case Kind::result:
    case Kind::name:
    case Kind::call:
    case Kind::static_call:
    case Kind::precursor:
    case Kind::bracket:
    case Kind::parenthesis_call:
        return evaluate_selection(expression);
    case Kind::unary:
        return evaluate_call(expression, expression[Slot::value], {});
    case Kind::binary:
        return evaluate_binary(expression);
    case Kind::object_test:
        return evaluate_object_test(expression);
    case Kind::creation_expression:
        return create(expression);
    case Kind::manifest_array:
    case Kind::manifest_tuple: {
        const std::vector<Node> values(expression[Slot::values].begin(), expression[Slot::values].end());
        return container_of(evaluate_actuals(values, model::no_position).values);
    }
    case Kind::conditional_expression:
    case Kind::inspect_expression:
        return evaluate_choice(expression);
    case Kind::quantifier:
        iterate(expression);
        return AbstractValue::unknown();
    case Kind::agent:
    case Kind::inline_agent:
        return make_agent(expression);
    default:
        return AbstractValue::unknown();
    }
}

AbstractValue BoundedExecution::evaluate_choice(Node choice) {
    std::optional<AbstractValue> result;
    choose(choice, 0, evaluate(choice[Slot::value]), [&](Node outcome) {
        const AbstractValue one = evaluate(outcome);
        result = joined(result.value_or(one), one);
    });
    return result.value_or(AbstractValue::unknown());
}

AbstractValue BoundedExecution::evaluate_object_test(Node test) {
    const AbstractValue value = evaluate(test[Slot::value]);
    assign(test[Slot::name], value);
    if (value.open || (test[Slot::type] && !value.objects.empty())) {
        return AbstractValue::unknown();
    }
    return is_basic(program_, names().type_of(test[Slot::value])) ? AbstractValue::unknown()
                                                                  : AbstractValue::of_truth(!value.objects.empty());
}

AbstractValue BoundedExecution::evaluate_binary(Node binary) {
    const Operator op = binary.op();
    const Node right = binary[Slot::right];
    const bool conjoins = op == Operator::conjunction || op == Operator::and_then;
    const bool compares = op == Operator::equal || op == Operator::not_equal;
    const bool spans = binary.symbol().text() == "|..|";
    if (!conjoins && !compares && !spans && op != Operator::disjunction && op != Operator::or_else &&
        op != Operator::implies) {
        return evaluate_call(binary, binary[Slot::left], std::span(&right, 1));
    }
    AbstractValue a = op == Operator::implies ? negated(evaluate(binary[Slot::left])) : evaluate(binary[Slot::left]);
    const auto decides = [&](const AbstractValue& side) { return conjoins ? side.is_false() : side.is_true(); };
    if (!compares && !spans && decides(a)) {
        return a;
    }
    const AbstractValue b = evaluate(right);
    if (a.open || b.open) {
        return !compares && !spans && decides(b) ? b : AbstractValue::unknown();
    }
    if (!spans) {
        return compares ? AbstractValue::of_truth((a == b) == (op == Operator::equal)) : b;
    }
    AbstractValues numbers;
    for (std::int64_t i = a.number; i <= b.number && b.number - a.number < most_turns; ++i) {
        numbers.push_back(AbstractValue::of_number(i));
    }
    return b.number - a.number < most_turns ? container_of(numbers) : AbstractValue::unknown();
}

AbstractValue BoundedExecution::evaluate_selection(Node node) {
    const std::vector<Node> arguments(node[Slot::arguments].begin(), node[Slot::arguments].end());
    const model::Call* parenthesis = names().parenthesis_call(node);
    const model::Variable* crossing = names().variable(node[Slot::target]);
    AbstractValue value;
    if (const model::Variable* variable = names().variable(node)) {
        value = frames_.back().variables[variable->index];
    } else if (crossing != nullptr && crossing->kind == model::VariableKind::iteration_cursor) {
        // The variable holds the item in place of its cursor.
        value =
            node.symbol() == model::words().item ? frames_.back().variables[crossing->index] : AbstractValue::unknown();
    } else if (const std::optional<std::uint32_t> label = names().label(node)) {
        const AbstractValue tuple = evaluate(node[Slot::target]);
        const std::optional<Items>& items = objects_[tuple.objects.size() == 1 ? tuple.objects.front() : 0].items;
        value = items ? item_at(*items, AbstractValue::of_number(*label + 1)) : AbstractValue::unknown();
    } else {
        value = evaluate_call(node, node[Slot::target],
                              std::span(arguments).first(parenthesis != nullptr ? 0 : arguments.size()));
    }
    if (parenthesis != nullptr && parenthesis->feature != nullptr) {
        return call(value, *parenthesis->feature, evaluate_actuals(arguments, parenthesis->tuple_from), node);
    }
    return value;
}

AbstractValue BoundedExecution::evaluate_call(Node node, Node target, std::span<const Node> arguments) {
    const model::Call* callee = names().call(node);
    const AbstractValue object = target ? evaluate(target) : AbstractValue::of_object(frames_.back().self);
    const Actuals actuals = evaluate_actuals(arguments, callee != nullptr ? callee->tuple_from : model::no_position);
    if (callee == nullptr || callee->feature == nullptr) {
        return AbstractValue::unknown();
    }
    const model::Feature& feature = *callee->feature;
    if (target && is_basic(program_, callee->target)) {
        return basic(node, library::about<Arithmetic>(program_, feature), object, actuals.values);
    }
    if (callee->binding == model::Binding::precursor || callee->binding == model::Binding::static_call) {
        frames_.back().at = node;
        return enter(*feature.declaration, names_of(*feature.declaration).root(), frames_.back().self, actuals.values);
    }
    return call(object, feature, actuals, node);
}

BoundedExecution::Actuals BoundedExecution::evaluate_actuals(std::span<const Node> arguments,
                                                             std::uint32_t tuple_from) {
    Actuals actuals;
    for (const Node argument : arguments) {
        const AbstractValue& value = actuals.values.emplace_back(evaluate(argument));
        const model::Type type = names().type_of(argument);
        // A formal generic is an object unless its value is known to be a number.
        const bool is_own_object = type.is(model::TypeKind::formal)
                                       ? value.open || !value.objects.empty()
                                       : type.is(model::TypeKind::class_type) && !is_expanded(program_, type);
        actuals.pass_locks = actuals.pass_locks || (type.is_separate() ? controls(value) : is_own_object);
    }
    if (tuple_from <= actuals.values.size()) {
        const AbstractValue tuple = container_of({actuals.values.begin() + tuple_from, actuals.values.end()});
        actuals.values.resize(tuple_from);
        actuals.values.push_back(tuple);
    }
    return actuals;
}

} // namespace lens::checks::scoop
