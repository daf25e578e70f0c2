// Resolving routines: their variables, and where each is in scope.
#include "model/resolve/resolution.h"

#include "model/resolve/resolver.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <utility>

namespace lens::model {

using syntax::Kind;
using syntax::Operator;
using syntax::Slot;

Resolver::Resolver(const Program& program, ClassId owner, std::shared_ptr<const syntax::Tree> tree)
    : program_(program), owner_(owner), current_(current_type(program, owner)),
      boolean_(kernel_type(program, Kernel::boolean)) {
    result_.owner_ = owner;
    // The null node has an entry too, which takes what is noted about the missing parts of broken code.
    result_.entries_.resize(tree ? tree->size() : 1);
    result_.calls_.reserve(result_.entries_.size() / 5);
    result_.tree_ = std::move(tree);
}

Resolution Resolver::of_feature(const Declaration& declaration, Parts parts) && {
    declaration_ = &declaration;
    routine(result_.root(), declaration.signature, parts);
    return std::move(result_);
}

Resolution Resolver::of_invariant() && {
    assertions(result_.root(), result_.root().range());
    return std::move(result_);
}

void Resolver::routine(Node feature, const Signature& signature, Parts parts) {
    const Block block(*this);
    const Routine outer =
        std::exchange(routine_, {.first_visible = visible_.size(), .first_variable = result_.variables_.size()});
    declare_arguments(feature, signature);
    if (signature.has_result) {
        read_type(feature[Slot::type]);
        routine_.result = declare({.kind = VariableKind::result,
                                   .declared = signature.result,
                                   .node = feature[Slot::type],
                                   .owner = feature});
        result_.scopes_.push_back({.variable = routine_.result, .range = feature.range()});
    }
    {
        const Block body(*this);
        declare_locals(feature);
        if (parts != Parts::contracts) {
            if (const Node value = feature[Slot::value]) {
                expression(value, here(signature.result));
            }
            if (!feature[Slot::body].is(Kind::external_body)) {
                instructions(feature[Slot::body]);
            }
            instructions(feature[Slot::rescue]);
        }
    }
    if (parts != Parts::body) {
        for (const Slot slot : {Slot::precondition, Slot::postcondition}) {
            const Block clauses(*this);
            assertions(feature[slot], feature[slot].range());
        }
        for (const Node item : feature[Slot::only]) {
            expression(item);
        }
    }
    routine_ = outer;
}

void Resolver::declare_arguments(Node feature, const Signature& signature) {
    std::uint32_t position = 0;
    for (const Node declaration : feature[Slot::arguments]) {
        for (const Node name : declaration[Slot::names]) {
            show(declare({.kind = VariableKind::argument,
                          .name = name.symbol(),
                          .declared = signature.arguments[position].type,
                          .node = name,
                          .owner = feature,
                          .position = position}),
                 feature.range());
            ++position;
        }
    }
    for (const Node declaration : feature[Slot::arguments]) {
        read_type(declaration[Slot::type]);
    }
}

void Resolver::declare_locals(Node feature) {
    const Node locals = feature[Slot::locals];
    const Node rescue = feature[Slot::rescue];
    const Node postcondition = feature[Slot::postcondition];
    const text::Range range{.start = locals.range().start,
                            .end = postcondition ? postcondition.range().start : feature.range().end};
    std::uint32_t position = 0;
    for (const Node declaration : locals) {
        const Type declared = read_type(declaration[Slot::type]);
        for (const Node name : declaration[Slot::names]) {
            const std::uint32_t local = declare({.kind = VariableKind::local,
                                                 .name = name.symbol(),
                                                 .declared = declared,
                                                 .node = name,
                                                 .owner = feature,
                                                 .position = position++});
            show(local, range);
            if (rescue && postcondition) {
                result_.scopes_.push_back(
                    {.variable = local, .range = {.start = rescue.range().start, .end = feature.range().end}});
            }
        }
    }
}

/// A variable that gives no `type` has its `declared` one as seen here.
std::uint32_t Resolver::declare(Variable variable) {
    variable.index = static_cast<std::uint32_t>(result_.variables_.size());
    if (variable.type == Type()) {
        variable.type = here(variable.declared);
    } else {
        variable.declared = variable.type;
    }
    if (variable.kind != VariableKind::result) {
        mean(variable.node, Meaning::variable, variable.index);
        entry(variable.node).type = variable.type;
    }
    result_.variables_.push_back(variable);
    return variable.index;
}

void Resolver::show(std::uint32_t variable, text::Range range) {
    visible_.push_back(variable);
    result_.scopes_.push_back({.variable = variable, .range = range});
}

/// Shows the object-test locals that are attached where `condition`, resolved before, has this truth.
void Resolver::assume(Node condition, Truth truth, text::Range range) {
    const Operator op = condition.op();
    if (condition.is(Kind::parenthesized)) {
        assume(condition[Slot::value], truth, range);
    } else if (condition.is(Kind::object_test)) {
        const Variable* local = result_.variable(condition[Slot::name]);
        if (local != nullptr && truth == Truth::holds) {
            show(local->index, range);
        }
    } else if (op == Operator::negation) {
        assume(condition[Slot::value], truth == Truth::holds ? Truth::fails : Truth::holds, range);
    } else if (truth == Truth::holds ? op == Operator::and_then || op == Operator::conjunction
                                     : op == Operator::or_else || op == Operator::disjunction) {
        assume(condition[Slot::left], truth, range);
        assume(condition[Slot::right], truth, range);
    } else if (op == Operator::implies && truth == Truth::fails) {
        assume(condition[Slot::left], Truth::holds, range);
        assume(condition[Slot::right], Truth::fails, range);
    }
}

const Variable* Resolver::visible(Symbol name) const {
    for (std::size_t position = visible_.size(); position > routine_.first_visible; --position) {
        const Variable& variable = result_.variables_[visible_[position - 1]];
        if (variable.name == name) {
            return &variable;
        }
    }
    return nullptr;
}

/// Compilers differ on how far such a local reaches, so a name that means nothing else may mean the latest one.
const Variable* Resolver::earlier_object_test(Symbol name) const {
    for (std::size_t index = result_.variables_.size(); index > routine_.first_variable; --index) {
        const Variable& variable = result_.variables_[index - 1];
        if (variable.name == name && variable.kind == VariableKind::object_test) {
            return &variable;
        }
    }
    return nullptr;
}

Type Resolver::read_type(Node node) {
    absl::InlinedVector<Argument, 16> entities;
    const bool may_have_anchor = !node.is(Kind::class_type) || node[Slot::generics];
    for (std::size_t end = visible_.size(); may_have_anchor && end > routine_.first_visible; --end) {
        const Variable& variable = result_.variables_[visible_[end - 1]];
        entities.push_back({.name = variable.name, .type = variable.declared});
    }
    const Type declared = declared_type(program_, owner_, node, entities);
    entry(node).type = here(declared);
    for (const Node generic : node[Slot::generics]) {
        read_type(generic.is(Kind::declaration) ? generic[Slot::type] : generic);
    }
    if (const Node qualifier = node[Slot::target]) {
        read_type(qualifier);
    }
    return declared;
}

void Resolver::mean(Node node, Meaning meaning, std::size_t detail) {
    entry(node).meaning = meaning;
    entry(node).detail = static_cast<std::uint32_t>(detail);
}

Resolution resolve(const Program& program, const Declaration& declaration, Parts parts) {
    return Resolver(program, declaration.owner, program.syntax(declaration).tree).of_feature(declaration, parts);
}

Resolution resolve_invariant(const Program& program, ClassId id) {
    return Resolver(program, id, program.syntax(id).invariant.tree).of_invariant();
}

} // namespace lens::model
