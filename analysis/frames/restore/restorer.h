// The procedures that can put a position back: a setter, one whose postcondition says `query = argument`, and the
// `go_to` that goes with a query `cursor`.
#pragma once

#include "frames/cache/inference.h"
#include "model/classes/program.h"

namespace lens::frames {

struct Restorer {
    enum class Ground : std::uint8_t {
        setter,
        postcondition,
        cursor, ///< The value stands for all that the procedure changes.
    };

    const model::Feature* query = nullptr; ///< Null if the procedure is none.
    Ground ground = Ground::setter;
};

[[nodiscard]] Restorer restorer_of(const model::Program& program, model::ClassId cls, const model::Feature& procedure);

/// Whether it holds a cell of a linked structure: an object that refers to others of its kind.
[[nodiscard]] bool holds_a_cell(const model::Program& program, const ir::Field& field);
/// Whether the `go_to` of the attribute's own class writes it.
[[nodiscard]] bool is_cursor_field(const Inference& inference, model::FeatureId field);
/// Whether such a procedure of the class, other than a setter, may write the field.
[[nodiscard]] bool moves_with_cursor(const Inference& inference, model::ClassId cls, model::FeatureId field);

} // namespace lens::frames
