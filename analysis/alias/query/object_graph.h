// One alias diagram as plain vertices and edges, for drawing.
#pragma once

#include "alias/paths/path.h"

#include <optional>
#include <span>
#include <vector>

namespace lens::alias {

class DiagramView;
struct AnalysisContext;

/// Vertex 0 is `Current`.
struct ObjectGraph {
    struct Vertex {
        std::optional<Path> on_entry; ///< Absent for an object that the routine created.
        model::ClassId cls = model::no_class;
        bool many = false; ///< Stands for any number of objects.
    };
    struct Edge {
        std::size_t from = 0, to = 0;
        Symbol tag;          ///< A field or, as in the paper, a variable, which leaves vertex 0.
        bool certain = true; ///< The tag leads nowhere else.
        bool variable = false;
        ir::Field field; ///< Unless it is a variable.
    };
    std::vector<Vertex> vertices;
    std::vector<Edge> edges;
};

/// The diagram as the paper draws it.
ObjectGraph object_graph_of(AnalysisContext& context, const DiagramView& view, std::span<const ir::Variable> variables);

} // namespace lens::alias
