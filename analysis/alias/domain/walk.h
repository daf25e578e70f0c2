// Following a repeat through one diagram: where `right*` or `**` leads.
#pragma once

#include "alias/domain/diagram.h"

namespace lens::alias {

/// The objects that zero or more rounds of `repeat` lead to.
PointsTo follow(AnalysisContext& context, const AliasDiagram& diagram, PointsTo from, const Move& repeat);

inline PointsTo reach(AnalysisContext& context, const AliasDiagram& diagram, PointsTo from) {
    return follow(context, diagram, from, Move());
}

} // namespace lens::alias
