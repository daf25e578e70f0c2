#include "model/classes/substitution.h"

#include "model/classes/state.h"
#include "model/classes/typing.h"

#include <algorithm>

namespace lens::model {
namespace {

enum class Anchors : std::uint8_t { keep, evaluate };

Type as_separate(const Program& program, Type type) {
    if (type.is_separate() || !type.is_known() || is_expanded(program, type)) {
        return type;
    }
    TypeKey key = key_of(type);
    key.separate = true;
    return program.state().types.intern(key);
}

/// The class type among the bounds of `target` that descends from `ancestor`; unknown if none does.
Type bound_inheriting(const Program& program, Type target, ClassId ancestor) {
    if (target.is(TypeKind::class_type)) {
        return program.inherits(target.class_id(), ancestor) ? target : Type();
    }
    for (const Bound& bound : bounds_of(program, target)) {
        if (bound.type.is(TypeKind::class_type) && program.inherits(bound.type.class_id(), ancestor)) {
            return bound.type;
        }
    }
    return {};
}

/// Unknown if `ancestor` is not generic.
Type derivation(const Program& program, ClassId heir, ClassId ancestor) {
    const std::vector<Type>& derivations = program.state().ancestry(heir).derivations;
    const auto found = std::ranges::find(derivations, ancestor, &Type::class_id);
    return found == derivations.end() ? Type() : *found;
}

class Evaluation {
public:
    Evaluation(const Program& program, Anchors anchors) : program_(program), anchors_(anchors) {}

    Type of(Type type, Type target) {
        if (type.is_closed()) {
            return type;
        }
        if (steps_left_ == 0) {
            return {};
        }
        --steps_left_;
        if (type.is(TypeKind::class_type) || (anchors_ == Anchors::keep && !type.is(TypeKind::formal))) {
            return with_generics_evaluated(type, target);
        }
        Type found = target;
        if (type.is(TypeKind::formal)) {
            found = actual_of(type, target);
        } else if (type.is(TypeKind::like_feature)) {
            found = anchor_of(type, target);
        }
        return type.is_separate() && anchors_ == Anchors::evaluate ? as_separate(program_, found) : found;
    }

private:
    Type with_generics_evaluated(Type type, Type target) {
        absl::InlinedVector<Type, 4> generics;
        for (const Type generic : type.generics()) {
            generics.push_back(of(generic, target));
        }
        if (std::ranges::equal(generics, type.generics())) {
            return type;
        }
        TypeKey key = key_of(type);
        key.generics = generics;
        return program_.state().types.intern(key);
    }

    Type actual_of(Type formal, Type target) {
        const Type base = bound_inheriting(program_, target, formal.class_id());
        if (!base.is_known()) {
            return target.is_known() ? formal : Type();
        }
        if (base.class_id() != formal.class_id()) {
            return of(derivation(program_, base.class_id(), formal.class_id()).generic(formal.position()), base);
        }
        if (formal.position() < base.generics().size()) {
            return base.generic(formal.position());
        }
        // No actual is written, so it may be anything that the constraint allows.
        const Type constraint = bounds_of(program_, formal).front().type;
        return constraint.is_closed() ? constraint : class_type(program_, constraint.class_id());
    }

    Type anchor_of(Type anchor, Type target) {
        if (!anchor.generics().empty()) {
            return type_of_member(of(anchor.generic(0), target), anchor.name());
        }
        const Feature* feature = program_.feature_named(anchor.class_id(), anchor.name());
        if (feature == nullptr) {
            return {};
        }
        const ClassId heir = bound_inheriting(program_, target, anchor.class_id()).class_id();
        if (heir != anchor.class_id()) {
            const Feature* version = program_.feature_by_seed(heir, feature->seed());
            feature = version != nullptr ? version : feature;
        }
        return of(feature->signature->result, target);
    }

    Type type_of_member(Type qualifier, Symbol name) {
        const auto label = std::ranges::find(qualifier.labels(), name);
        if (label != qualifier.labels().end()) {
            return qualifier.generic(label - qualifier.labels().begin());
        }
        const Member member = find_member(program_, qualifier, name);
        return member.feature != nullptr ? of(member.feature->signature->result, qualifier) : Type();
    }

    const Program& program_;
    Anchors anchors_;
    /// Ends cycles of anchors. Real types take a handful of steps.
    std::uint32_t steps_left_ = 256;
};

} // namespace

Ancestry derive_ancestry(const Program& program, ClassId id) {
    Ancestry ancestry;
    const auto diverge = [&](ClassId ancestor) {
        if (std::ranges::find(ancestry.divergent, ancestor) == ancestry.divergent.end()) {
            ancestry.divergent.push_back(ancestor);
        }
    };
    const auto add = [&](Type type) {
        const auto known = std::ranges::find(ancestry.derivations, type.class_id(), &Type::class_id);
        if (known == ancestry.derivations.end()) {
            ancestry.derivations.push_back(type);
        } else if (*known != type) {
            diverge(type.class_id());
        }
    };
    std::vector<ParentClause> parents = read_parents(program, id);
    std::ranges::stable_partition(parents, [](const ParentClause& parent) { return parent.link.conforming; });
    for (const ParentClause& parent : parents) {
        if (!program.syntax(parent.link.id).header.generics.empty()) {
            add(parent.type);
        }
        const Ancestry& inherited = program.state().ancestry(parent.link.id);
        for (const Type type : inherited.derivations) {
            add(substitute(program, type, parent.type));
        }
        std::ranges::for_each(inherited.divergent, diverge);
    }
    return ancestry;
}

Type substitute(const Program& program, Type declared, Type target) {
    return Evaluation(program, Anchors::keep).of(declared, target);
}

const Formal* formal_of(const Program& program, Type type) {
    if (!type.is(TypeKind::formal)) {
        return nullptr;
    }
    const std::vector<Formal>& formals = program.state().interface(type.class_id()).formals;
    return type.position() < formals.size() ? &formals[type.position()] : nullptr;
}

Bounds bounds_of(const Program& program, Type type) {
    if (!type.is(TypeKind::formal)) {
        return {Bound{.type = type}};
    }
    Bounds bounds;
    absl::InlinedVector<Type, 2> formals{type};
    for (std::size_t next = 0; next < formals.size(); ++next) {
        const Formal* formal = formal_of(program, formals[next]);
        if (formal == nullptr) {
            continue;
        }
        for (const FormalConstraint& constraint : formal->constraints) {
            if (constraint.type.is(TypeKind::class_type) || !constraint.type.is_known()) {
                bounds.push_back({.type = constraint.type, .renames = constraint.renames});
            } else if (std::ranges::find(formals, constraint.type) == formals.end()) {
                formals.push_back(constraint.type);
            }
        }
    }
    if (bounds.empty()) {
        bounds.push_back({.type = kernel_type(program, Kernel::any)});
    }
    return bounds;
}

Type seen_from(const Program& program, Type declared, Type target) {
    return Evaluation(program, Anchors::evaluate).of(declared, target);
}

Type result_type(const Program& program, const Feature& feature, Type target) {
    const Type result = seen_from(program, feature.signature->result, target);
    return target.is_separate() ? as_separate(program, result) : result;
}

Type argument_type(const Program& program, const Feature& feature, std::size_t position, Type target) {
    return position < feature.arity() ? seen_from(program, feature.signature->arguments[position].type, target)
                                      : Type();
}

Type as_ancestor(const Program& program, Type type, ClassId ancestor) {
    const Type base = bound_inheriting(program, type, ancestor);
    if (!base.is_known() || base.class_id() == ancestor) {
        return base;
    }
    const Type derived = derivation(program, base.class_id(), ancestor);
    return derived.is_known() ? seen_from(program, derived, base) : class_type(program, ancestor);
}

} // namespace lens::model
