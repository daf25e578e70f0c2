#include "ide/aliases/graph_pruning.h"

#include <algorithm>
#include <map>

namespace lens::ide {
namespace {

using alias::Picture;

constexpr std::size_t most_drawings = 4;

Drawing::Object object_of(ProbedRoutine& routine, const Point& point, const Picture::Vertex& vertex) {
    Drawing::Object object{.cls = vertex.cls, .created = !vertex.on_entry, .many = vertex.many};
    if (object.created) {
        const std::string name(routine.program().name(vertex.cls).text());
        object.label = name.empty() ? "new" : "new " + name;
    } else if (*vertex.on_entry == alias::Path{.root = alias::shared_root}) {
        object.label = "once results";
    } else if (const std::vector<std::string> spelt = routine.spellings(point, *vertex.on_entry); !spelt.empty()) {
        object.label = spelt.back() == "Current" ? spelt.back() : "old " + spelt.back();
    }
    return object;
}

/// An arrow that is there twice is certain only if both are.
void add_arrow(Drawing& drawing, const Drawing::Arrow& arrow) {
    const auto same = std::ranges::find_if(drawing.arrows, [&](const Drawing::Arrow& other) {
        return other.from == arrow.from && other.to == arrow.to && other.tag == arrow.tag;
    });
    if (same == drawing.arrows.end()) {
        drawing.arrows.push_back(arrow);
    } else {
        same->certain = same->certain && arrow.certain;
    }
}

Drawing drawing_of(ProbedRoutine& routine, const Point& point, Picture picture) {
    std::ranges::stable_sort(picture.edges, {}, [](const Picture::Edge& edge) { return edge.tag.text(); });
    Drawing drawing{.objects = {object_of(routine, point, picture.vertices.front())}};
    std::vector<std::size_t> reached{0};
    for (std::size_t i = 1; i < picture.vertices.size(); ++i) {
        const std::optional<alias::Path>& path = picture.vertices[i].on_entry;
        if (path && path->root == alias::shared_root && path->steps.size() <= 1) {
            reached.push_back(i);
            drawing.objects.push_back(object_of(routine, point, picture.vertices[i]));
        }
    }
    for (std::size_t from = 0; from < reached.size(); ++from) {
        for (const Picture::Edge& edge : picture.edges) {
            if (edge.from != reached[from]) {
                continue;
            }
            const auto to = static_cast<std::size_t>(std::ranges::find(reached, edge.to) - reached.begin());
            if (to == reached.size()) {
                reached.push_back(edge.to);
                drawing.objects.push_back(object_of(routine, point, picture.vertices[edge.to]));
            }
            add_arrow(drawing,
                      {.from = from, .to = to, .variable = edge.variable, .certain = edge.certain, .tag = edge.tag});
        }
    }
    return drawing;
}

/// Objects with one label become one.
Drawing union_of(std::span<const Drawing> drawings) {
    Drawing all{.cases = drawings.size()};
    std::map<std::tuple<std::size_t, std::size_t, Symbol>, std::size_t> certain_in;
    for (const Drawing& drawing : drawings) {
        std::vector<std::size_t> places;
        for (const Drawing::Object& object : drawing.objects) {
            const auto place = static_cast<std::size_t>(
                std::ranges::find(all.objects, object.label, &Drawing::Object::label) - all.objects.begin());
            if (place == all.objects.size()) {
                all.objects.push_back(object);
            }
            all.objects[place].many |= object.many || std::ranges::find(places, place) != places.end();
            places.push_back(place);
        }
        for (Drawing::Arrow arrow : drawing.arrows) {
            arrow.from = places[arrow.from];
            arrow.to = places[arrow.to];
            certain_in[{arrow.from, arrow.to, arrow.tag}] += arrow.certain ? 1 : 0;
            add_arrow(all, arrow);
        }
    }
    for (Drawing::Arrow& arrow : all.arrows) {
        arrow.certain = arrow.certain && certain_in[{arrow.from, arrow.to, arrow.tag}] == drawings.size();
    }
    return all;
}

} // namespace

std::vector<Drawing> drawings_at(ProbedRoutine& routine, const Point& point, alias::Entry entry) {
    std::vector<Drawing> drawings;
    for (Picture& picture : routine.probe(point, entry).pictures(point.address)) {
        Drawing drawing = drawing_of(routine, point, std::move(picture));
        if (std::ranges::find(drawings, drawing) == drawings.end()) {
            drawings.push_back(std::move(drawing));
        }
    }
    std::ranges::stable_sort(drawings, {}, [](const Drawing& drawing) { return drawing.arrows.size(); });
    if (drawings.size() > most_drawings) {
        drawings[most_drawings - 1] = union_of(std::span(drawings).subspan(most_drawings - 1));
        drawings.resize(most_drawings);
    }
    return drawings;
}

} // namespace lens::ide
