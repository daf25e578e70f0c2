// Reading and writing fields in one diagram: the assignment rule of the paper's section 6.3.
//
// The source is evaluated before the edge is replaced, which is the correction that the paper makes with `ot`.
#pragma once

#include "alias/domain/diagram.h"

namespace lens::alias {

bool may_be_same(Space& space, const AliasDiagram& diagram, Value a, Value b);

/// What the field `tag` of any of `holders` may hold.
Value load(Space& space, const AliasDiagram& diagram, Value holders, Tag tag);
enum class Write : std::uint8_t { certain, possible };

/// A certain write to one object replaces its edge; any other adds one.
void store(Space& space, AliasDiagram& diagram, Value holders, Tag tag, Value value, Write write, Cause cause);

/// The paper's `create`: a new object from `site`. If the site was met before, its last object joins the earlier ones.
Node create(Space& space, AliasDiagram& diagram, Fingerprint site, const Birth& birth);
/// The second half of that, for several sites at once.
void retire(Space& space, AliasDiagram& diagram, const NodeList& latest);
/// One node for any number of new objects of any class.
Node anonymous_objects(Space& space);

/// Whether the run has come to need that node.
bool has_anonymous_objects(const Space& space);

/// Code that cannot be seen ran on `operands`. Returns what it may have come by: all that they reach, or objects of
/// its own making from `site`. If it `changes`, any field that they reach may now hold any of that.
Value run_unknown(Space& space, AliasDiagram& diagram, Value operands, ir::Unknown::Effect effect, Fingerprint site,
                  Cause cause);

/// Names the one object that a value of several possible nodes is, so that its copies are known to be the same.
Value picked(Space& space, Value value);
/// `load`, picking the result and remembering it for the next look at the same field.
Value load_picked(Space& space, AliasDiagram& diagram, Value holders, Tag tag);

} // namespace lens::alias
