// Instructions other than loops.
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lowering.h"

namespace lens::ir {
namespace {

/// The variable that the target of an assignment or creation is, if it is one.
std::optional<Var> variable_target(Lowering& l, Node target) {
    if (target.is(Kind::result)) {
        return l.result;
    }
    const model::Variable* variable = l.names().variable(target);
    return variable != nullptr ? std::optional(l.variable(*variable)) : std::nullopt;
}

void mark_target(Lowering& l, Node target, Var value) {
    if (!l.is_scalar(target)) {
        mark_value(l, l.span(target), value);
    }
}

void assign(Lowering& l, Node target, Var value) {
    if (const std::optional<Var> variable = variable_target(l, target)) {
        l.copy(*variable, value);
        mark_target(l, target, *variable);
        return;
    }
    const model::Call* attribute = l.names().call(target);
    if (attribute != nullptr && attribute->feature != nullptr && is_boxed_item(l.program, *attribute->feature)) {
        l.out.emit(Store{.object = l.self, .from = value, .field = boxed_item()});
    } else if (attribute == nullptr || attribute->feature == nullptr ||
               !(attribute->feature->is_attribute() || attribute->ghost)) {
        call_unresolved(l, target, Vars{l.self, value}, Unknown::Effect::changes, no_var);
    } else if (!attribute->ghost) {
        store_attribute(l, *attribute->feature, value);
        if (l.marked() && !l.is_scalar(target)) {
            const Var stored = l.out.temporary();
            load_attribute(l, *attribute->feature, attribute->in_class, l.self, stored);
            mark_target(l, target, stored);
        }
    }
}

void lower_assignment(Lowering& l, Node assignment) {
    const Node target = assignment[Slot::target];
    if (l.names().call(assignment) != nullptr) {
        lower_assigner_call(l, assignment);
    } else if (const std::optional<Var> variable = variable_target(l, target)) {
        attach(l, assignment[Slot::value], *variable);
        mark_target(l, target, *variable);
    } else {
        assign(l, target, attached_value(l, assignment[Slot::value]));
    }
}

void lower_attempt(Lowering& l, Node attempt) {
    const Node target = attempt[Slot::target];
    const Var value = l.out.temporary();
    attach(l, attempt[Slot::value], value);
    const JumpTarget fails = l.out.place();
    const JumpTarget done = l.out.place();
    require_type(l, value, l.names().type_of(attempt[Slot::value]), l.names().type_of(target), Node(), fails);
    l.out.jump(done);
    l.out.arrive(fails);
    l.set(value, l.is_scalar(target) ? Set::To::some_scalar : Set::To::nothing);
    l.out.arrive(done);
    assign(l, target, value);
}

void lower_conditional(Lowering& l, Node conditional) {
    const JumpTarget done = l.out.place();
    for (const Node branch : conditional[Slot::branches]) {
        const Node condition = branch[Slot::condition];
        const JumpTarget next = l.out.place();
        mark_point(l, condition.range().end);
        require(l, condition, next);
        lower_compound(l, branch[Slot::body], condition.range().end);
        l.out.jump(done);
        l.out.arrive(next);
    }
    if (l.subject.source.substr(l.covered).starts_with("else") || conditional[Slot::otherwise]) {
        lower_compound(l, conditional[Slot::otherwise], l.covered);
    }
    l.out.arrive(done);
}

void lower_inspect(Lowering& l, Node inspect) {
    mark_point(l, next_token(l, inspect[Slot::value].range().end));
    choose(l, inspect, [&](Node when) {
        const Node choices = when[Slot::choices];
        const std::uint32_t opening = when ? choices.child(choices.size() - 1).range().end : l.covered;
        lower_compound(l, when ? when[Slot::body] : inspect[Slot::otherwise], opening);
    });
}

void lower_check(Lowering& l, Node check) {
    const Node assertions = check[Slot::assertions];
    const Node last = assertions.child(assertions.size() - 1);
    const std::uint32_t opening = last ? last.range().end : after_keyword(l, check.range().start);
    mark_point(l, check[Slot::body] ? opening : check.range().end);
    assume(l, assertions);
    if (check[Slot::body]) {
        lower_compound(l, check[Slot::body], opening);
    }
}

void lower_debug(Lowering& l, Node debug) {
    const JumpTarget done = l.out.place();
    mark_point(l, after_keyword(l, debug.range().start));
    l.maybe(done);
    if (debug[Slot::body].size() > 0) {
        lower_compound(l, debug[Slot::body], debug.range().start);
    }
    l.out.arrive(done);
}

void lower_separate_block(Lowering& l, Node block) {
    const Node arguments = block[Slot::arguments];
    const std::uint32_t opening = arguments.child(arguments.size() - 1).range().end;
    mark_point(l, opening);
    for (const Node argument : arguments) {
        const model::Variable* local = l.names().variable(argument[Slot::name]);
        const Var var = local != nullptr ? l.variable(*local) : l.out.temporary();
        attach(l, argument[Slot::value], var);
        mark_target(l, argument[Slot::name], var);
    }
    lower_compound(l, block[Slot::body], opening);
}

void lower_simple(Lowering& l, Node instruction) {
    mark_point(l, instruction.range().end);
    switch (instruction.kind()) {
    case Kind::assignment:
        return lower_assignment(l, instruction);
    case Kind::assignment_attempt:
        return lower_attempt(l, instruction);
    case Kind::assigner_call:
        return lower_assigner_call(l, instruction);
    case Kind::creation: {
        const Var object = l.out.temporary();
        lower_creation(l, instruction, object);
        return assign(l, instruction[Slot::target], object);
    }
    case Kind::retry:
        if (l.retry) {
            l.out.jump(*l.retry);
        }
        return;
    case Kind::name:
    case Kind::call:
    case Kind::static_call:
    case Kind::precursor:
    case Kind::parenthesis_call:
        // While it is being typed, an instruction may be a mere expression, which deserves its mark.
        return l.names().type_of(instruction).is_known() ? compute(l, instruction, no_var)
                                                         : lower_call(l, instruction, no_var);
    default:
        return lower_error(l, no_var);
    }
}

void lower_instruction(Lowering& l, Node instruction) {
    const Scratch scratch(l.out);
    const Builder::At at = l.at(instruction);
    const std::size_t scope = l.begin_scope();
    switch (instruction.kind()) {
    case Kind::conditional:
        lower_conditional(l, instruction);
        break;
    case Kind::inspect:
        lower_inspect(l, instruction);
        break;
    case Kind::loop:
        lower_loop(l, instruction);
        break;
    case Kind::check:
        lower_check(l, instruction);
        break;
    case Kind::debug:
        lower_debug(l, instruction);
        break;
    case Kind::separate_block:
        lower_separate_block(l, instruction);
        break;
    default:
        lower_simple(l, instruction);
    }
    l.end_scope(scope, instruction);
}

} // namespace

void lower_compound(Lowering& l, Node instructions, std::uint32_t opening) {
    Node last;
    for (const Node instruction : instructions) {
        lower_instruction(l, instruction);
        last = instruction;
    }
    // What follows the `retry` that ends a rescue clause is left to the exit.
    if (!last.is(Kind::retry) || !instructions.is(Kind::rescue)) {
        mark_point(l, next_token(l, last ? last.range().end : after_keyword(l, opening)));
    }
}

void lower_error(Lowering& l, Var to) {
    l.unknown(to, Unknown::Effect::changes, l.roots, "syntax error in " + full_name(l.program, l.subject.declaration),
              Unknown::Cause::unknown_call);
}

} // namespace lens::ir
