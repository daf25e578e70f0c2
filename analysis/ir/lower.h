// From a declaration to its code. A pure function of the program; it caches nothing.
#pragma once

#include "ir/ir.h"

#include <string>

namespace lens::model {
class Program;
}

namespace lens::ir {

enum class Detail : std::uint8_t {
    body,   ///< What a summary needs.
    marked, ///< With marks, the precondition assumed first and the postcondition last.
};

/// Any feature has code: an attribute loads itself, a constant sets `Result`, a built-in does what it is known to do
/// and a deferred routine has an empty body. `version` is a declaration, or what `model::version_in` gives.
Routine lower(const model::Program& program, FeatureId version, Detail detail);

/// The field behind the attribute whose field id is `id`, under its name in `viewer`.
Field field_of(const model::Program& program, ClassId viewer, FeatureId id);
/// All the fields of a direct instance, made-up ones included, in a stable order.
std::vector<Field> fields_of(const model::Program& program, ClassId id);
/// The slot, in the shared root or in `Current`, of a once routine. Its name is `{CLASS}name`.
Field once_slot(const model::Program& program, FeatureId declaration);

std::string dump(const model::Program& program, const Routine& routine);

} // namespace lens::ir
