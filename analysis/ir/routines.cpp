// A routine as a whole: its variables, contracts, body and rescue clause.
#include "ir/layout.h"
#include "ir/lowering.h"
#include "library/lookup.h"
#include "syntax/tree/walk.h"

#include <utility>

namespace lens::ir {
namespace {

using model::VariableKind;

bool contains(Node root, Kind kind) {
    return any_node(root, [kind](Node node) { return node.is(kind); }, syntax::outside_inline_agents);
}

bool belongs(const model::Variable& variable, Node feature, VariableKind kind) {
    return variable.kind == kind && variable.owner == feature;
}

Var declare(Lowering& l, const model::Variable& variable) {
    const Var var = l.declare(variable.name, variable.type, l.span(variable.owner));
    l.text.variables[variable.index] = var;
    return var;
}

void start_variables(Lowering& l, Node feature) {
    for (const model::Variable& variable : l.names().variables()) {
        const bool is_local = belongs(variable, feature, VariableKind::local);
        if (is_local || belongs(variable, feature, VariableKind::result)) {
            const Var var = is_local ? declare(l, variable) : l.result;
            if (is_copied(l.program, variable.type)) {
                const Builder::At at = l.at(variable.node);
                create_default(l, variable.type, var);
            }
        }
    }
}

void mark_declarations(Lowering& l, Node feature) {
    for (const model::Variable& variable : l.names().variables()) {
        const bool is_entity =
            belongs(variable, feature, VariableKind::argument) || belongs(variable, feature, VariableKind::local);
        if (is_entity && !l.is_scalar(variable.type)) {
            mark_value(l, l.span(variable.node), l.variable(variable));
        }
    }
}

/// Returns the end of the text that the body's own marks cover.
std::uint32_t lower_protected(Lowering& l, Node body, Node rescue) {
    const Builder::At at = l.at(rescue);
    const JumpTarget done = l.out.place();
    const JumpTarget failed = l.out.place();
    const JumpTarget again = l.out.place();
    const bool retries = contains(rescue, Kind::retry);
    const Builder::Region loop = retries ? l.out.open_loop() : Builder::Region{};
    const Builder::Region protect = l.out.open_protect(failed);
    lower_compound(l, body, body.range().start);
    const std::uint32_t body_end = std::exchange(l.covered, rescue.range().start);
    l.out.close(protect);
    l.out.jump(done);
    l.out.arrive(failed);
    l.retry = again;
    lower_compound(l, rescue, rescue.range().start);
    l.retry.reset();
    l.out.jump(done);
    if (retries) {
        l.out.arrive(again);
        l.out.close(loop);
    }
    l.out.arrive(done);
    return body_end;
}

/// What runs when a routine with no rescue clause fails, unless that is the one of ANY, which does nothing.
const model::Feature* default_rescue(const Lowering& l) {
    static const Symbol name("default_rescue");
    const model::Feature* feature = l.program.feature_of_any(l.subject.declaration.owner, name);
    const bool acts = feature != nullptr && feature->declaring_class() != l.kernel(model::Kernel::any) &&
                      feature->declaration != &l.subject.declaration;
    return acts ? feature : nullptr;
}

void lower_with_default_rescue(Lowering& l, Node body, const model::Feature& rescue) {
    const JumpTarget done = l.out.place();
    const JumpTarget failed = l.out.place();
    const Builder::Region protect = l.out.open_protect(failed);
    lower_compound(l, body, body.range().start);
    l.out.close(protect);
    l.out.jump(done);
    l.out.arrive(failed);
    call_exactly(l, rescue, l.class_of_current(), {l.self});
    l.out.arrive(done);
}

void lower_instructions(Lowering& l, Node feature) {
    const Node body = feature[Slot::body];
    const Node rescue = feature[Slot::rescue];
    if (body.size() == 0 && feature.tree()->broken()) {
        // The instructions may be what could not be read.
        lower_error(l, no_var);
    }
    if (const model::Feature* fallback = rescue ? nullptr : default_rescue(l)) {
        lower_with_default_rescue(l, body, *fallback);
        return;
    }
    if (!rescue) {
        lower_compound(l, body, body.range().start);
        return;
    }
    // The postcondition lies between the two in the text, and stands for the exit.
    const std::uint32_t body_end = lower_protected(l, body, rescue);
    const std::uint32_t rescue_end = std::exchange(l.covered, body_end);
    mark_point(l, rescue.range().start);
    l.covered = rescue_end;
}

/// Whether the body of a once function gives an object that it creates, and uses neither `Current` nor an argument.
bool is_self_contained(const Lowering& l, Node feature) {
    const auto is_new = [&](Node value) {
        return l.is_scalar(value) || value.is(Kind::creation_expression) || value.is(Kind::string) ||
               value.is(Kind::manifest_array) || value.is(Kind::manifest_tuple);
    };
    const auto depends = [&](Node node) {
        const model::Variable* variable = l.names().variable(node);
        const model::Call* call = l.names().call(node);
        const bool on_current =
            call != nullptr &&
            (call->binding == model::Binding::unqualified || call->binding == model::Binding::precursor) &&
            (call->feature == nullptr || call->feature->kind != model::FeatureKind::constant);
        // It may keep or change what another once function gives, which is what a project's globals are made of.
        const bool uses_global = call != nullptr && call->binding == model::Binding::static_call &&
                                 !l.is_scalar(node) && !l.program.is_library(l.subject.declaration.owner);
        return on_current || uses_global || node.is(Kind::current) || node.is(Kind::inline_agent) ||
               l.names().unresolved(node) != nullptr ||
               (variable != nullptr && variable->kind == VariableKind::argument) ||
               (node.is(Kind::assignment) && node[Slot::target].is(Kind::result) && !is_new(node[Slot::value]));
    };
    return feature[Slot::type] && !feature.tree()->broken() && !syntax::any_node(feature[Slot::body], depends) &&
           !syntax::any_node(feature[Slot::rescue], depends);
}

void lower_once(Lowering& l, Node feature, Var holder, const Field& slot) {
    const bool has_run = holder != current && !l.marked() && is_self_contained(l, feature);
    const Builder::Region region = l.out.open(Once{.holder = holder, .has_run = has_run, .end = 0, .slot = slot});
    lower_instructions(l, feature);
    l.out.close(region);
}

/// A replica that is not selected may keep a result of its own.
FeatureId once_owner(const Lowering& l) {
    ReplicaVersion* replica = l.subject.replica;
    if (replica == nullptr || !model::is_unselected(l.program, replica->of)) {
        return l.subject.declaration.id;
    }
    replica->differs = true;
    return replica->of.feature->seed();
}

void lower_opaque(Lowering& l) {
    const model::Declaration& declaration = l.subject.declaration;
    const Scratch scratch(l.out);
    l.unknown(no_var, Unknown::Effect::reads, l.roots,
              full_name(l.program, declaration) + " changes only its own object, and caches");
    if (declaration.signature.has_result) {
        return new_value(l, l.names().type_of(l.names().root()[Slot::type]), l.result);
    }
    // A conversion that has nothing to do keeps its argument.
    const Var value = l.out.temporary();
    for (const model::Feature* attribute : l.program.attributes(declaration.owner)) {
        const model::Type type = attribute->signature->result;
        new_value(l, type, value);
        store_attribute(l, *attribute, value);
        for (const Var argument : std::span(l.roots).subspan(l.is_scalar(type) ? l.roots.size() : 1)) {
            const JumpTarget next = l.out.place();
            l.maybe(next);
            store_attribute(l, *attribute, argument);
            l.out.arrive(next);
        }
    }
}

void lower_own_body(Lowering& l, Node feature, const Vars& operands) {
    const model::Declaration& declaration = l.subject.declaration;
    const model::Feature* flat = l.program.feature_of(declaration);
    const FeatureId field = flat != nullptr && flat->is_attribute() ? on_current(l, *flat)->field : declaration.id;
    if (inline_intrinsic(l, declaration, operands, declaration.signature.has_result ? l.result : no_var)) {
        return;
    }
    if (library::about<library::Opaque>(l.program, declaration)) {
        return lower_opaque(l);
    }
    switch (declaration.kind) {
    case model::FeatureKind::attribute:
        return l.out.emit(Load{.to = l.result, .object = current, .field = attribute_field(l.program, field)});
    case model::FeatureKind::self_initializing:
        return lower_once(l, feature, current, attribute_field(l.program, field));
    case model::FeatureKind::constant:
        return lower_constant(l, declaration, l.result);
    case model::FeatureKind::external:
        return lower_external(l, feature, operands);
    case model::FeatureKind::deferred:
        return;
    case model::FeatureKind::once:
        if (!is_once_creator(l.program, declaration) && !library::about<library::Scratch>(l.program, declaration)) {
            const Var holder = is_once_per_object(l.program, declaration) ? current : l.constant(Set::To::shared_root);
            return lower_once(l, feature, holder, once_slot(l.program, once_owner(l)));
        }
        if (library::about<library::Scratch>(l.program, declaration)) {
            l.unknown(no_var, Unknown::Effect::reads, {}, "the scratch objects of libraries keep nothing between uses");
        }
        [[fallthrough]];
    case model::FeatureKind::routine:
        return lower_instructions(l, feature);
    }
}

/// A compiler may run the routine as it was written, or with the names that the replica gives it.
void lower_replica_body(Lowering& l, Node feature, const Vars& operands) {
    const model::Declaration& declaration = l.subject.declaration;
    const JumpTarget renamed = l.out.place();
    const JumpTarget done = l.out.place();
    l.maybe(renamed);
    l.out.emit(Call{.to = declaration.signature.has_result ? l.result : no_var,
                    .binding = Call::Binding::precursor,
                    .operands = l.out.operands(operands),
                    .feature = declaration.id,
                    .type = l.class_of_current()});
    l.out.jump(done);
    l.out.arrive(renamed);
    lower_own_body(l, feature, operands);
    l.out.arrive(done);
}

/// Where the text stops standing for the entry.
std::uint32_t end_of_entry(const Lowering& l, Node feature) {
    const Node body = feature[Slot::body];
    return body ? after_keyword(l, body.range().start) : feature.range().end;
}

} // namespace

Vars declare_arguments(Lowering& l, Node feature) {
    Vars arguments;
    l.roots = {l.self};
    for (const model::Variable& variable : l.names().variables()) {
        if (belongs(variable, feature, VariableKind::argument)) {
            arguments.push_back(declare(l, variable));
            if (!l.is_scalar(variable.type)) {
                l.roots.push_back(arguments.back());
            }
        }
    }
    return arguments;
}

void lower_routine(Lowering& l, Node feature, const Vars& arguments) {
    const Scratch scratch(l.out);
    const Builder::At at = l.at(feature[Slot::body] ? feature[Slot::body] : feature);
    const bool is_inline_agent = feature != l.names().root();
    l.covered = feature.range().start;
    start_variables(l, feature);
    if (l.marked()) {
        if (!is_inline_agent) {
            assume_invariant(l);
        }
        assume_precondition(l, feature);
        save_old_values(l, feature[Slot::postcondition]);
        mark(l, {.kind = Mark::Kind::body}, feature[Slot::body]);
        mark_declarations(l, feature);
        mark_point(l, end_of_entry(l, feature));
    }
    Vars operands = arguments;
    operands.insert(operands.begin(), l.self);
    const ReplicaVersion* replica = l.subject.replica;
    if (!is_inline_agent && replica != nullptr && !replica->of.feature->is_attribute()) {
        lower_replica_body(l, feature, operands);
    } else if (!is_inline_agent) {
        lower_own_body(l, feature, operands);
    } else if (feature[Slot::body].is(Kind::external_body)) {
        lower_external(l, feature, operands);
    } else {
        lower_instructions(l, feature);
    }
    mark_point(l, feature.range().end);
    observe(l, feature[Slot::postcondition]);
}

} // namespace lens::ir
