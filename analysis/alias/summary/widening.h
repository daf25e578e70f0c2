// Keeping summaries small. Each step here only adds to what an outcome allows.
//
// Fresh objects are merged (fresh.h), diagrams into one, and paths into patterns (generalise.h). The attributes of
// `Current` and of the arguments stay exact longest.
#pragma once

#include "alias/summary/summary.h"

namespace lens::alias {

struct Widened {
    bool changes = false;           ///< Some changes became a region.
    bool forgot_once_setup = false; ///< What a once function builds is left to the entry state.
};

Widened widen(AnalysisContext& context, Outcome& outcome, const SummarySize& size);

/// The same for a diagram in the middle of a run.
void compact(AnalysisContext& context, AliasDiagram& diagram);

/// Whether any field may have changed somewhere under `Current` or an argument.
bool havocs_operands(const AnalysisContext& context, const AliasDiagram& diagram);

/// Keeps only the attributes of the roots and their own fields apart, for nodes that have been collapsed.
void collapse(AnalysisContext& context, AliasDiagram& diagram);

/// Any field that the roots reach may now hold anything: right for every routine.
Outcome top_outcome(AnalysisContext& context, std::span<const Node> roots);

} // namespace lens::alias
