// What types mean in a program: making them, evaluating anchors and formal generics, conformance, printing.
// Safe on any thread. A type that grows past a bound, or whose anchors form a cycle, becomes unknown at that point.
#pragma once

#include "base/symbol.h"
#include "model/classes/program.h"
#include "model/core/feature.h"
#include "model/core/ids.h"
#include "model/core/type.h"
#include "syntax/tree/tree.h"

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace lens::model {

// Making types.

/// Unknown for `no_class`. A generic class that is given no generics stands for any of its derivations.
[[nodiscard]] Type class_type(const Program& program, ClassId id, std::span<const Type> generics = {});
[[nodiscard]] Type kernel_type(const Program& program, Kernel which, std::span<const Type> generics = {});
[[nodiscard]] Type none_type(const Program& program);
/// The type of `Current` in the class: `LIST [G]`.
[[nodiscard]] Type current_type(const Program& program, ClassId id);
/// What a type node in the text of `owner` says, anchors kept. `entities` are what `like` may name besides features.
/// Agent types come out in the spelling of the kernel in use, whichever one the text has.
[[nodiscard]] Type declared_type(const Program& program, ClassId owner, syntax::Node node,
                                 std::span<const Argument> entities = {});

// Evaluating them.

/// A type written in some class, for a `Current` of type `target`, which descends from that class. It has no anchor.
[[nodiscard]] Type seen_from(const Program& program, Type declared, Type target);
/// Of a call on `target` to a feature of its base class. Unknown for a procedure.
[[nodiscard]] Type result_type(const Program& program, const Feature& feature, Type target);
/// `position` counts from 0.
[[nodiscard]] Type argument_type(const Program& program, const Feature& feature, std::size_t position, Type target);
/// `type` as its ancestor: ARRAYED_LIST [NODE] as ITERABLE is ITERABLE [NODE]. Unknown if it is no ancestor.
[[nodiscard]] Type as_ancestor(const Program& program, Type type, ClassId ancestor);
/// The class types that a formal generic is constrained by: ANY if none is written. For any other type, itself.
[[nodiscard]] std::vector<Type> constraints(const Program& program, Type type);
/// For a formal generic, that of its first constraint. `no_class` for NONE and the unknown type.
[[nodiscard]] ClassId base_class(const Program& program, Type type);

struct Member {
    const Feature* feature = nullptr;
    /// The class that has it: for a formal generic, the constraint.
    ClassId in_class = no_class;
};

/// The feature that `x.name` calls for an `x` of this type. Follows the renamings of multiple constraints.
[[nodiscard]] Member find_member(const Program& program, Type type, Symbol name);
/// Also tries the other spellings of the operator.
[[nodiscard]] Member find_operator(const Program& program, Type type, Symbol spelling, std::size_t arity);
/// The type of the attribute `field` of an object of this type. Where only some descendants have the field, its type
/// in the class that introduces it.
[[nodiscard]] Type field_type(const Program& program, Type type, FeatureId field);

// Comparing them.

/// Is every value of the type an expanded object? False for a formal generic that may be either.
[[nodiscard]] bool is_expanded(const Program& program, Type type);
[[nodiscard]] bool is_basic(const Program& program, Type type);
/// The unknown type conforms to every type, and every type to it. Being separate is ignored.
[[nodiscard]] bool conforms(const Program& program, Type source, Type target);
/// Can entities of these two types be attached to one object? Never for NONE; in doubt, yes. Generics count, and a
/// formal generic may be anything that its constraints allow. It does not ask whether they are expanded.
[[nodiscard]] bool may_share_object(const Program& program, Type a, Type b);
/// A type that both conform to: one of the two if possible, else ANY.
[[nodiscard]] Type common_type(const Program& program, Type a, Type b);

/// As Eiffel text: `HASH_TABLE [NODE, STRING_8]`. The unknown type is the name of its missing class, or `?`.
[[nodiscard]] std::string to_string(const Program& program, Type type);

} // namespace lens::model
