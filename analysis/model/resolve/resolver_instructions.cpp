// Resolving instructions, but for loops.
#include "model/classes/state.h"
#include "model/resolve/resolver.h"

namespace lens::model {
namespace {

using syntax::Kind;
using syntax::Slot;

/// From the end of `first` to the end of `whole`.
text::Range after(syntax::Node first, text::Range whole) {
    return {.start = first.range().end, .end = whole.end};
}

} // namespace

void Resolver::instructions(Node list) {
    for (const Node node : list) {
        instruction(node);
    }
}

void Resolver::instruction(Node node) {
    switch (node.kind()) {
    case Kind::assignment:
        assignment(node);
        break;
    case Kind::assignment_attempt:
        expression(node[Slot::target]);
        expression(node[Slot::value]);
        break;
    case Kind::assigner_call:
        assigner_call(node);
        break;
    case Kind::creation:
        creation(node);
        break;
    case Kind::conditional:
        conditional(node, {});
        break;
    case Kind::inspect:
        inspect(node, {});
        break;
    case Kind::loop:
        loop(node);
        break;
    case Kind::check:
        check(node);
        break;
    case Kind::debug:
        instructions(node[Slot::body]);
        break;
    case Kind::separate_block:
        separate_block(node);
        break;
    default:
        expression(node);
    }
}

/// Each clause holds in those after it, and in the `rest` of the caller's block.
void Resolver::assertions(Node list, text::Range rest) {
    for (const Node assertion : list) {
        const Node value = assertion[Slot::value];
        expression(value);
        assume(value, Truth::holds, after(value, rest));
    }
}

void Resolver::assignment(Node node) {
    const Node target = node[Slot::target];
    source(node[Slot::value], expression(target));
    const Call* query = result_.call(target);
    if (query == nullptr || query->feature->is_attribute()) {
        return;
    }
    Call call = *query;
    call.feature = program_.assigner(call.in_class, *call.feature);
    if (call.feature != nullptr) {
        record(node, call);
    }
}

void Resolver::assigner_call(Node node) {
    const Node target = node[Slot::target];
    source(node[Slot::value], expression(target));
    const Call* query = result_.parenthesis_call(target);
    query = query != nullptr ? query : result_.call(target);
    if (query == nullptr || query->feature == nullptr) {
        return;
    }
    Call call = *query;
    call.feature = program_.assigner(call.in_class, *query->feature);
    if (call.feature != nullptr) {
        record(node, call);
    } else if (!call.ghost) {
        unresolved(node, query->feature->name, call.target);
    }
}

void Resolver::creation(Node node) {
    const Node target = node[Slot::target];
    Type declared = expression(target);
    if (const Node written = node[Slot::type]) {
        declared = read_type(written);
    } else if (const Variable* variable = result_.variable(target)) {
        declared = variable->declared;
    } else if (const Call* attribute = result_.call(target); attribute != nullptr && !attribute->ghost) {
        // An heir that redeclares the attribute creates an object of the new type.
        declared = program_.state().types.intern(
            {.kind = TypeKind::like_feature, .class_id = owner_, .name = attribute->feature->name});
    }
    create(node, declared);
}

void Resolver::alternative(Node part, Type expected, std::optional<Type>& common) {
    if (part.is(Kind::list)) {
        instructions(part);
    } else if (part) {
        const Type type = source(part, expected);
        common = common ? common_type(program_, *common, type) : type;
    }
}

Type Resolver::conditional(Node node, Type expected) {
    const Block block(*this);
    std::optional<Type> common;
    const Node branches = node[Slot::branches];
    for (std::size_t position = 0; position < branches.size(); ++position) {
        const Node branch = branches.child(position);
        const Node condition = branch[Slot::condition];
        const Node next = position + 1 < branches.size() ? branches.child(position + 1) : node[Slot::otherwise];
        const text::Offset end = next ? next.range().start : node.range().end;
        expression(condition);
        {
            const Block taken(*this);
            assume(condition, Truth::holds, {.start = condition.range().end, .end = end});
            alternative(branch[Slot::body], expected, common);
            alternative(branch[Slot::value], expected, common);
        }
        assume(condition, Truth::fails, {.start = end, .end = node.range().end});
    }
    alternative(node[Slot::otherwise], expected, common);
    return common.value_or(Type());
}

Type Resolver::inspect(Node node, Type expected) {
    const Type inspected = expression(node[Slot::value]);
    std::optional<Type> common;
    for (const Node when : node[Slot::branches]) {
        for (const Node choice : when[Slot::choices]) {
            if (choice.is(Kind::interval)) {
                expression(choice[Slot::left], inspected);
                expression(choice[Slot::right], inspected);
            } else {
                expression(choice, inspected);
            }
        }
        alternative(when[Slot::body], expected, common);
        alternative(when[Slot::value], expected, common);
    }
    alternative(node[Slot::otherwise], expected, common);
    return common.value_or(Type());
}

void Resolver::check(Node node) {
    const Block block(*this);
    assertions(node[Slot::assertions], node.range());
    instructions(node[Slot::body]);
}

void Resolver::separate_block(Node node) {
    const Block block(*this);
    const Node arguments = node[Slot::arguments];
    for (const Node argument : arguments) {
        expression(argument[Slot::value]);
    }
    for (const Node argument : arguments) {
        show(declare({.kind = VariableKind::separate,
                      .name = argument.symbol(),
                      .type = result_.type_of(argument[Slot::value]),
                      .node = argument[Slot::name],
                      .owner = argument}),
             after(arguments, node.range()));
    }
    instructions(node[Slot::body]);
}

} // namespace lens::model
