#include "ir/lowering.h"

#include "ir/layout.h"

#include <algorithm>

namespace lens::ir {

Symbol current_name() {
    static const Symbol name("Current");
    return name;
}

Symbol result_name() {
    static const Symbol name("Result");
    return name;
}

Span Lowering::span(Node node) const {
    return is_own_text() ? Span{.begin = node.range().start, .end = node.range().end} : Span{};
}

bool Lowering::is_scalar(model::Type type) const {
    return content_of(program, type) == Content::scalar;
}

ClassOf Lowering::class_of_current() const {
    return {.named = subject.declaration.owner, .kind = ClassOf::Kind::current};
}

Var Lowering::declare(Symbol name, model::Type type, Span scope) {
    return out.declare({.name = name,
                        .holds = class_held(type),
                        .content = content_of(program, type),
                        .scope = marked() ? scope : Span{},
                        .type = type});
}

Var Lowering::scoped_variable(const model::Variable& entity) {
    const std::uint32_t begin = span(entity.node).begin;
    for (const Var other : scoped_) {
        Variable& earlier = out.variable(other);
        if (marked() && earlier.name == entity.name && earlier.scope.end == 0) {
            earlier.scope.end = begin;
        }
    }
    const auto spare = std::ranges::find_if(spare_, [&](Var var) {
        const Variable& free = out.variable(var);
        return free.name == entity.name && free.holds == class_held(entity.type);
    });
    if (marked() || spare == spare_.end()) {
        return declare(is_own_text() ? entity.name : Symbol(), entity.type, {.begin = begin});
    }
    const Var var = *spare;
    spare_.erase(spare);
    return var;
}

Var Lowering::variable(const model::Variable& entity) {
    if (entity.kind == model::VariableKind::result) {
        return result;
    }
    const auto [entry, is_new] = text.variables.try_emplace(entity.index);
    if (is_new) {
        entry->second = scoped_.emplace_back(scoped_variable(entity));
    }
    return entry->second;
}

void Lowering::end_scope(std::size_t begun, Node construct) {
    for (const Var var : std::span(scoped_).subspan(begun)) {
        set(var, Set::To::nothing);
        spare_.push_back(var);
        Span& scope = out.variable(var).scope;
        if (marked() && scope.end == 0) {
            scope.end = span(construct).end;
        }
    }
    scoped_.resize(begun);
}

Var Lowering::constant(Set::To value) {
    const Var var = out.temporary();
    set(var, value);
    return var;
}

Var Lowering::load(Var object, const Field& field) {
    const Var var = out.temporary();
    out.emit(Load{.to = var, .object = object, .field = field});
    return var;
}

void Lowering::set(Var to, Set::To value) {
    if (to != no_var) {
        out.emit(Set{.to = to, .value = value});
    }
}

void Lowering::copy(Var to, Var from) {
    if (to != no_var && to != from) {
        out.emit(Copy{.to = to, .from = from});
    }
}

void Lowering::unknown(Var to, Unknown::Effect effect, std::span<const Var> operands, std::string_view assumption,
                       Unknown::Cause cause) {
    out.emit(Unknown{.to = to,
                     .effect = effect,
                     .cause = cause,
                     .operands = out.operands(operands),
                     .assumption = Symbol(assumption)});
}

} // namespace lens::ir
