// What a test tells of a diagram: the paper's `cut` and `bind`, and their kin for voids, booleans and classes.
//
// That two entry nodes are distinct is an assumption, so it never makes a branch dead.
#pragma once

#include "alias/domain/diagram.h"

namespace lens::alias {

/// How much is drawn from a test.
enum class Refinement : std::uint8_t {
    /// Only what stays true if a caller passes aliases that a summary's own checks would not notice.
    for_any_caller,
    cuts,
    /// `bind` too, which renames nodes and so would hide which field was changed.
    cuts_and_binds,
};

struct Condition {
    ir::Branch::Test test = ir::Branch::Test::either;
    std::size_t a = 0, b = 0; ///< Slots.
    model::ClassId type = model::no_class;
};

/// Each narrows the diagram to the runs in which the condition holds, or fails, and returns whether there are any.
bool assume_holds(AnalysisContext& context, AliasDiagram& diagram, const Condition& condition, Refinement refinement);
bool assume_fails(AnalysisContext& context, AliasDiagram& diagram, const Condition& condition, Refinement refinement);

/// The paper's `bind`: two singleton nodes are one object, for which `kept` stands from now on.
void bind(AnalysisContext& context, AliasDiagram& diagram, Node kept, Node lost);

/// Whether `a = b` may hold, by one object or by two voids.
bool may_be_equal(AnalysisContext& context, const AliasDiagram& diagram, PointsTo a, PointsTo b);
bool may_be_void(const AnalysisContext& context, const AliasDiagram& diagram, Node node);
bool may_be_attached(const AliasDiagram& diagram, Node node);

} // namespace lens::alias
