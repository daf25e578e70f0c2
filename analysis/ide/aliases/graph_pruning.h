// Alias diagrams made fit to look at: without objects that no path leads to, without repeats, and few in number.
#pragma once

#include "ide/aliases/probed_routine.h"

#include <string>

namespace lens::ide {

struct PrunedGraph {
    struct Object {
        std::string label; ///< `Current`, `old first.right` or `new CELL`.
        model::ClassId cls = model::no_class;
        bool created = false;
        bool many = false;

        friend bool operator==(const Object&, const Object&) = default;
    };
    struct Arrow {
        std::size_t from = 0, to = 0;
        bool variable = false;
        bool certain = true;
        Symbol tag;

        friend bool operator==(const Arrow&, const Arrow&) = default;
    };

    std::vector<Object> objects; ///< `Current` first.
    std::vector<Arrow> arrows;
    std::size_t cases = 1; ///< Above 1, it is the union of that many diagrams.

    friend bool operator==(const PrunedGraph&, const PrunedGraph&) = default;
};

/// The simplest first. Past the first few, all the others are merged into one, so no alias is left out.
std::vector<PrunedGraph> pruned_graphs_at(ProbedRoutine& routine, const Point& point, alias::Entry entry);

} // namespace lens::ide
