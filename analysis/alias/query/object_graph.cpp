#include "alias/query/object_graph.h"

#include "alias/domain/heap.h"
#include "alias/query/diagram_view.h"

#include <algorithm>

namespace lens::alias {
namespace {

class Painter {
public:
    Painter(Space& space, const View& view) : space_(space), view_(view) {}

    Picture paint(std::span<const ir::Variable> variables) && {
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
                const NodeList holders = view_.objects(value_of(edge.holder));
                const auto is_shown = [&](Node node) {
                    return space_.nodes[node].is_entry() || vertices_.contains(node);
                };
                if (view_.objects(edge.value).empty() || std::ranges::none_of(holders, is_shown)) {
                    return false;
                }
                for (const Node holder : holders) {
                    const bool certain = !edge.keeps && holders.size() == 1;
                    draw(vertex(holder), {.tag = space_.nodes.field(edge.tag).name, .certain = certain}, edge.value);
                }
                return true;
            });
        }
        return std::move(picture_);
    }

private:
    void draw(std::size_t from, Picture::Edge edge, Value value) {
        const NodeList targets = view_.objects(value);
        edge.from = from;
        edge.certain = edge.certain && targets.size() == 1 && !space_.values.has(value, void_node);
        for (const Node target : targets) {
            edge.to = vertex(target);
            picture_.edges.push_back(edge);
        }
    }

    std::size_t vertex(Node node) {
        const auto [found, added] = vertices_.try_emplace(node, picture_.vertices.size());
        const std::size_t number = found->second;
        if (added) {
            const NodeInfo info = space_.nodes[node];
            picture_.vertices.push_back({.cls = info.cls, .many = !info.single});
            if (info.is_entry()) {
                picture_.vertices.back().on_entry = space_.nodes.path(node);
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
            const Symbol name = space_.nodes.field(tag).name;
            if (written == nullptr || written->keeps) {
                const std::size_t from = vertex(info.parent);
                picture_.edges.push_back({.from = from, .to = number, .tag = name, .certain = written == nullptr});
            }
            if (repeats(info.move)) {
                picture_.edges.push_back({.from = number, .to = number, .tag = name, .certain = false});
            }
        }
    }

    Space& space_;
    const View& view_;
    Picture picture_;
    absl::flat_hash_map<Node, std::size_t> vertices_;
};

} // namespace

Picture picture_of(Space& space, const View& view, std::span<const ir::Variable> variables) {
    return Painter(space, view).paint(variables);
}

} // namespace lens::alias
