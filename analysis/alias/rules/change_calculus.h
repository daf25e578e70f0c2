// The change calculus of the paper's section 4: the fields whose value a routine may change.
//
// It needs no pass of its own. A diagram lists just the edges that were written, so the rules of the alias calculus
// carry the changes along, and at an exit they are the edges that leave entry nodes.
//
//   t := s            (r / Current) . t       `store` adds the edge to each node that the holder may be
//   p ; q             the union               an edge stays until its field gets the entry value back
//   then p else q     the union               `join` keeps the edges of both
//   loop p            the union of all powers `Calculus::fixpoint`
//   x.call f (l)      (r / x) . f's changes   `Application::finish` makes the callee's writes on the caller's nodes
//
// Unlike the paper, it names a field by its path on entry, and leaves out the objects that the routine creates.
#pragma once

#include "alias/summary/summary.h"

#include <vector>

namespace lens::alias {

/// The fields that may hold another value on exit. That none is missing is the paper's condition C2.
[[nodiscard]] std::vector<Path> changed_fields(const Summary& summary);
/// Those of them that no region stands for, though one may cover them.
[[nodiscard]] std::vector<Path> named_changes(const Summary& summary);
/// Those that are written, and hold their entry value again on every exit. `changed` is `changed_fields`.
[[nodiscard]] std::vector<Path> restored_fields(const Summary& summary, std::span<const Path> changed);
/// Those whose entry value may be read.
[[nodiscard]] std::vector<Path> read_fields(const Summary& summary);

/// The agents of the entry state that it calls as unknown code, if it skips such calls.
[[nodiscard]] std::vector<Path> called_agents(const Summary& summary);

} // namespace lens::alias
