// The alias diagrams at a place, in Graphviz's language: objects are ovals, and fields and variables are arrows.
//
// It is black on no background. For styling, nodes have the classes `object` and any of `root`, `created`, `many` and
// `aliased`; edges have `field` or `variable`, and `may` where the tag can lead elsewhere too.
#pragma once

#include "ide/aliases/aliases.h"

namespace lens::ide {

struct Diagram {
    std::string title; ///< `LIST.reverse, line 42`
    std::string dot;
};

/// Refuses a place outside any routine.
std::variant<Diagram, Refusal> diagram_at(const Project& project, const Place& place, alias::Entry entry,
                                          RoutineCache& cache);

} // namespace lens::ide
