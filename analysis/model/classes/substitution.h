// How formal generics pass down through inheritance, and what constrains them.
#pragma once

#include "model/classes/interface.h"
#include "model/classes/program.h"
#include "model/core/ids.h"
#include "model/core/type.h"

#include <absl/container/inlined_vector.h>

#include <span>
#include <vector>

namespace lens::model {

struct Ancestry {
    /// Each generic proper ancestor, in terms of the class's own formal generics.
    std::vector<Type> derivations;
    /// Those that it inherits with different actual generics. `derivations` has the first.
    std::vector<ClassId> divergent;
};

/// Those of the parents should exist already, or this recurses through all ancestors.
[[nodiscard]] Ancestry derive_ancestry(const Program& program, ClassId id);

/// Like `seen_from`, but keeps anchors.
[[nodiscard]] Type substitute(const Program& program, Type declared, Type target);

/// A type whose features may be called on a value of some other type.
struct Bound {
    /// A class type, or unknown.
    Type type;
    std::span<const Renamed> renames;
};

using Bounds = absl::InlinedVector<Bound, 2>;

/// For a formal generic, its constraints, through other formal generics; for any other type, itself. Never empty.
[[nodiscard]] Bounds bounds_of(const Program& program, Type type);

/// Null for any other type, or if its class no longer has it.
[[nodiscard]] const Formal* formal_of(const Program& program, Type type);

} // namespace lens::model
