#include "ide/aliases/graph_pruning.h"

#include "ide/aliases/graph_outside.h"

#include <algorithm>
#include <map>

namespace lens::ide {
namespace {

using alias::ObjectGraph;

constexpr std::size_t most_graphs = 4;

std::string label_on_entry(const alias::PlainName& name) {
    std::string whole = name.text == "Current" ? name.text : "old " + name.text;
    switch (name.kind) {
    case alias::PlainName::Kind::itself:
        return whole;
    case alias::PlainName::Kind::part:
        return "part of " + whole;
    case alias::PlainName::Kind::item:
        return "item of " + whole;
    case alias::PlainName::Kind::beyond:
        break;
    }
    return name.text.empty() ? "beyond once results" : "beyond " + whole;
}

PrunedGraph::Object object_of(ProbedRoutine& routine, const Point& point, const ObjectGraph::Vertex& vertex) {
    PrunedGraph::Object object{.cls = vertex.cls, .created = !vertex.on_entry, .many = vertex.many};
    if (object.created) {
        const std::string name(routine.program().name(vertex.cls).text());
        object.label = name.empty() ? "new" : "new " + name;
    } else if (*vertex.on_entry == alias::Path{.root = alias::shared_root}) {
        object.label = "once results";
    } else if (!routine.spellings(point, *vertex.on_entry).empty()) {
        object.label = label_on_entry(routine.plain_name(point, *vertex.on_entry));
    }
    return object;
}

/// An arrow that is there twice is certain only if both are.
void add_arrow(PrunedGraph& pruned, const PrunedGraph::Arrow& arrow) {
    const auto same = std::ranges::find_if(pruned.arrows, [&](const PrunedGraph::Arrow& other) {
        return other.from == arrow.from && other.to == arrow.to && other.tag == arrow.tag;
    });
    if (same == pruned.arrows.end()) {
        pruned.arrows.push_back(arrow);
    } else {
        same->certain = same->certain && arrow.certain;
    }
}

PrunedGraph pruned_graph_of(ProbedRoutine& routine, const Point& point, ObjectGraph graph) {
    std::ranges::stable_sort(graph.edges, {}, [](const ObjectGraph::Edge& edge) { return edge.tag.text(); });
    PrunedGraph pruned{.objects = {object_of(routine, point, graph.vertices.front())}};
    std::vector<std::size_t> reached{0};
    for (std::size_t i = 1; i < graph.vertices.size(); ++i) {
        const std::optional<alias::Path>& path = graph.vertices[i].on_entry;
        if (path && path->root == alias::shared_root && path->steps.size() <= 1) {
            reached.push_back(i);
            pruned.objects.push_back(object_of(routine, point, graph.vertices[i]));
        }
    }
    for (std::size_t from = 0; from < reached.size(); ++from) {
        for (const ObjectGraph::Edge& edge : graph.edges) {
            if (edge.from != reached[from]) {
                continue;
            }
            const auto to = static_cast<std::size_t>(std::ranges::find(reached, edge.to) - reached.begin());
            if (to == reached.size()) {
                reached.push_back(edge.to);
                pruned.objects.push_back(object_of(routine, point, graph.vertices[edge.to]));
            }
            add_arrow(pruned,
                      {.from = from, .to = to, .variable = edge.variable, .certain = edge.certain, .tag = edge.tag});
        }
    }
    return pruned;
}

/// Objects with one label become one.
PrunedGraph union_of(std::span<const PrunedGraph> pruned_graphs) {
    PrunedGraph all{.cases = pruned_graphs.size()};
    std::map<std::tuple<std::size_t, std::size_t, Symbol>, std::size_t> certain_in;
    for (const PrunedGraph& pruned : pruned_graphs) {
        std::vector<std::size_t> places;
        for (const PrunedGraph::Object& object : pruned.objects) {
            const auto place = static_cast<std::size_t>(
                std::ranges::find(all.objects, object.label, &PrunedGraph::Object::label) - all.objects.begin());
            if (place == all.objects.size()) {
                all.objects.push_back(object);
            }
            all.objects[place].many |= object.many || std::ranges::find(places, place) != places.end();
            places.push_back(place);
        }
        for (PrunedGraph::Arrow arrow : pruned.arrows) {
            arrow.from = places[arrow.from];
            arrow.to = places[arrow.to];
            certain_in[{arrow.from, arrow.to, arrow.tag}] += arrow.certain ? 1 : 0;
            add_arrow(all, arrow);
        }
    }
    for (PrunedGraph::Arrow& arrow : all.arrows) {
        arrow.certain = arrow.certain && certain_in[{arrow.from, arrow.to, arrow.tag}] == pruned_graphs.size();
    }
    return all;
}

} // namespace

std::vector<PrunedGraph> pruned_graphs_at(ProbedRoutine& routine, const Point& point, alias::Entry entry) {
    std::vector<PrunedGraph> pruned_graphs;
    for (ObjectGraph& graph : routine.probe(point, entry).object_graphs(point.address)) {
        PrunedGraph pruned =
            pruned_graph_of(routine, point, without_insides(routine.program(), routine.site().cls, std::move(graph)));
        if (std::ranges::find(pruned_graphs, pruned) == pruned_graphs.end()) {
            pruned_graphs.push_back(std::move(pruned));
        }
    }
    std::ranges::stable_sort(pruned_graphs, {}, [](const PrunedGraph& pruned) { return pruned.arrows.size(); });
    if (pruned_graphs.size() > most_graphs) {
        pruned_graphs[most_graphs - 1] = union_of(std::span(pruned_graphs).subspan(most_graphs - 1));
        pruned_graphs.resize(most_graphs);
    }
    return pruned_graphs;
}

} // namespace lens::ide
