// Resolving expressions, but for calls by name and agents; and conversions.
#include "model/classes/state.h"
#include "model/classes/substitution.h"
#include "model/core/words.h"
#include "model/resolve/resolver.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <utility>

namespace lens::model {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Operator;
using syntax::Slot;
using Direction = syntax::Converter::Direction;

bool is_equality(Operator op) {
    return op == Operator::equal || op == Operator::not_equal || op == Operator::object_equal ||
           op == Operator::not_object_equal;
}

bool gives_boolean(Operator op) {
    return (op >= Operator::equal && op <= Operator::greater_or_equal) || op >= Operator::negation;
}

bool is_sign(Node node) {
    return node.is(Kind::unary) && (node.op() == Operator::minus || node.op() == Operator::plus);
}

/// A number as written, which takes the type that its context wants.
bool is_number(Node node) {
    while (is_sign(node) || node.is(Kind::parenthesized)) {
        node = node[Slot::value];
    }
    return node.is(Kind::integer) || node.is(Kind::real);
}

Kernel smallest_integer(std::string_view digits) {
    digits.remove_prefix(digits.starts_with('-') || digits.starts_with('+') ? 1 : 0);
    int base = 10;
    if (const std::size_t mark =
            digits.size() > 2 ? std::string_view("xXcCbB").find(digits[1]) : std::string_view::npos;
        mark != std::string_view::npos) {
        base = std::array{16, 8, 2}[mark / 2];
        digits.remove_prefix(2);
    }
    std::uint64_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
    // One more than the highest, since it may stand behind a minus sign.
    if (value <= std::uint64_t{std::numeric_limits<std::int32_t>::max()} + 1) {
        return Kernel::integer;
    }
    return value <= std::uint64_t{std::numeric_limits<std::int64_t>::max()} + 1 ? Kernel::integer_64
                                                                                : Kernel::natural_64;
}

/// Does this UTF-8 have a character that takes more than 8 bits?
bool is_wide(std::string_view text) {
    return std::ranges::any_of(text, [](char byte) { return static_cast<unsigned char>(byte) >= 0xC4; });
}

} // namespace

std::optional<Conversion> find_conversion(const Program& program, Type source, Type target) {
    if (target.is(TypeKind::class_type)) {
        for (const ConversionClause& clause : program.state().interface(target.class_id()).conversions) {
            const Type from = seen_from(program, clause.type, target);
            if (clause.direction != Direction::from || !from.is_known() || !conforms(program, source, from)) {
                continue;
            }
            if (const Feature* procedure = program.feature_named(target.class_id(), clause.feature)) {
                return Conversion{.call = {.feature = procedure,
                                           .in_class = target.class_id(),
                                           .binding = Binding::creation,
                                           .target = target,
                                           .declared = target},
                                  .result = target};
            }
        }
    }
    for (const Bound& bound : bounds_of(program, source)) {
        const ClassId id = bound.type.class_id();
        for (const ConversionClause& clause : program.state().interface(id).conversions) {
            const Type to = seen_from(program, clause.type, source);
            if (clause.direction != Direction::to || !to.is_known() || !conforms(program, to, target)) {
                continue;
            }
            if (const Feature* query = program.feature_named(id, clause.feature)) {
                return Conversion{
                    .call = {.feature = query, .in_class = id, .binding = Binding::qualified, .target = source},
                    .result = to};
            }
        }
    }
    return std::nullopt;
}

Type Resolver::expression(Node node, Type expected) {
    if (!node) {
        return {};
    }
    const Type type = type_of_expression(node, expected);
    entry(node).type = type;
    return type;
}

Type Resolver::type_of_expression(Node node, Type expected) {
    switch (node.kind()) {
    case Kind::name:
        return unqualified(node);
    case Kind::call:
        return node[Slot::target] ? qualified(node) : unqualified(node);
    case Kind::current:
        return current_;
    case Kind::result:
        if (routine_.result == no_position) {
            return {};
        }
        mean(node, Meaning::variable, routine_.result);
        return result_.variables_[routine_.result].type;
    case Kind::void_value:
        return none_type(program_);
    case Kind::boolean:
    case Kind::class_marker:
        return boolean_;
    case Kind::integer:
    case Kind::real:
    case Kind::character:
    case Kind::string:
        return constant(node, expected);
    case Kind::typed_constant: {
        const Type written = type(node[Slot::type]);
        expression(node[Slot::value], written);
        return written;
    }
    case Kind::manifest_type:
        return kernel_type(program_, Kernel::type, std::array{type(node[Slot::type])});
    case Kind::static_call:
        return static_call(node);
    case Kind::precursor:
        return precursor(node);
    case Kind::bracket:
        return alias_call(node, words().brackets);
    case Kind::parenthesis_call:
        return alias_call(node, words().parentheses);
    case Kind::unary:
        return unary(node, expected);
    case Kind::binary:
        return is_equality(node.op()) ? equality(node) : binary(node);
    case Kind::old:
    case Kind::parenthesized:
        return expression(node[Slot::value], expected);
    case Kind::object_test:
        return object_test(node);
    case Kind::creation_expression:
        create(node, read_type(node[Slot::type]));
        return result_.type_of(node[Slot::type]);
    case Kind::manifest_array:
        return manifest_array(node, expected);
    case Kind::manifest_tuple:
        return manifest_tuple(node, expected);
    case Kind::conditional_expression:
        return conditional(node, expected);
    case Kind::inspect_expression:
        return inspect(node, expected);
    case Kind::quantifier:
        loop(node);
        return boolean_;
    case Kind::agent:
        return call_agent(node);
    case Kind::inline_agent:
        return inline_agent(node);
    case Kind::address:
        return address(node, expected);
    case Kind::strip:
        return kernel_type(program_, Kernel::array, std::array{kernel_type(program_, Kernel::any)});
    default:
        return {};
    }
}

Type Resolver::source(Node node, Type target) {
    const Type type = expression(node, target);
    require(node, target);
    const Conversion* conversion = result_.conversion(node);
    return conversion != nullptr ? conversion->result : type;
}

/// False if the value of `node`, resolved before, neither conforms nor converts.
bool Resolver::attach(Node node, Type target) {
    const Type type = result_.type_of(node);
    // A class cannot convert to an ancestor, so the generics need no look.
    if (type == target || (type.is(TypeKind::class_type) && target.is(TypeKind::class_type) &&
                           program_.conforms(type.class_id(), target.class_id()))) {
        return true;
    }
    return conforms(program_, type, target) || convert(node, target);
}

void Resolver::require(Node node, Type target) {
    const bool fits = attach(node, target) && (target.generics().empty() || result_.conversion(node) != nullptr ||
                                               conforms(program_, result_.type_of(node), target));
    if (!fits) {
        result_.mismatches_.push_back({.node = node, .wanted = target});
    }
}

bool Resolver::convert(Node node, Type target) {
    const Type type = result_.type_of(node);
    const std::optional<Conversion> conversion =
        type.is(TypeKind::none) ? std::nullopt : find_conversion(program_, type, target);
    if (conversion) {
        entry(node).conversion = static_cast<std::uint32_t>(result_.conversions_.size());
        result_.conversions_.push_back(*conversion);
    }
    return conversion.has_value();
}

Type Resolver::constant(Node node, Type expected) const {
    const Basic wanted = basic_of(program_, expected);
    switch (node.kind()) {
    case Kind::integer:
        return wanted == Basic::integer || wanted == Basic::real
                   ? expected
                   : kernel_type(program_, smallest_integer(node.value()));
    case Kind::real:
        return wanted == Basic::real ? expected : kernel_type(program_, Kernel::real_64);
    case Kind::character:
        return wanted == Basic::character
                   ? expected
                   : kernel_type(program_, is_wide(node.value()) ? Kernel::character_32 : Kernel::character);
    default: {
        const ClassId wide = program_.kernel(Kernel::string_32);
        const bool wants_wide = expected.is(TypeKind::class_type) && expected.class_id() == wide;
        return kernel_type(program_, wide != no_class && (wants_wide || is_wide(node.value())) ? Kernel::string_32
                                                                                               : Kernel::string);
    }
    }
}

Type Resolver::operator_call(Node node, Type target, const Member& member) {
    if (member.feature == nullptr) {
        unresolved(node, node.symbol(), target);
        return gives_boolean(node.op()) ? boolean_ : Type();
    }
    record(node,
           {.feature = member.feature, .in_class = member.in_class, .binding = Binding::qualified, .target = target});
    return result_type(program_, *member.feature, target);
}

Type Resolver::unary(Node node, Type expected) {
    const Node operand = node[Slot::value];
    const Type target = expression(operand, is_number(node) ? expected : Type());
    if (const Variable* item = result_.variable(operand);
        item != nullptr && node.symbol() == words().at && operand.is(Kind::name) && item->owner.is(Kind::iteration)) {
        mean(node, Meaning::cursor, item->index);
        return result_.iteration(item->owner)->cursor_type;
    }
    return operator_call(node, target, find_operator(program_, target, node.symbol(), 0));
}

/// Where the left operand has no operator that takes the right one, it may convert to the type of that: `1 + 0.5`.
/// Gives the type whose operator applies.
Type Resolver::balance(Node node) {
    const Node left = node[Slot::left];
    const Type own = result_.type_of(left);
    const Type other = result_.type_of(node[Slot::right]);
    if (!own.is_known() || find_operator(program_, other, node.symbol(), 1).feature == nullptr) {
        return own;
    }
    if (is_number(left) && basic_of(program_, other) == basic_of(program_, own)) {
        return expression(left, other);
    }
    if (convert(left, other)) {
        return result_.conversion(left)->result;
    }
    // The numbers of the embedded kernel have no conversions.
    const bool widens =
        (basic_of(program_, own) == Basic::integer && basic_of(program_, other) == Basic::real) ||
        (basic_of(program_, own) == basic_of(program_, other) &&
         (other == kernel_type(program_, Kernel::integer_64) || other == kernel_type(program_, Kernel::real_64)));
    return widens ? other : own;
}

Type Resolver::binary(Node node) {
    const Node left = node[Slot::left];
    const Node right = node[Slot::right];
    Type target = expression(left);
    Member member = find_operator(program_, target, node.symbol(), 1);
    const Type wanted = member.feature != nullptr ? argument_type(program_, *member.feature, 0, target) : Type();
    {
        const Block block(*this);
        const Operator op = node.op();
        if (op == Operator::and_then || op == Operator::implies || op == Operator::or_else) {
            assume(left, op == Operator::or_else ? Truth::fails : Truth::holds,
                   {.start = left.range().end, .end = node.range().end});
        }
        expression(right, wanted);
    }
    if (member.feature == nullptr || !attach(right, wanted)) {
        const Type own = std::exchange(target, balance(node));
        member = find_operator(program_, target, node.symbol(), 1);
        if (target == own && wanted.is_known()) {
            result_.mismatches_.push_back({.node = right, .wanted = wanted});
        }
    }
    return operator_call(node, target, member);
}

Type Resolver::equality(Node node) {
    const Node left = node[Slot::left];
    const Node right = node[Slot::right];
    const Type left_type = expression(left);
    const Type right_type = expression(right, left_type);
    if (!left_type.is(TypeKind::none) && !right_type.is(TypeKind::none) && !conforms(program_, left_type, right_type) &&
        !attach(right, left_type)) {
        convert(left, right_type);
    }
    return boolean_;
}

Type Resolver::object_test(Node node) {
    Variable local{.kind = VariableKind::object_test, .name = node.symbol(), .node = node[Slot::name], .owner = node};
    const Type tested = expression(node[Slot::value]);
    if (const Node written = node[Slot::type]) {
        local.declared = read_type(written);
    } else {
        local.type = tested;
    }
    if (local.node) {
        declare(local);
    }
    return boolean_;
}

Type Resolver::manifest_array(Node node, Type expected) {
    const Node written = node[Slot::type];
    const Type wanted = written ? type(written) : expected;
    const ClassId array = program_.kernel(Kernel::array);
    const bool takes_array =
        wanted.is(TypeKind::class_type) && wanted.generics().size() == 1 && program_.conforms(array, wanted.class_id());
    const Type wanted_item = takes_array ? wanted.generic(0) : Type();
    std::optional<Type> common;
    for (const Node value : node[Slot::values]) {
        alternative(value, wanted_item, common);
    }
    if (written) {
        return wanted;
    }
    const Type item = takes_array ? wanted_item : common.value_or(none_type(program_));
    return class_type(program_, array, std::array{item});
}

Type Resolver::manifest_tuple(Node node, Type expected) {
    const bool takes_tuple = expected.is(TypeKind::class_type) && expected.class_id() == program_.kernel(Kernel::tuple);
    absl::InlinedVector<Type, 4> items;
    for (const Node value : node[Slot::values]) {
        items.push_back(source(value, takes_tuple ? expected.generic(items.size()) : Type()));
    }
    return kernel_type(program_, Kernel::tuple, items);
}

Type Resolver::address(Node node, Type expected) {
    const Type value = expression(node[Slot::value]);
    const ClassId typed = program_.kernel(Kernel::typed_pointer);
    return typed != no_class && expected.is(TypeKind::class_type) && expected.class_id() == typed
               ? class_type(program_, typed, std::array{value})
               : kernel_type(program_, Kernel::pointer);
}

} // namespace lens::model
