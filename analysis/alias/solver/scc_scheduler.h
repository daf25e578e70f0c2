// Hands out the components of a call graph to threads, each once all below it are solved.
#pragma once

#include "alias/callgraph/call_graph.h"

#include <functional>
#include <span>

namespace lens::alias {

/// Calls `solve` for `tops` and all below them that are not solved in this mode, callees first. Passes on the
/// first exception.
void solve_in_order(std::span<Component* const> tops, Mode mode, unsigned jobs,
                    const std::function<void(Component&)>& solve);

} // namespace lens::alias
