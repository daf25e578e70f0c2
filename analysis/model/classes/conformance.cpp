// Comparing types.
#include "model/classes/state.h"
#include "model/classes/substitution.h"
#include "model/classes/typing.h"

#include <algorithm>

namespace lens::model {
namespace {

/// Constraints and parents may mention the type that they belong to, so a comparison could go on for ever. One that
/// takes more steps than this says yes, which is the safe answer to both questions.
constexpr std::uint32_t max_steps = 200;

class Comparison {
public:
    explicit Comparison(const Program& program) : program_(program) {}

    bool conforms(Type source, Type target) {
        if (source == target || !source.is_known() || !target.is_known() || ++steps_ > max_steps) {
            return true;
        }
        source = without_anchor(source);
        target = without_anchor(target);
        if (source.is(TypeKind::none)) {
            return !is_expanded(program_, target);
        }
        if (const Formal* formal = formal_of(program_, source)) {
            const bool is_same = target.is(TypeKind::formal) && source.class_id() == target.class_id() &&
                                 source.position() == target.position();
            return is_same || std::ranges::any_of(formal->constraints, [&](const FormalConstraint& constraint) {
                       return conforms(constraint.type, target);
                   });
        }
        if (!target.is(TypeKind::class_type) || !program_.conforms(source.class_id(), target.class_id())) {
            return false;
        }
        return target.generics().empty() || generics_conform(source, target);
    }

    bool may_share(Type a, Type b) {
        if (a == b || !a.is_known() || !b.is_known() || ++steps_ > max_steps) {
            return true;
        }
        // Here, among generics, NONE is a type that conforms to the other.
        if (a.is(TypeKind::none) || b.is(TypeKind::none)) {
            return true;
        }
        for (const Bound& one : bounds_of(program_, without_anchor(a))) {
            for (const Bound& other : bounds_of(program_, without_anchor(b))) {
                if (!class_types_may_share(one.type, other.type)) {
                    return false;
                }
            }
        }
        return true;
    }

private:
    [[nodiscard]] Type without_anchor(Type type) const {
        const bool is_anchor = type.is(TypeKind::like_current) || type.is(TypeKind::like_feature);
        return is_anchor ? seen_from(program_, type, current_type(program_, type.class_id())) : type;
    }

    bool generics_conform(Type source, Type target) {
        const Type derived = as_ancestor(program_, source, target.class_id());
        if (target.class_id() == program_.kernel(Kernel::tuple) &&
            derived.generics().size() < target.generics().size()) {
            return false;
        }
        for (std::size_t position = 0; position < target.generics().size(); ++position) {
            if (!conforms(derived.generic(position), target.generic(position))) {
                return lists(program_.state().ancestry(source.class_id()).divergent, target.class_id());
            }
        }
        return true;
    }

    static bool lists(std::span<const ClassId> classes, ClassId id) {
        return std::ranges::find(classes, id) != classes.end();
    }

    bool class_types_may_share(Type a, Type b) {
        if (!program_.may_share_object(a.class_id(), b.class_id())) {
            return false;
        }
        if (!a.is_known() || !b.is_known() || (a.generics().empty() && b.generics().empty())) {
            return true;
        }
        if (program_.conforms(b.class_id(), a.class_id())) {
            return derivations_may_share(b, a, a.class_id());
        }
        if (program_.conforms(a.class_id(), b.class_id())) {
            return derivations_may_share(a, b, b.class_id());
        }
        return std::ranges::all_of(program_.state().ancestry(a.class_id()).derivations, [&](Type ancestor) {
            const ClassId id = ancestor.class_id();
            return !program_.conforms(a.class_id(), id) || !program_.conforms(b.class_id(), id) ||
                   derivations_may_share(a, b, id);
        });
    }

    /// Do `a` and `b` give their common `ancestor` actual generics that one object can satisfy?
    bool derivations_may_share(Type a, Type b, ClassId ancestor) {
        if (b.class_id() == ancestor && b.generics().empty()) {
            return true;
        }
        const Type one = as_ancestor(program_, a, ancestor);
        const Type other = as_ancestor(program_, b, ancestor);
        for (std::size_t position = 0; position < one.generics().size(); ++position) {
            if (!may_share(one.generic(position), other.generic(position))) {
                return lists(program_.state().divergent_below(a.class_id()), ancestor);
            }
        }
        return true;
    }

    const Program& program_;
    std::uint32_t steps_ = 0;
};

} // namespace

bool is_expanded(const Program& program, Type type) {
    if (type.is(TypeKind::class_type)) {
        return type.data()->expanded || program.is_expanded(type.class_id());
    }
    const Formal* formal = formal_of(program, type);
    return formal != nullptr && (formal->is_expanded || program.is_expanded(base_class(program, type)));
}

bool is_basic(const Program& program, Type type) {
    return program.is_basic(base_class(program, type));
}

bool conforms(const Program& program, Type source, Type target) {
    return Comparison(program).conforms(source, target);
}

bool may_share_object(const Program& program, Type a, Type b) {
    return !a.is(TypeKind::none) && !b.is(TypeKind::none) && Comparison(program).may_share(a, b);
}

Type common_type(const Program& program, Type a, Type b) {
    if (!a.is_known() || !b.is_known()) {
        return a.is_known() ? b : a;
    }
    if (conforms(program, b, a)) {
        return a;
    }
    return conforms(program, a, b) ? b : kernel_type(program, Kernel::any);
}

} // namespace lens::model
