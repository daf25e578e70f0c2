// Resolving calls by name, by brackets and by parentheses, and their arguments.
#include "model/classes/substitution.h"
#include "model/core/words.h"
#include "model/resolve/resolver.h"

#include <algorithm>

namespace lens::model {

using syntax::Kind;
using syntax::Slot;

Call Resolver::lookup(Type target, Symbol name, Binding binding) const {
    const Member member = find_member(program_, target, name);
    Call call{.feature = member.feature, .in_class = member.in_class, .binding = binding, .target = target};
    // With an ancestor missing, the name is more likely one of its features than a ghost.
    if (call.feature == nullptr && target.is_known() && binding != Binding::static_call &&
        program_.missing_ancestor(base_class(program_, target)).empty()) {
        const ClassId ghost = program_.kernel(Kernel::ghost);
        const Feature* feature = program_.feature_named(ghost, name);
        if (feature != nullptr && feature->declaring_class() == ghost) {
            call.feature = feature;
            call.in_class = ghost;
            call.ghost = true;
        }
    }
    return call;
}

Type Resolver::unqualified(Node node) {
    const Symbol name = node.symbol();
    const Variable* variable = visible(name);
    if (variable == nullptr) {
        const Call call = lookup(current_, name, Binding::unqualified);
        variable = call.feature == nullptr || call.ghost ? earlier_object_test(name) : nullptr;
        if (variable == nullptr) {
            return apply(node, call, name);
        }
    }
    mean(node, Meaning::variable, variable->index);
    return apply_parentheses(node, variable->type);
}

std::optional<Type> Resolver::tuple_label(Node node, Type target) {
    for (const Bound& bound : bounds_of(program_, target)) {
        const std::span<const Symbol> labels = bound.type.labels();
        if (const auto label = std::ranges::find(labels, node.symbol()); label != labels.end()) {
            const auto position = static_cast<std::size_t>(label - labels.begin());
            mean(node, Meaning::label, position);
            return bound.type.generic(position);
        }
    }
    return std::nullopt;
}

Type Resolver::qualified(Node node) {
    const Type target = expression(node[Slot::target]);
    const Symbol name = node.symbol();
    if (name.empty()) {
        return {};
    }
    if (const std::optional<Type> item = tuple_label(node, target)) {
        return apply_parentheses(node, *item);
    }
    const Call call = lookup(target, name, Binding::qualified);
    if (name == words().old && !node[Slot::arguments] &&
        (call.feature == nullptr || call.ghost || call.feature->declaring_class() == program_.kernel(Kernel::any))) {
        mean(node, Meaning::old, 0);
        return target;
    }
    return apply(node, call, name);
}

Type Resolver::static_call(Node node) {
    const Type declared = read_type(node[Slot::type]);
    if (node.symbol().empty()) {
        return {};
    }
    Call call = lookup(here(declared), node.symbol(), Binding::static_call);
    call.declared = declared;
    // Of a once class, `{C}.make` is short for `create {C}.make`.
    if (call.feature != nullptr && program_.marks(call.in_class).is_once &&
        program_.is_creation_procedure(call.in_class, *call.feature)) {
        create(node, declared);
        return call.target;
    }
    return apply(node, call, node.symbol());
}

Type Resolver::precursor(Node node) {
    const Node written = node[Slot::type];
    const ClassId parent = written ? base_class(program_, type(written)) : no_class;
    Call call{.binding = Binding::precursor, .target = current_};
    const Feature* redeclared = declaration_ != nullptr ? program_.feature_of(*declaration_) : nullptr;
    for (const Precursor& candidate : redeclared != nullptr ? redeclared->precursors : std::span<const Precursor>()) {
        const bool is_settled = call.feature != nullptr && !call.feature->is_deferred() && !is_undefined(call.in_class);
        if (!is_settled && (!written || candidate.parent == parent)) {
            call.feature = candidate.feature;
            call.in_class = candidate.parent;
        }
    }
    return apply(node, call, Symbol("precursor"));
}

Type Resolver::alias_call(Node node, Symbol spelling) {
    const Type target = expression(node[Slot::target]);
    const Member member = find_operator(program_, target, spelling, 0);
    return apply(
        node, {.feature = member.feature, .in_class = member.in_class, .binding = Binding::qualified, .target = target},
        spelling);
}

void Resolver::create(Node node, Type declared) {
    Call call{.binding = Binding::creation, .target = here(declared), .declared = declared};
    Symbol name = node[Slot::name].symbol();
    if (name.empty()) {
        name = words().default_create;
        call.in_class = base_class(program_, call.target);
        call.feature = program_.feature_of_any(call.in_class, name);
    } else {
        const Member member = find_member(program_, call.target, name);
        call.feature = member.feature;
        call.in_class = member.feature != nullptr ? member.in_class : base_class(program_, call.target);
    }
    apply(node, call, name);
    if (call.feature == nullptr) {
        // The object is created all the same.
        mean(node, Meaning::call, result_.calls_.size());
        result_.calls_.push_back(call);
    }
}

Type Resolver::apply(Node node, Call call, Symbol name) {
    const Node actuals = node[Slot::arguments];
    if (call.feature == nullptr) {
        unresolved(node, name, call.target);
        for (const Node actual : actuals) {
            expression(actual);
        }
        return {};
    }
    if (call.feature->arity() == 0 && call.feature->is_query()) {
        record(node, call);
        return apply_parentheses(node, result_type(program_, *call.feature, call.target));
    }
    const Type result = arguments(actuals, call);
    record(node, call);
    return result;
}

/// The type of `f (a)` where `f` takes no arguments and has the type `value`.
Type Resolver::apply_parentheses(Node node, Type value) {
    const Node actuals = node[Slot::arguments];
    if (actuals.size() == 0) {
        return value;
    }
    const Member member = find_operator(program_, value, words().parentheses, 0);
    if (member.feature == nullptr) {
        unresolved(node, words().parentheses, value);
        for (const Node actual : actuals) {
            expression(actual);
        }
        return {};
    }
    Call call{.feature = member.feature, .in_class = member.in_class, .binding = Binding::qualified, .target = value};
    const Type result = arguments(actuals, call);
    ++result_.call_count_;
    entry(node).extra = static_cast<std::uint32_t>(result_.calls_.size());
    result_.calls_.push_back(call);
    return result;
}

/// May the last formal argument take the remaining actuals as the items of a tuple?
bool Resolver::ends_in_tuple(const Call& call, std::size_t actuals) const {
    const std::size_t arity = call.feature->arity();
    if (arity == 0 || actuals + 1 < arity) {
        return false;
    }
    const ClassId last = base_class(program_, argument_type(program_, *call.feature, arity - 1, call.target));
    return last != no_class && last == program_.kernel(Kernel::tuple);
}

/// Gives the type of the result.
Type Resolver::arguments(Node list, Call& call) {
    const Feature& feature = *call.feature;
    const bool may_wrap = ends_in_tuple(call, list.size());
    const std::size_t plain = may_wrap ? feature.arity() - 1 : list.size();
    Type result = result_type(program_, feature, call.target);
    for (std::size_t position = 0; position < plain; ++position) {
        const Type actual = source(list.child(position), argument_type(program_, feature, position, call.target));
        if (position + 1 == feature.signature->result_anchor && actual.is_known() && !actual.is(TypeKind::none)) {
            result = actual;
        }
    }
    if (may_wrap && wrap(list, plain, argument_type(program_, feature, plain, call.target))) {
        call.tuple_from = static_cast<std::uint32_t>(plain);
    }
    return result;
}

/// Resolves the actuals from `first` on. True if they are the items of `tuple`, false if they are one such tuple.
bool Resolver::wrap(Node list, std::size_t first, Type tuple) {
    if (list.size() != first + 1) {
        for (std::size_t position = first; position < list.size(); ++position) {
            source(list.child(position), tuple.generic(position - first));
        }
        return true;
    }
    const Node only = list.child(first);
    const Type item = tuple.generic(0);
    const Type actual = expression(only, only.is(Kind::manifest_tuple) ? tuple : item);
    const bool is_tuple = conforms(program_, actual, kernel_type(program_, Kernel::tuple));
    if (is_tuple && (conforms(program_, actual, tuple) || !item.is_known() || !conforms(program_, actual, item))) {
        require(only, tuple);
        return false;
    }
    require(only, item);
    return true;
}

void Resolver::record(Node node, const Call& call) {
    ++result_.call_count_;
    mean(node, Meaning::call, result_.calls_.size());
    result_.calls_.push_back(call);
}

void Resolver::unresolved(Node node, Symbol name, Type target) {
    Unresolved failure{.node = node, .name = name, .target = target};
    for (const Bound& bound : bounds_of(program_, target)) {
        if (failure.missing_class.empty()) {
            failure.missing_class =
                bound.type.is_known() ? program_.missing_ancestor(bound.type.class_id()) : bound.type.name();
        }
    }
    if (!failure.missing_class.empty()) {
        failure.reason = Unresolved::Reason::missing_class;
    } else if (!target.is_known()) {
        failure.reason = Unresolved::Reason::unknown_target;
    }
    ++result_.call_count_;
    result_.unresolved_.push_back(failure);
}

/// Does this class undefine the routine where it inherits it from `parent`? The parent's own feature cannot tell.
bool Resolver::is_undefined(ClassId parent) const {
    return std::ranges::any_of(program_.syntax(owner_).header.parents, [&](const syntax::Parent& clause) {
        return program_.find_class(clause.type.symbol(), owner_) == parent &&
               std::ranges::count(clause.undefines, declaration_->name, &syntax::Name::symbol) > 0;
    });
}

} // namespace lens::model
