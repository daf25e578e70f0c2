#include "ide/aliases/graph_outside.h"

#include "alias/paths/plain_name.h"

#include <algorithm>

namespace lens::ide {
namespace {

using alias::ObjectGraph;

class Outside {
public:
    Outside(const model::Program& program, model::ClassId reader, const ObjectGraph& graph)
        : program_(program), reader_(reader), graph_(graph), shown_(graph.vertices.size()) {
        shown_.front() = true;
        for (std::size_t vertex = 0; vertex < shown_.size(); ++vertex) {
            const std::optional<alias::Path>& path = graph.vertices[vertex].on_entry;
            shown_[vertex] = shown_[vertex] || (path && path->root == alias::shared_root && path->steps.size() <= 1);
        }
        for (const ObjectGraph::Edge& edge : graph.edges) {
            shown_[edge.to] = shown_[edge.to] || !leads_to_part(edge);
        }
        show_shared_parts();
    }

    [[nodiscard]] std::vector<ObjectGraph::Edge> edges() const {
        std::vector<ObjectGraph::Edge> edges;
        for (std::size_t whole = 0; whole < shown_.size(); ++whole) {
            const std::vector<std::size_t> parts = parts_of(whole);
            for (ObjectGraph::Edge edge : graph_.edges) {
                if (shown_[edge.to] && std::ranges::find(parts, edge.from) != parts.end()) {
                    edge.tag = tag_of(edge);
                    edge.certain = edge.certain && edge.from == whole;
                    edge.from = whole;
                    edges.push_back(edge);
                }
            }
        }
        return edges;
    }

private:
    [[nodiscard]] bool is_inside(const ObjectGraph::Edge& edge) const {
        return !edge.variable && edge.field.kind != ir::Field::Kind::any &&
               alias::is_inside(program_, reader_, edge.field);
    }

    [[nodiscard]] bool leads_to_part(const ObjectGraph::Edge& edge) const {
        return is_inside(edge) && !alias::holds_an_item(edge.field);
    }

    [[nodiscard]] Symbol tag_of(const ObjectGraph::Edge& edge) const {
        if (!edge.variable && edge.field.kind == ir::Field::Kind::any) {
            return Symbol("leads to");
        }
        if (is_inside(edge)) {
            return Symbol(alias::holds_an_item(edge.field) ? "item" : "part");
        }
        return edge.tag;
    }

    /// The vertex and what it hides. Nothing if it is hidden itself.
    [[nodiscard]] std::vector<std::size_t> parts_of(std::size_t whole) const {
        std::vector<std::size_t> parts(shown_[whole] ? 1 : 0, whole);
        for (std::size_t next = 0; next < parts.size(); ++next) {
            for (const ObjectGraph::Edge& edge : graph_.edges) {
                if (edge.from == parts[next] && !shown_[edge.to] && std::ranges::find(parts, edge.to) == parts.end()) {
                    parts.push_back(edge.to);
                }
            }
        }
        return parts;
    }

    void show_shared_parts() {
        std::vector<std::size_t> wholes(shown_.size());
        for (std::size_t whole = 0; whole < shown_.size(); ++whole) {
            for (const std::size_t part : parts_of(whole)) {
                ++wholes[part];
            }
        }
        for (std::size_t vertex = 0; vertex < shown_.size(); ++vertex) {
            shown_[vertex] = shown_[vertex] || wholes[vertex] > 1;
        }
    }

    const model::Program& program_;
    model::ClassId reader_;
    const ObjectGraph& graph_;
    std::vector<bool> shown_;
};

} // namespace

ObjectGraph without_insides(const model::Program& program, model::ClassId reader, ObjectGraph graph) {
    graph.edges = Outside(program, reader, graph).edges();
    return graph;
}

} // namespace lens::ide
