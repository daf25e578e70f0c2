#include "checks/validity/certainty.h"

#include "library/lookup.h"
#include "model/classes/hierarchy.h"
#include "model/classes/typing.h"
#include "syntax/tree/walk.h"

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

using model::ClassId;
using model::Kernel;
using model::Program;
using model::Type;

bool has_namesake(const model::Program& program, model::ClassId cls) {
    return std::ranges::any_of(program.classes_named(program.name(cls)), [&](model::ClassId other) {
        return other != cls && program.file(other).group == program.file(cls).group;
    });
}

/// As when one library is set up for EiffelBase and another for FreeELKS.
bool has_two_kernels(const Program& program) {
    static const Symbol any("ANY");
    return std::ranges::count_if(program.classes_named(any), [&](ClassId cls) {
               return !program.is_embedded(cls) && !program.file(cls).overrides;
           }) > 1;
}

bool is_sound_type(const Program& program, Type type) {
    const std::vector<Type> bounds = model::constraints(program, type);
    return type.is(model::TypeKind::none) ||
           (std::ranges::all_of(bounds, [&](Type bound) { return is_sound(program, bound.class_id()); }) &&
            std::ranges::all_of(type.generics(), [&](Type generic) { return is_sound_type(program, generic); }));
}

/// A result such as `LIST [like x]`, which the resolver takes at the declared type of `x` and not at the actual one.
bool follows_argument(const Program& program, const model::Call& call) {
    if (call.feature == nullptr || call.feature->signature->result_anchor != 0) {
        return false;
    }
    return any_node(program.syntax(*call.feature->declaration).root()[Slot::type], [&](Node node) {
        return node.is(Kind::like_name) && std::ranges::count(call.feature->declaration->signature.arguments,
                                                              node.symbol(), &model::Argument::name) > 0;
    });
}

bool has_conversions(const Program& program, ClassId cls) {
    return !program.is_embedded(cls) && !program.syntax(cls).header.converters.empty();
}

/// The embedded classes lack some ancestors and conversions of the real ones.
bool are_apart_in_any_kernel(const Program& program, Type source, Type target) {
    const ClassId from = model::base_class(program, source);
    const ClassId to = model::base_class(program, target);
    if (source.is(model::TypeKind::none) || target.is(model::TypeKind::none)) {
        return true;
    }
    if (target.is(model::TypeKind::class_type) && program.conforms(from, to)) {
        const Type derived = model::as_ancestor(program, source, to);
        for (std::size_t position = 0; position < target.generics().size(); ++position) {
            const Type actual = derived.generic(position);
            if (!model::conforms(program, actual, target.generic(position))) {
                return are_apart_in_any_kernel(program, actual, target.generic(position));
            }
        }
        return derived.generics().size() < target.generics().size();
    }
    if (has_conversions(program, from) || has_conversions(program, to)) {
        return is_whole(program, from) && is_whole(program, to);
    }
    if (target.is(model::TypeKind::formal) || is_whole(program, from) || !program.is_embedded(to)) {
        return true;
    }
    // No kernel converts between numbers, characters, truth values, strings and containers, but for these two cases.
    const auto sort_of = [&](ClassId cls) {
        return std::pair(model::basic_of(program, model::class_type(program, cls)),
                         library::inherited_nature(program, cls));
    };
    const auto given = sort_of(from);
    const auto wanted = sort_of(to);
    const decltype(given) other(model::Basic::no, std::nullopt);
    return given != wanted && given != other && wanted != other &&
           !(given.first == model::Basic::integer && wanted.first == model::Basic::real) &&
           !(given.second == library::Nature::text && wanted.second == library::Nature::collection);
}

} // namespace

bool is_sound(const Program& program, ClassId cls) {
    if (cls == model::no_class || !program.missing_ancestor(cls).empty() || has_two_kernels(program)) {
        return false;
    }
    return std::ranges::all_of(program.ancestors(cls), [&](ClassId ancestor) {
        if (program.is_embedded(ancestor)) {
            return program.universe().groups[program.file(ancestor).group].kind == project::GroupKind::kernel;
        }
        const syntax::ClassSyntax& syntax = program.syntax(ancestor);
        // A parent that closes a cycle is ignored, and its features with it.
        const auto is_inherited = [&](const syntax::Parent& parent) {
            const model::ClassId id = program.find_class(parent.type.symbol(), ancestor);
            return id != ancestor && program.inherits(ancestor, id);
        };
        return syntax.errors.empty() && std::ranges::all_of(syntax.header.parents, is_inherited) &&
               !has_namesake(program, ancestor);
    });
}

bool is_whole(const Program& program, ClassId cls) {
    return is_sound(program, cls) && std::ranges::all_of(program.ancestors(cls), [&](ClassId ancestor) {
               return !program.is_embedded(ancestor) || ancestor == program.kernel(Kernel::any);
           });
}

bool has_all_features(const Program& program, ClassId cls, Symbol name) {
    const ClassId any = program.kernel(Kernel::any);
    // AutoProof has an ANY of its own.
    const model::Feature* ghost = program.feature_named(program.kernel(Kernel::ghost), name);
    return is_whole(program, cls) && (ghost == nullptr || ghost->declaring_class() == any) &&
           (!program.is_embedded(any) ||
            library::about<library::Role>({.program = &program, .cls = any, .feature = name}) !=
                library::Role::left_out);
}

bool is_sure(const Program& program, const model::Resolution& resolution, Node expression) {
    const model::Variable* variable = resolution.variable(expression);
    // With no ECF it is a guess whether the name after `as` is the cursor or the item.
    if (variable != nullptr && variable->owner.is(Kind::iteration) && !variable->owner.has(syntax::Flag::by_item) &&
        program.options(resolution.owner()).across_as == project::AcrossAs::unknown) {
        return false;
    }
    if (variable != nullptr && variable->kind != model::VariableKind::result && !variable->owner.is(Kind::feature) &&
        !variable->owner[Slot::type] && !is_sure(program, resolution, variable->owner[Slot::value])) {
        return false;
    }
    const model::Call* call = resolution.call(expression);
    if (call == nullptr ? expression.is(Kind::agent) && variable == nullptr
                        : call->ghost || !is_sound(program, call->in_class) || follows_argument(program, *call)) {
        return false;
    }
    // The compilers differ on the type of a choice between unlike values, such as a number and an integer variable.
    if ((expression.is(Kind::conditional_expression) || expression.is(Kind::inspect_expression)) &&
        model::base_class(program, resolution.type_of(expression)) == program.kernel(Kernel::any)) {
        return false;
    }
    if (expression.is(Kind::manifest_array) || expression.is(Kind::manifest_tuple)) {
        const Node items = expression[Slot::values];
        return std::all_of(items.begin(), items.end(), [&](Node item) { return is_sure(program, resolution, item); });
    }
    return std::ranges::all_of(std::array{Slot::target, Slot::left, Slot::value}, [&](Slot slot) {
        return !expression[slot] || is_sure(program, resolution, expression[slot]);
    });
}

bool are_surely_apart(const Program& program, Type source, Type target) {
    return is_sound_type(program, source) && is_sound_type(program, target) &&
           (!program.is_embedded(program.kernel(Kernel::any)) || are_apart_in_any_kernel(program, source, target));
}

} // namespace lens::checks
