// What a call does to the string or the container that is its target, by the library table.
#pragma once

#include "frames/cache/inference.h"
#include "library/facts.h"
#include "model/classes/program.h"

#include <optional>

namespace lens::checks {

/// `library::inherited_nature`, remembered.
[[nodiscard]] std::optional<library::Nature> nature_of(const frames::Inference& inference, model::ClassId cls);

/// The feature that the text of a call names. Null for any other instruction.
[[nodiscard]] const model::Feature* feature_called(const model::Program& program, const ir::Instruction& instruction);

/// Nothing if that takes a look at the callee. A string has few ways to change: all that is not named is an `edit`.
[[nodiscard]] std::optional<library::Mutation> mutation_by(const frames::Inference& inference,
                                                           const ir::Instruction& instruction);

/// Whether it holds what a client has put in: an item of a SPECIAL, a cell or a tuple.
[[nodiscard]] bool is_item(const alias::Step& step);
/// Whether it leads to a part of a string or a container that is no object in its own right, such as an area or a cell.
[[nodiscard]] bool is_inner(const frames::Inference& inference, const alias::Step& step);
/// Of an attribute or of a query that it implements.
[[nodiscard]] bool has_role(const model::Program& program, const alias::Step& step, library::Role role);

} // namespace lens::checks
