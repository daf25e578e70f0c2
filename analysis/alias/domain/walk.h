// Following a repeat through one diagram: where `right*` or `**` leads.
#pragma once

#include "alias/domain/diagram.h"

namespace lens::alias {

/// The objects that zero or more rounds of `repeat` lead to.
Value follow(Space& space, const AliasDiagram& diagram, Value from, const Move& repeat);

inline Value reach(Space& space, const AliasDiagram& diagram, Value from) {
    return follow(space, diagram, from, Move());
}

} // namespace lens::alias
