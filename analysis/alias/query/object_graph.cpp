#include "alias/query/object_graph.h"

#include "alias/domain/heap.h"
#include "alias/query/diagram_view.h"

#include <algorithm>

namespace lens::alias {
namespace {

class Painter {
public:
    Painter(AnalysisContext& context, const DiagramView& view) : context_(context), view_(view) {}

    ObjectGraph paint(std::span<const ir::Variable> variables) && {
        const AliasDiagram& diagram = view_.diagram();
        vertex(view_.objects(diagram.slots.front().value).front());
        for (const ir::Var variable : view_.variables().subspan(1)) {
            const Symbol name = variables[std::size_t(variable)].name;
            draw(0, {.tag = name, .variable = true}, diagram.slots[std::size_t(variable)].value);
        }
        // A fresh holder is drawn only once something leads to it.
        std::vector<Edge> undrawn = diagram.edges;
        for (std::size_t before = 0; before != undrawn.size();) {
            before = undrawn.size();
            std::erase_if(undrawn, [&](const Edge& edge) {
                const NodeList holders = view_.objects(points_to(edge.holder));
                const auto is_shown = [&](Node node) {
                    return context_.nodes[node].is_entry() || vertices_.contains(node);
                };
                if (view_.objects(edge.value).empty() || std::ranges::none_of(holders, is_shown)) {
                    return false;
                }
                const ir::Field field = context_.nodes.field(edge.tag);
                for (const Node holder : holders) {
                    const bool certain = !edge.keeps && holders.size() == 1;
                    draw(vertex(holder), {.tag = field.name, .certain = certain, .field = field}, edge.value);
                }
                return true;
            });
        }
        return std::move(graph_);
    }

private:
    void draw(std::size_t from, ObjectGraph::Edge edge, PointsTo value) {
        const NodeList targets = view_.objects(value);
        edge.from = from;
        edge.certain = edge.certain && targets.size() == 1 && !context_.sets.has(value, void_node);
        for (const Node target : targets) {
            edge.to = vertex(target);
            graph_.edges.push_back(edge);
        }
    }

    std::size_t vertex(Node node) {
        const auto [found, added] = vertices_.try_emplace(node, graph_.vertices.size());
        const std::size_t number = found->second;
        if (added) {
            const NodeInfo info = context_.nodes[node];
            graph_.vertices.push_back({.cls = info.cls, .many = !info.singleton});
            if (info.is_entry()) {
                graph_.vertices.back().on_entry = context_.nodes.path(node);
                draw_entry_edges(number, info);
            }
        }
        return number;
    }

    /// The edges by which an entry node was reached, unless the routine has replaced them.
    void draw_entry_edges(std::size_t number, const NodeInfo& info) {
        if (info.depth == 0 || (info.depth == 1 && info.root == shared_root)) {
            return;
        }
        const std::array<Tag, 1> whichever{any_tag};
        for (const Tag tag : info.move.count > 0 ? info.move.listed() : std::span<const Tag>(whichever)) {
            const Edge* written = view_.diagram().find(info.parent, tag);
            const ir::Field field = context_.nodes.field(tag);
            if (written == nullptr || written->keeps) {
                const std::size_t from = vertex(info.parent);
                graph_.edges.push_back(
                    {.from = from, .to = number, .tag = field.name, .certain = written == nullptr, .field = field});
            }
            if (repeats(info.move)) {
                graph_.edges.push_back(
                    {.from = number, .to = number, .tag = field.name, .certain = false, .field = field});
            }
        }
    }

    AnalysisContext& context_;
    const DiagramView& view_;
    ObjectGraph graph_;
    absl::flat_hash_map<Node, std::size_t> vertices_;
};

} // namespace

ObjectGraph object_graph_of(AnalysisContext& context, const DiagramView& view,
                            std::span<const ir::Variable> variables) {
    return Painter(context, view).paint(variables);
}

} // namespace lens::alias
