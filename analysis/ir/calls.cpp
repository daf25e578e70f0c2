// Calls in all their spellings.
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lowering.h"
#include "library/lookup.h"
#include "model/classes/redeclarations.h"
#include "model/classes/typing.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace lens::ir {
namespace {

using model::Binding;
using model::FeatureKind;
using Effect = Unknown::Effect;

Node target_of(Node call) {
    if (call.is(Kind::unary)) {
        return call[Slot::value];
    }
    return call[call.is(Kind::binary) ? Slot::left : Slot::target];
}

absl::InlinedVector<Node, 4> arguments_of(Node call) {
    if (call.is(Kind::binary)) {
        return {call[Slot::right]};
    }
    const Node list = call[Slot::arguments];
    return {list.begin(), list.end()};
}

Var receiver_of(Lowering& l, Node call) {
    if (call.is(Kind::static_call)) {
        return l.constant(Set::To::nothing);
    }
    const Node target = target_of(call);
    return target ? converted(l, target) : l.self;
}

void fit_arity(Lowering& l, const model::Feature& feature, Vars& operands) {
    if (operands.size() != feature.arity() + 1) {
        operands.resize(feature.arity() + 1, l.constant(Set::To::nothing));
    }
}

/// A basic value has no fields, so only what its feature gives or takes can be an object.
void invoke_on_scalar(Lowering& l, const model::Call& call, std::span<const Var> operands, Var to) {
    const model::Feature& feature = *call.feature;
    Vars objects;
    for (std::size_t position = 0; position < feature.arity(); ++position) {
        if (!l.is_scalar(model::argument_type(l.program, feature, position, call.target))) {
            objects.push_back(operands[position + 1]);
        }
    }
    if (!feature.is_query() && feature.arity() == 0 && feature.declaring_class() == l.kernel(model::Kernel::any)) {
        return; // Such as `do_nothing`, the way to discard a value.
    }
    if (!feature.is_query()) {
        // What it does to the memory behind a pointer is told where that is passed.
        l.unknown(no_var, Effect::changes, objects, "external " + full_name(l.program, *feature.declaration));
        return;
    }
    if (!objects.empty()) {
        l.unknown(no_var, Effect::reads, objects, "");
    }
    new_value(l, model::result_type(l.program, feature, call.target), to);
}

void emit_call(Lowering& l, const model::Call& call, const model::Feature& feature, const Vars& operands, Var to) {
    Call instruction{.to = feature.is_query() ? l.somewhere(to) : no_var,
                     .binding = Call::Binding::exact,
                     .operands = l.out.operands(operands),
                     .feature = feature.seed(),
                     .type = {.named = call.in_class}};
    if (call.binding == Binding::unqualified) {
        instruction.type = l.class_of_current();
    } else if (call.binding == Binding::precursor) {
        instruction.binding = Call::Binding::precursor;
        instruction.feature = model::version_in(l.program, call.in_class, feature);
        instruction.type = l.class_of_current();
    } else if (call.binding == Binding::qualified && !is_copied(l.program, call.target)) {
        instruction.binding = Call::Binding::dynamic;
    }
    l.out.emit(instruction);
}

/// Its body does not run while it holds a reference. Only the caller can know that it does.
void read_self_initializing(Lowering& l, const model::Call& call, const model::Feature& attribute, const Vars& operands,
                            Var to) {
    const model::Type type = model::result_type(l.program, attribute, call.target);
    const JumpTarget done = l.out.place();
    if (type.is(model::TypeKind::class_type) && !model::is_expanded(l.program, type)) {
        const Scratch scratch(l.out);
        const JumpTarget unset = l.out.place();
        const Var held = l.out.temporary();
        load_attribute(l, attribute, call.in_class, operands[0], held);
        l.out.branch({.test = Branch::Test::attached, .a = held}, unset);
        l.copy(to, held);
        l.out.jump(done);
        l.out.arrive(unset);
    }
    emit_call(l, call, attribute, operands, to);
    l.out.arrive(done);
}

/// Every class has a version of such a feature, and their union would tie most of a system into one recursion.
bool is_general_comparison(const Lowering& l, const model::Call& call) {
    return call.binding == Binding::qualified && library::about<library::Comparison>(l.program, *call.feature) &&
           (call.target.is(model::TypeKind::formal) ||
            library::about<library::Nature>({.program = &l.program, .cls = call.in_class}) == library::Nature::general);
}

void compare(Lowering& l, const model::Call& call, const Vars& operands, Var to) {
    const bool gives_object = !l.is_scalar(model::result_type(l.program, *call.feature, call.target));
    l.unknown(gives_object ? to : no_var, Effect::reads, operands,
              "comparisons, `hash_code` and `out` change nothing that shows");
    l.set(gives_object ? no_var : to, Set::To::some_scalar);
}

/// The item that `t.item (2)` or `t.put (v, 2)` names.
std::optional<Field> literal_tuple_item(const Lowering& l, const model::Call& call, Node index) {
    unsigned position = 0;
    const std::string_view digits = index.is(Kind::integer) ? index.value() : "";
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), position);
    if (call.feature == nullptr || position == 0 || parsed.ptr != digits.data() + digits.size()) {
        return std::nullopt;
    }
    using Does = library::Intrinsic::Does;
    const auto intrinsic = library::about<library::Intrinsic>(l.program, *call.feature->declaration);
    const bool is_indexed = intrinsic && (intrinsic->does == Does::tuple_item || intrinsic->does == Does::tuple_put);
    return is_indexed ? std::optional(tuple_item(position)) : std::nullopt;
}

/// `index` is the last actual argument.
void invoke_with_index(Lowering& l, const model::Call& call, const Vars& operands, Node index, Var to) {
    const std::optional<Field> item = literal_tuple_item(l, call, index);
    if (item && operands.size() == 2) {
        l.out.emit(Load{.to = l.somewhere(to), .object = operands[0], .field = *item});
    } else if (item && operands.size() == 3) {
        l.out.emit(Store{.object = operands[0], .from = operands[1], .field = *item});
    } else {
        invoke(l, call, operands, to);
    }
}

bool is_arithmetic(const Lowering& l, const model::Call& call, Node node) {
    return call.feature != nullptr && call.feature->kind != FeatureKind::constant && l.is_scalar(call.target) &&
           l.is_scalar(node) && (node.is(Kind::unary) || (node.is(Kind::binary) && l.is_scalar(node[Slot::right])));
}

/// The other copies stay as they were, so such a call may seem not to happen.
void invoke_on(Lowering& l, Node target, const model::Call& call, const Vars& operands, Node index, Var to) {
    if (!changes_one_copy(l, target, call)) {
        invoke_with_index(l, call, operands, index, to);
        return;
    }
    const JumpTarget done = l.out.place();
    l.unknown(no_var, Effect::reads, {}, "one object stands for the copies of an expanded one held as another type");
    l.maybe(done);
    invoke(l, call, operands, to);
    l.out.arrive(done);
}

void lower_resolved(Lowering& l, Node node, const model::Call& call, Var to) {
    if (is_arithmetic(l, call, node)) {
        compute(l, target_of(node), no_var);
        if (node.is(Kind::binary)) {
            compute(l, node[Slot::right], no_var);
        }
        l.set(to, Set::To::some_scalar);
        return;
    }
    if (call.ghost && !l.marked()) {
        invoke(l, call, {}, to);
        return;
    }
    Vars operands{receiver_of(l, node)};
    add_arguments(l, node, &call, operands);
    const auto actuals = arguments_of(node);
    if (!passes_pointer(l, target_of(node), actuals)) {
        invoke_on(l, target_of(node), call, operands, actuals.empty() ? Node() : actuals.back(), to);
        return;
    }
    const Var value = to == no_var ? no_var : l.out.temporary();
    invoke(l, call, operands, value);
    follow_pointers(l, call, target_of(node), actuals, operands, value);
    l.copy(to, value);
}

/// The objects among the target and the arguments of a call that does not resolve.
Vars unresolved_operands(Lowering& l, Node node) {
    Vars operands;
    const Node target = target_of(node);
    const Var receiver = receiver_of(l, node);
    if (!node.is(Kind::static_call) && !(target && l.is_scalar(target))) {
        operands.push_back(receiver);
    }
    for (const Node actual : arguments_of(node)) {
        give_away(l, actual);
        const bool is_entity = actual.is(Kind::address) && l.names().type_of(actual[Slot::value]).is_known();
        const Node passed = is_entity ? actual[Slot::value] : actual;
        const Var value = value_of(l, passed);
        if (!l.is_scalar(passed)) {
            operands.push_back(value);
        }
    }
    return operands;
}

/// What is not a call although it is spelt like one. False if `node` is none of these.
bool lower_lookalike(Lowering& l, Node node, Var to) {
    const model::Resolution& names = l.names();
    if (const model::Variable* variable = names.variable(node)) {
        l.copy(to, read_variable(l, *variable));
    } else if (const std::optional<std::uint32_t> label = names.label(node)) {
        const Var tuple = receiver_of(l, node);
        l.out.emit(Load{.to = l.somewhere(to), .object = tuple, .field = tuple_item(*label + 1)});
    } else if (const model::Variable* iterated = names.cursor(node)) {
        const auto cursor = l.text.cursors.find(iterated->index);
        l.copy(to, cursor != l.text.cursors.end() ? cursor->second.first : l.variable(*iterated));
    } else if (names.is_old(node)) {
        compute(l, node[Slot::target], to);
    } else {
        return false;
    }
    return true;
}

/// The value of `f` in `f (a)`, where `f` takes no arguments.
Var parenthesis_target(Lowering& l, Node node) {
    const Var value = l.out.temporary();
    const Scratch scratch(l.out);
    if (!lower_lookalike(l, node, value)) {
        const model::Call* call = l.names().call(node);
        invoke(l, call != nullptr ? *call : model::Call{}, {receiver_of(l, node)}, value);
    }
    mark_value(l, {.begin = l.span(node).begin, .end = l.span(node[Slot::name]).end}, value);
    return value;
}

} // namespace

void add_arguments(Lowering& l, Node node, const model::Call* call, Vars& operands) {
    const std::size_t first = operands.size();
    for (const Node actual : arguments_of(node)) {
        operands.push_back(attached_value(l, actual));
    }
    if (call != nullptr && call->tuple_from != model::no_position) {
        pack_from(l, first + call->tuple_from, operands);
    }
}

void pack_from(Lowering& l, std::size_t first, Vars& operands) {
    const std::size_t packed = std::min(first, operands.size());
    const Var tuple = l.out.temporary();
    new_tuple(l, std::span<const Var>(operands).subspan(packed), tuple);
    operands.resize(packed);
    operands.push_back(tuple);
}

void lower_constant(Lowering& l, const model::Declaration& constant, Var to) {
    Node value = l.program.syntax(constant).root()[Slot::value];
    value = value.is(Kind::typed_constant) ? value[Slot::value] : value;
    if (value.is(Kind::string)) {
        load_shared(l, once_slot(l.program, constant.id), to);
    } else if (value.is(Kind::boolean)) {
        l.set(to, value.symbol().text() == "true" ? Set::To::truth : Set::To::falsity);
    } else {
        l.set(to, Set::To::some_scalar);
    }
}

void invoke(Lowering& l, const model::Call& call, Vars operands, Var to) {
    const Scratch scratch(l.out);
    if (call.feature == nullptr) {
        l.unknown(to, Effect::reads, operands, "unresolved call", Unknown::Cause::unknown_call);
        return;
    }
    const bool is_own = call.binding == Binding::unqualified && !call.ghost;
    const model::Feature& feature = is_own ? *on_current(l, *call.feature) : *call.feature;
    if (call.ghost) {
        new_value(l, model::result_type(l.program, feature, call.target), to);
        return;
    }
    fit_arity(l, feature, operands);
    if (feature.kind == FeatureKind::constant) {
        lower_constant(l, *feature.declaration, to);
    } else if (l.is_scalar(call.target) && call.binding != Binding::static_call) {
        invoke_on_scalar(l, call, operands, to);
    } else if (feature.kind == FeatureKind::attribute &&
               !model::fate_of(l.program, feature.field).is_initialized_by_heir) {
        load_attribute(l, feature, call.in_class, operands[0], to);
    } else if (feature.is_attribute() && call.binding != Binding::precursor) {
        read_self_initializing(l, call, feature, operands, to);
    } else if (is_general_comparison(l, call)) {
        compare(l, call, operands, to);
    } else if (!inline_intrinsic(l, *feature.declaration, operands, to) && !copy_agent(l, call, operands, to)) {
        emit_call(l, call, feature, operands, to);
    }
    if (!feature.is_query()) {
        l.set(to, Set::To::nothing);
    }
}

void call_exactly(Lowering& l, const model::Feature& procedure, ClassOf type, Vars operands) {
    const Scratch scratch(l.out);
    fit_arity(l, procedure, operands);
    if (!inline_intrinsic(l, *procedure.declaration, operands, no_var)) {
        l.out.emit(Call{.to = no_var,
                        .binding = Call::Binding::exact,
                        .operands = l.out.operands(operands),
                        .feature = procedure.seed(),
                        .type = type});
    }
}

void call_unresolved(Lowering& l, Node node, std::span<const Var> operands, Effect effect, Var to) {
    const model::Unresolved* why = l.names().unresolved(node);
    const std::string name = why == nullptr               ? "unresolved call"
                             : why->missing_class.empty() ? fmt::format("unresolved call {}", why->name.text())
                                                          : fmt::format("missing class {}", why->missing_class.text());
    l.unknown(to, effect, operands, name, Unknown::Cause::unknown_call);
}

void lower_call(Lowering& l, Node call, Var to) {
    const Scratch scratch(l.out);
    if (const model::Call* parentheses = l.names().parenthesis_call(call)) {
        Vars operands{parenthesis_target(l, call)};
        add_arguments(l, call, parentheses, operands);
        invoke(l, *parentheses, operands, to);
        return;
    }
    if (lower_lookalike(l, call, to)) {
        return;
    }
    if (const model::Call* resolved = l.names().call(call)) {
        if (resolved->binding == Binding::creation) {
            const Var object = l.out.temporary();
            lower_creation(l, call, object);
            l.copy(to, object);
        } else {
            lower_resolved(l, call, *resolved, to);
        }
        return;
    }
    const bool on_scalar = target_of(call) && l.is_scalar(target_of(call));
    const Vars operands = unresolved_operands(l, call);
    call_unresolved(l, call, operands, to == no_var && !on_scalar ? Effect::changes : Effect::reads, to);
}

void lower_assigner_call(Lowering& l, Node instruction) {
    const Node query = instruction[Slot::target];
    const model::Call* assigner = l.names().call(instruction);
    const bool parenthesised = l.names().parenthesis_call(query) != nullptr;
    Vars operands{parenthesised ? parenthesis_target(l, query) : receiver_of(l, query)};
    const Var value = l.out.temporary();
    attach(l, instruction[Slot::value], value);
    operands.push_back(value);
    add_arguments(l, query, nullptr, operands);
    const model::Call* getter = l.names().call(query);
    if (assigner != nullptr) {
        invoke_on(l, parenthesised ? Node() : target_of(query), *assigner, operands, query[Slot::arguments].child(0),
                  no_var);
    } else if (const std::optional<std::uint32_t> label = l.names().label(query)) {
        l.out.emit(Store{.object = operands[0], .from = value, .field = tuple_item(*label + 1)});
    } else if (getter == nullptr || !getter->ghost) {
        call_unresolved(l, getter != nullptr ? instruction : query, operands, Effect::changes, no_var);
    }
    give_away(l, instruction[Slot::value]);
    if (!l.is_scalar(query)) {
        mark_value(l, l.span(query), value);
    }
}

} // namespace lens::ir
