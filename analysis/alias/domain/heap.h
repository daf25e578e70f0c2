// Reading and writing fields in one diagram: the assignment rule of the paper's section 6.3.
//
// The source is evaluated before the edge is replaced, which is the correction that the paper makes with `ot`.
#pragma once

#include "alias/domain/diagram.h"

namespace lens::alias {

bool may_be_same(AnalysisContext& context, const AliasDiagram& diagram, PointsTo a, PointsTo b);

/// What the field `tag` of any of `holders` may hold.
PointsTo load(AnalysisContext& context, const AliasDiagram& diagram, PointsTo holders, Tag tag);
enum class Update : std::uint8_t { strong, weak };

/// A strong update of a singleton replaces its edge; a weak one adds an edge.
void store(AnalysisContext& context, AliasDiagram& diagram, PointsTo holders, Tag tag, PointsTo value, Update update,
           Cause cause);

/// The paper's `create`: a new object from `site`. If the site was met before, its last object joins the earlier ones.
Node create(AnalysisContext& context, AliasDiagram& diagram, Fingerprint site, const AllocationSite& allocation);
/// The second half of that, for several sites at once.
void demote_recent(AnalysisContext& context, AliasDiagram& diagram, const NodeList& latest);
/// One node for any number of new objects of any class.
Node anonymous_objects(AnalysisContext& context);

/// Whether the run has come to need that node.
bool has_anonymous_objects(const AnalysisContext& context);

/// Code that cannot be seen ran on `operands`. Returns what it may have come by: all that they reach, or objects of
/// its own making from `site`. If it `changes`, any field that they reach may now hold any of that.
PointsTo havoc(AnalysisContext& context, AliasDiagram& diagram, PointsTo operands, ir::Unknown::Effect effect,
               Fingerprint site, Cause cause);

/// Names the one object that a value of several possible nodes is, so that its copies are known to be the same.
PointsTo materialise(AnalysisContext& context, PointsTo value);
/// `load`, materialising the result and remembering it for the next look at the same field.
PointsTo load_materialised(AnalysisContext& context, AliasDiagram& diagram, PointsTo holders, Tag tag);

} // namespace lens::alias
