// Expressions as conditions: branches that carry the paper's `cut` and `bind`.
#include "ir/layout.h"
#include "ir/lowering.h"
#include "model/classes/redeclarations.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::ir {
namespace {

using syntax::Operator;
using Test = Branch::Test;

bool is_equality(Node node) {
    return node.is(Kind::binary) && (node.op() == Operator::equal || node.op() == Operator::not_equal ||
                                     node.op() == Operator::object_equal || node.op() == Operator::not_object_equal);
}

/// What a call that does not resolve returns may be a scalar; a class that is missing is taken for a reference type.
bool is_reference(const Lowering& l, Node expression) {
    const model::Type type = l.names().type_of(expression);
    return type.is_known() ? !model::is_expanded(l.program, type) : !type.name().empty();
}

bool compares_references(const Lowering& l, Node equality) {
    const Node left = equality[Slot::left];
    const Node right = equality[Slot::right];
    if (left.is(Kind::void_value) || right.is(Kind::void_value)) {
        return !model::is_expanded(l.program, l.names().type_of(left.is(Kind::void_value) ? right : left));
    }
    return (equality.op() == Operator::equal || equality.op() == Operator::not_equal) && is_reference(l, left) &&
           is_reference(l, right);
}

/// The literal that a condition is, or that it names as a constant attribute.
Node boolean_literal(const Lowering& l, Node node) {
    const model::Call* call = node.is(Kind::name) || node.is(Kind::static_call) ? l.names().call(node) : nullptr;
    if (call != nullptr && call->feature != nullptr && call->feature->kind == model::FeatureKind::constant) {
        node = l.program.syntax(*call->feature->declaration).root()[Slot::value];
    }
    return node.is(Kind::boolean) ? node : Node();
}

bool is_true(Node literal) {
    return literal.symbol().text() == "true";
}

/// Whether evaluating it may do more than read.
bool may_have_effect(const Lowering& l, Node expression) {
    return any_node(expression, [&](Node node) {
        const model::Call* call = l.names().call(node);
        const bool runs_code = call != nullptr && call->feature != nullptr && !l.is_scalar(call->target) &&
                               call->feature->kind != model::FeatureKind::attribute &&
                               call->feature->kind != model::FeatureKind::constant;
        return runs_code || node.is(Kind::quantifier) || l.names().parenthesis_call(node) != nullptr ||
               (is_equality(node) && !compares_references(l, node) && !l.is_scalar(node[Slot::left]));
    });
}

void decide(Lowering& l, Branch branch, JumpTarget if_true, JumpTarget if_false) {
    if (if_true != if_false) {
        l.out.branch(branch, if_false);
    }
    l.out.jump(if_true);
}

/// Where the left operand of `and`, `or` or `implies` leaves the outcome open, and where it settles it.
struct Connective {
    bool open_if_true;
    JumpTarget settled;
};

void test_left(Lowering& l, Node left, bool open_if_true, JumpTarget open, JumpTarget settled) {
    test(l, left, open_if_true ? open : settled, open_if_true ? settled : open);
}

/// A compiler may or may not evaluate the right operand of a strict operator once the left one settles it.
void test_strictly(Lowering& l, Node node, Connective connective, JumpTarget if_true, JumpTarget if_false) {
    const Scratch scratch(l.out);
    const JumpTarget open = l.out.place();
    const JumpTarget settled = l.out.place();
    const Var is_open = l.out.temporary();
    const JumpTarget right = l.out.place();
    const JumpTarget right_disagrees = l.out.place();
    test_left(l, node[Slot::left], connective.open_if_true, open, settled);
    l.out.arrive(open);
    l.set(is_open, Set::To::truth);
    l.out.jump(right);
    l.out.arrive(settled);
    l.maybe(connective.settled);
    l.set(is_open, Set::To::falsity);
    l.out.arrive(right);
    test_left(l, node[Slot::right], connective.open_if_true, right_disagrees, connective.settled);
    l.out.arrive(right_disagrees);
    decide(l, {.test = Test::truth, .a = is_open}, connective.open_if_true ? if_true : if_false, connective.settled);
}

void test_operation(Lowering& l, Node node, JumpTarget if_true, JumpTarget if_false) {
    const Operator op = node.op();
    if (op == Operator::negation) {
        test(l, node[Slot::value], if_false, if_true);
        return;
    }
    const bool conjoins = op == Operator::conjunction || op == Operator::and_then;
    const Connective connective{.open_if_true = conjoins || op == Operator::implies,
                                .settled = conjoins ? if_false : if_true};
    const bool strict = op == Operator::conjunction || op == Operator::disjunction;
    if (strict && !l.skimming && may_have_effect(l, node[Slot::right])) {
        test_strictly(l, node, connective, if_true, if_false);
        return;
    }
    const JumpTarget open = l.out.place();
    test_left(l, node[Slot::left], connective.open_if_true, open, connective.settled);
    l.out.arrive(open);
    test(l, node[Slot::right], if_true, if_false);
}

/// `is_equal` is called only on two objects of one type, and need not be if they are one object.
void compare_objects(Lowering& l, Node left, Var a, Var b) {
    static const Symbol is_equal("is_equal");
    const model::Type type = l.names().type_of(left);
    ClassId cls = model::base_class(l.program, type);
    cls = cls != model::no_class ? cls : l.kernel(model::Kernel::any);
    const model::Feature* feature = l.program.feature_of_any(cls, is_equal);
    if (feature == nullptr) {
        return;
    }
    const JumpTarget done = l.out.place();
    l.out.branch({.test = Test::attached, .a = a}, done);
    l.out.branch({.test = Test::attached, .a = b}, done);
    l.maybe(done);
    invoke(l, {.feature = feature, .in_class = cls, .binding = model::Binding::qualified, .target = type}, {a, b},
           no_var);
    l.out.arrive(done);
}

void test_equality(Lowering& l, Node node, JumpTarget if_same, JumpTarget if_not) {
    const Scratch scratch(l.out);
    const Node left = node[Slot::left];
    const Node right = node[Slot::right];
    const bool by_reference = compares_references(l, node);
    if (by_reference && (left.is(Kind::void_value) || right.is(Kind::void_value))) {
        const Var value = value_of(l, left.is(Kind::void_value) ? right : left);
        decide(l, {.test = Test::attached, .a = value}, if_not, if_same);
        return;
    }
    if (l.is_scalar(left) || l.is_scalar(right)) {
        compute(l, left, no_var);
        compute(l, right, no_var);
        decide(l, {.test = Test::either}, if_same, if_not);
        return;
    }
    const Var a = converted(l, left);
    const Var b = converted(l, right);
    if (by_reference) {
        if (std::ranges::find(l.distinctions, node) != l.distinctions.end()) {
            mark(l, {.kind = Mark::Kind::distinct, .a = a, .b = b}, node);
        }
        decide(l, {.test = Test::same, .a = a, .b = b}, if_same, if_not);
        return;
    }
    if (l.names().type_of(left).is_known() || is_reference(l, left)) {
        compare_objects(l, left, a, b);
    }
    decide(l, {.test = Test::either}, if_same, if_not);
}

void test_object(Lowering& l, Node node, JumpTarget if_true, JumpTarget if_false) {
    const Scratch scratch(l.out);
    const Node spelt = node[Slot::type];
    const Var value = value_of(l, node[Slot::value]);
    const model::Type actual = l.names().type_of(node[Slot::value]);
    if (spelt) {
        require_type(l, value, actual, l.names().type_of(spelt), spelt, if_false);
    } else if (!model::is_expanded(l.program, actual)) {
        l.out.branch({.test = Test::attached, .a = value}, if_false);
    }
    if (const model::Variable* local = l.names().variable(node[Slot::name])) {
        const Var var = l.variable(*local);
        if (is_copied(l.program, local->type)) {
            clone(l, value, local->type, var);
        } else {
            l.copy(var, value);
        }
        if (!l.is_scalar(local->type)) {
            mark_value(l, l.span(node[Slot::name]), var);
        }
    }
    l.out.jump(if_true);
}

void test_value(Lowering& l, Node node, JumpTarget if_true, JumpTarget if_false) {
    const Scratch scratch(l.out);
    const model::Call* call = l.names().call(node);
    if (if_true == if_false || (call != nullptr && l.is_scalar(call->target))) {
        compute(l, node, no_var);
        decide(l, {.test = Test::either}, if_true, if_false);
    } else {
        decide(l, {.test = Test::truth, .a = converted(l, node)}, if_true, if_false);
    }
}

} // namespace

bool is_boolean_operation(const Lowering& l, Node expression) {
    if (!expression.is(Kind::unary) && !expression.is(Kind::binary)) {
        return false;
    }
    switch (expression.op()) {
    case Operator::negation:
    case Operator::conjunction:
    case Operator::disjunction:
    case Operator::and_then:
    case Operator::or_else:
    case Operator::implies: {
        const model::Call* call = l.names().call(expression);
        return call == nullptr || call->in_class == l.kernel(model::Kernel::boolean);
    }
    default:
        return false;
    }
}

bool is_condition(const Lowering& l, Node expression) {
    return expression.is(Kind::object_test) || expression.is(Kind::quantifier) || is_equality(expression) ||
           is_boolean_operation(l, expression);
}

bool is_telling(const Lowering& l, Node condition) {
    if (condition.is(Kind::parenthesized) || is_boolean_operation(l, condition)) {
        return is_telling(l, condition[Slot::value]) || is_telling(l, condition[Slot::left]) ||
               is_telling(l, condition[Slot::right]);
    }
    return condition.is(Kind::object_test) || (condition.is(Kind::boolean) && !is_true(condition)) ||
           (is_equality(condition) && compares_references(l, condition));
}

void test(Lowering& l, Node condition, JumpTarget if_true, JumpTarget if_false) {
    const Builder::At at = l.at(condition);
    if (const Node literal = boolean_literal(l, condition)) {
        l.out.jump(is_true(literal) ? if_true : if_false);
    } else if (l.skimming && !is_telling(l, condition)) {
        decide(l, {.test = Test::either}, if_true, if_false);
    } else if (condition.is(Kind::parenthesized)) {
        test(l, condition[Slot::value], if_true, if_false);
    } else if (is_boolean_operation(l, condition)) {
        test_operation(l, condition, if_true, if_false);
    } else if (is_equality(condition)) {
        const bool affirms = condition.op() == Operator::equal || condition.op() == Operator::object_equal;
        test_equality(l, condition, affirms ? if_true : if_false, affirms ? if_false : if_true);
    } else if (condition.is(Kind::object_test)) {
        test_object(l, condition, if_true, if_false);
    } else if (condition.is(Kind::quantifier)) {
        test_quantifier(l, condition, if_true, if_false);
    } else {
        test_value(l, condition, if_true, if_false);
    }
}

void require(Lowering& l, Node condition, JumpTarget otherwise) {
    const JumpTarget holds = l.out.place();
    test(l, condition, holds, otherwise);
    l.out.arrive(holds);
}

void require_type(Lowering& l, Var value, model::Type actual, model::Type wanted, Node spelt, JumpTarget otherwise) {
    if (model::is_expanded(l.program, actual) || l.is_scalar(wanted)) {
        l.maybe(otherwise);
        return;
    }
    const ClassId cls = model::base_class(l.program, wanted);
    const bool is_open_anchor = !spelt.is(Kind::class_type) && cls == l.subject.declaration.owner &&
                                !model::non_conforming_heirs(l.program, cls).empty();
    // A formal generic may hold a scalar, which conforms to more classes than the analysis can tell.
    if (cls == model::no_class || is_open_anchor || l.program.conforms(l.kernel(model::Kernel::integer), cls)) {
        l.out.branch({.test = Test::attached, .a = value}, otherwise);
        l.maybe(otherwise);
        return;
    }
    const bool class_decides = spelt.is(Kind::class_type) && wanted.is(model::TypeKind::class_type) &&
                               wanted.generics().empty() && (wanted.is_separate() || !actual.is_separate());
    l.out.branch({.test = class_decides ? Test::conforms : Test::may_conform, .a = value, .type = cls}, otherwise);
}

} // namespace lens::ir
