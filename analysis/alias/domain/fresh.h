// Merging the nodes of objects that a routine creates, where there are too many to keep apart by site.
#pragma once

#include "alias/domain/diagram.h"

namespace lens::alias {

std::size_t count_fresh(const AnalysisContext& context, std::span<const AliasDiagram> diagrams);

/// Where the result may be a new object of a class or of many of its heirs, as with `twin`, makes those one node.
void merge_kin(AnalysisContext& context, AliasDiagram& exit);

/// Names the fresh nodes of all exits by their class and by the fields that hold them, so that what different branches
/// or versions create for one purpose becomes one node. It stays a singleton if no exit has two objects under the name.
void name_by_place(AnalysisContext& context, Diagrams& exits);

/// Objects in which any field may have changed have nothing left to tell them apart.
void merge_havocked(AnalysisContext& context, AliasDiagram& diagram);

/// If there are many, merges by class those that no variable holds.
void merge_crowds(AnalysisContext& context, AliasDiagram& diagram);

} // namespace lens::alias
