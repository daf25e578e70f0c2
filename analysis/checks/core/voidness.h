// What the text tells of whether an entity may be void.
#pragma once

#include "model/classes/program.h"

namespace lens::checks {

/// The type node of an argument of a `feature`; `position` counts from 0.
[[nodiscard]] syntax::Node type_of_argument(syntax::Node feature, std::size_t position);

/// Whether anything under `root` compares the name with `Void`, or asks whether it is attached.
[[nodiscard]] bool is_tested_for_void(syntax::Node root, Symbol name);
/// Whether its type is marked detachable, itself or through anchors.
[[nodiscard]] bool is_detachable(const model::Program& program, const model::Feature& query);
/// The same for an argument; `position` counts from 0.
[[nodiscard]] bool is_detachable(const model::Program& program, const model::Declaration& routine,
                                 std::size_t position);

} // namespace lens::checks
