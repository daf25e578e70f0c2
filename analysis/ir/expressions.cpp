// Expressions as values.
#include "ir/layout.h"
#include "ir/lowering.h"

namespace lens::ir {
namespace {

bool wants_mark(const Lowering& l, Node expression) {
    return l.marked() && l.is_own_text() && !expression.is(Kind::void_value) && !l.is_scalar(expression) &&
           !is_condition(l, expression);
}

bool is_variable(const Lowering& l, Node expression) {
    return expression.is(Kind::current) || expression.is(Kind::result) ||
           (expression.is(Kind::name) && l.names().variable(expression) != nullptr);
}

/// Only a test of references is worth the two diagrams that a known outcome costs.
void compute_condition(Lowering& l, Node condition, Var to) {
    const JumpTarget done = l.out.place();
    if (to == no_var || !is_telling(l, condition)) {
        test(l, condition, done, done);
        l.out.arrive(done);
        l.set(to, Set::To::some_scalar);
        return;
    }
    const JumpTarget if_false = l.out.place();
    require(l, condition, if_false);
    l.set(to, Set::To::truth);
    l.out.jump(done);
    l.out.arrive(if_false);
    l.set(to, Set::To::falsity);
    l.out.arrive(done);
}

void compute_conditional(Lowering& l, Node conditional, Var to) {
    const JumpTarget done = l.out.place();
    for (const Node branch : conditional[Slot::branches]) {
        const JumpTarget next = l.out.place();
        require(l, branch[Slot::condition], next);
        attach(l, branch[Slot::value], to);
        l.out.jump(done);
        l.out.arrive(next);
    }
    attach(l, conditional[Slot::otherwise], to);
    l.out.arrive(done);
}

void compute_string(Lowering& l, Node string, model::Type type, Var to) {
    const ClassId cls = class_held(type) != model::no_class ? type.class_id() : l.kernel(model::Kernel::string);
    if (to == no_var) {
        return;
    }
    if (!string.has(syntax::Flag::once)) {
        new_string(l, cls, to);
        return;
    }
    Field slot = once_slot(l.program, l.subject.declaration.id);
    slot.id = FeatureId{combine(static_cast<std::uint64_t>(slot.id), string.index())};
    slot.holds = cls;
    slot.content = Content::object;
    load_shared(l, slot, to);
}

void compute_tuple(Lowering& l, Node tuple, Var to) {
    Vars items;
    for (const Node item : tuple[Slot::values]) {
        items.push_back(attached_value(l, item));
        give_away(l, item);
    }
    new_tuple(l, items, to);
}

void compute_array(Lowering& l, Node array, Var to) {
    const ClassId cls = class_held(l.names().type_of(array));
    new_array(l, cls != model::no_class ? cls : l.kernel(model::Kernel::array), array[Slot::values], to);
}

void compute_old(Lowering& l, Node old, Var to) {
    const auto saved = l.text.old_values.find(old.index());
    if (saved == l.text.old_values.end()) {
        compute(l, old[Slot::value], to);
    } else if (saved->second == no_var) {
        l.set(to, Set::To::some_scalar);
    } else {
        l.copy(to, saved->second);
    }
}

void compute_unmarked(Lowering& l, Node node, Var to) {
    static const Symbol true_word("true");
    switch (node.kind()) {
    case Kind::void_value:
        return l.set(to, Set::To::nothing);
    case Kind::boolean:
        return l.set(to, node.symbol() == true_word ? Set::To::truth : Set::To::falsity);
    case Kind::integer:
    case Kind::real:
    case Kind::character:
    case Kind::address:
    case Kind::class_marker:
        return l.set(to, Set::To::some_scalar);
    case Kind::string:
        return compute_string(l, node, l.names().type_of(node), to);
    case Kind::typed_constant:
        return node[Slot::value].is(Kind::string) ? compute_string(l, node[Slot::value], l.names().type_of(node), to)
                                                  : compute(l, node[Slot::value], to);
    case Kind::manifest_type:
        return type_object(l, to);
    case Kind::parenthesized:
        return compute(l, node[Slot::value], to);
    case Kind::old:
        return compute_old(l, node, to);
    case Kind::manifest_array:
        return compute_array(l, node, to);
    case Kind::manifest_tuple:
        return compute_tuple(l, node, to);
    case Kind::conditional_expression:
        return compute_conditional(l, node, to);
    case Kind::inspect_expression:
        return choose(l, node, [&](Node when) { attach(l, when ? when[Slot::value] : node[Slot::otherwise], to); });
    case Kind::creation_expression: {
        const Var object = Builder::is_temporary(to) ? to : l.out.temporary();
        lower_creation(l, node, object);
        return l.copy(to, object);
    }
    case Kind::agent:
    case Kind::inline_agent:
        return lower_agent(l, node, to);
    case Kind::strip:
        return l.unknown(to, Unknown::Effect::reads, {&l.self, 1}, "");
    case Kind::name:
    case Kind::call:
    case Kind::static_call:
    case Kind::precursor:
    case Kind::bracket:
    case Kind::parenthesis_call:
    case Kind::unary:
    case Kind::binary:
        return lower_call(l, node, l.names().unresolved(node) != nullptr ? l.somewhere(to) : to);
    default:
        return lower_error(l, to);
    }
}

void convert(Lowering& l, Node source, const model::Conversion& conversion, Var to) {
    const Scratch scratch(l.out);
    const Builder::At at = l.at(source);
    if (conversion.call.binding != model::Binding::creation) {
        invoke(l, conversion.call, {value_of(l, source)}, l.somewhere(to));
        return;
    }
    const Var argument = value_of(l, source);
    const Var object = l.out.temporary();
    create(l, conversion.call, {.named = conversion.call.in_class}, {object, argument});
    l.copy(to, object);
}

bool needs_clone(const Lowering& l, Node source) {
    return !source.is(Kind::creation_expression) && is_copied(l.program, l.names().type_of(source));
}

} // namespace

Var read_variable(Lowering& l, const model::Variable& variable) {
    const Var var = l.variable(variable);
    const auto cursor = l.text.cursors.find(variable.index);
    if (variable.kind == model::VariableKind::iteration_item && cursor != l.text.cursors.end()) {
        const auto [holder, iteration] = cursor->second;
        invoke(l, iteration->item, {holder}, var);
    }
    return var;
}

void compute(Lowering& l, Node expression, Var to) {
    const Scratch scratch(l.out);
    const bool marks = wants_mark(l, expression);
    // A mark must see the value before any named variable takes it.
    if (is_variable(l, expression) || (marks && !Builder::is_temporary(to))) {
        l.copy(to, value_of(l, expression));
        return;
    }
    const Builder::At at = l.at(expression);
    if (is_condition(l, expression)) {
        compute_condition(l, expression, to);
    } else {
        compute_unmarked(l, expression, to);
    }
    if (marks) {
        mark_value(l, l.span(expression), to);
    }
}

Var value_of(Lowering& l, Node expression) {
    if (!is_variable(l, expression)) {
        const Var value = l.out.temporary();
        compute(l, expression, value);
        return value;
    }
    const Builder::At at = l.at(expression);
    Var variable = expression.is(Kind::current) ? l.self : l.result;
    if (expression.is(Kind::name)) {
        variable = read_variable(l, *l.names().variable(expression));
    }
    if (wants_mark(l, expression)) {
        mark_value(l, l.span(expression), variable);
    }
    return variable;
}

Var converted(Lowering& l, Node expression) {
    return l.names().conversion(expression) != nullptr ? attached_value(l, expression) : value_of(l, expression);
}

void attach(Lowering& l, Node source, Var to) {
    if (const model::Conversion* conversion = l.names().conversion(source)) {
        convert(l, source, *conversion, to);
    } else if (needs_clone(l, source)) {
        const Scratch scratch(l.out);
        clone(l, value_of(l, source), l.names().type_of(source), to);
    } else {
        compute(l, source, to);
    }
}

Var attached_value(Lowering& l, Node source) {
    if (l.names().conversion(source) == nullptr && !needs_clone(l, source)) {
        return value_of(l, source);
    }
    const Var value = l.out.temporary();
    attach(l, source, value);
    return value;
}

} // namespace lens::ir
