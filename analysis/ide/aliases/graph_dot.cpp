#include "ide/aliases/graph_dot.h"

#include "ide/aliases/graph_pruning.h"
#include "ide/core/describe.h"
#include "workspace/project.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <map>
#include <set>

namespace lens::ide {
namespace {

constexpr std::string_view preamble = R"(digraph aliases {
  graph [rankdir=LR, bgcolor=transparent, fontname="Courier", fontsize=11, nodesep=0.3, ranksep=0.35];
  node [shape=ellipse, width=0.3, height=0.3, margin="0.03,0.03", fontname="Courier", fontsize=9];
  edge [fontname="Courier", fontsize=11, arrowsize=0.7];
)";

std::string dot_string(const std::string& text) {
    return "\"" + absl::StrReplaceAll(text, {{"\\", "\\\\"}, {"\"", "\\\""}}) + "\"";
}

std::string attributes_of(const model::Program& program, const PrunedGraph& graph, std::size_t index) {
    const PrunedGraph::Object& object = graph.objects[index];
    const bool root = index == 0;
    const bool aliased = std::ranges::count(graph.arrows, index, &PrunedGraph::Arrow::to) + (root ? 1 : 0) > 1;
    return absl::StrCat("label=", dot_string(object.label), ", class=\"object", root ? " root" : "",
                        object.created ? " created" : "", object.many ? " many" : "", aliased ? " aliased" : "", "\"",
                        object.many ? ", peripheries=2" : "", aliased ? ", penwidth=2" : "",
                        ", tooltip=", dot_string(class_name(program, object.cls)));
}

/// Tags that join the same two objects in the same way share an arrow.
std::string edges_of(const PrunedGraph& graph, const std::string& prefix) {
    std::map<std::tuple<std::size_t, std::size_t, bool, bool>, std::set<std::string>> shared;
    for (const PrunedGraph::Arrow& arrow : graph.arrows) {
        shared[{arrow.from, arrow.to, arrow.variable, arrow.certain}].emplace(arrow.tag.text());
    }
    std::string dot;
    for (const auto& [key, tags] : shared) {
        const auto [from, to, variable, certain] = key;
        absl::StrAppend(&dot, "    ", prefix, from, " -> ", prefix, to,
                        " [label=", dot_string(" " + absl::StrJoin(tags, ", ") + " "), ", class=\"",
                        variable ? "variable" : "field", certain ? "\"" : " may\", style=dashed", "];\n");
    }
    return dot;
}

std::string frame_of(std::span<const PrunedGraph> graphs, std::size_t index) {
    if (graphs.size() == 1) {
        return "    peripheries=0;\n";
    }
    const std::size_t total = graphs.size() - 1 + graphs.back().cases;
    const std::string title = graphs[index].cases == 1 ? absl::StrCat("Case ", index + 1, " of ", total)
                                                       : absl::StrCat("Cases ", index + 1, " to ", total, ", merged");
    return "    label=" + dot_string(title) + "; labeljust=l; style=\"rounded,dotted\";\n";
}

std::string dot_of(const model::Program& program, std::span<const PrunedGraph> graphs) {
    std::string dot(preamble);
    if (graphs.empty()) {
        dot += "  none [shape=plaintext, fontsize=11, label=\"No run gets here\"];\n";
    }
    // From left to right, Graphviz stacks clusters from the bottom up.
    for (std::size_t i = graphs.size(); i-- > 0;) {
        const std::string prefix = absl::StrCat("d", i + 1, "_");
        absl::StrAppend(&dot, "  subgraph cluster_", i + 1, " {\n", frame_of(graphs, i));
        for (std::size_t object = 0; object < graphs[i].objects.size(); ++object) {
            absl::StrAppend(&dot, "    ", prefix, object, " [", attributes_of(program, graphs[i], object), "];\n");
        }
        dot += edges_of(graphs[i], prefix) + "  }\n";
    }
    return dot + "}\n";
}

} // namespace

std::variant<Diagram, Refusal> diagram_at(const Project& project, const Place& place, alias::Entry entry,
                                          RoutineCache& cache) {
    const auto located = point_in_routine(project, place, cache);
    if (const auto* refusal = std::get_if<Refusal>(&located)) {
        return *refusal;
    }
    const auto& point = std::get<Point>(located);
    ProbedRoutine& routine = *cache.last;
    return Diagram{.title = absl::StrCat(full_name(project.program(), routine.declaration()), ", line ",
                                         project.file(place.path)->lines().line_of(place.offset) + 1),
                   .dot = dot_of(project.program(), pruned_graphs_at(routine, point, entry))};
}

} // namespace lens::ide
