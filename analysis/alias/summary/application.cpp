#include "alias/summary/application.h"

#include "alias/domain/condition.h"
#include "alias/domain/heap.h"
#include "alias/domain/walk.h"

#include <algorithm>

namespace lens::alias {

Application::Application(Space& space, const Summary& summary, AliasDiagram& diagram, std::size_t base,
                         Fingerprint site)
    : space_(space), summary_(summary), before_{.diagram = diagram}, base_(base) {
    space.steps += 1 + (summary.vertices.size() / 4);
    for (const ir::Field& field : summary.fields) {
        tags_.push_back(space.nodes.tag(field));
    }
    for (std::size_t constant = 0; constant < constant_nodes; ++constant) {
        images_.push_back(value_of(Node(constant)));
    }
    // Fresh vertices come first, so the diagram is final by the time that any path is looked up in it.
    name_new_objects(diagram, site);
    for (const Summary::Vertex& vertex : std::span(summary.vertices).subspan(images_.size())) {
        images_.push_back(vertex.only_read && !space.keeps_reads ? no_value : image(vertex, before_));
    }
    space.touches.clear();
}

void Application::name_new_objects(AliasDiagram& diagram, Fingerprint site) {
    Nodes& nodes = space_.nodes;
    NodeList retiring;
    for (const Summary::Vertex& vertex : std::span(summary_.vertices).subspan(constant_nodes, summary_.births.size())) {
        const Birth& birth = summary_.births[vertex.parent];
        const bool nameless = birth.cls == model::no_class && !vertex.single && has_anonymous_objects(space_);
        if ((nodes.is_blunt() || nameless) && !birth.is_agent()) {
            images_.push_back(value_of(anonymous_objects(space_)));
            continue;
        }
        const auto [latest, met_before] =
            nodes.fresh(combine(combine(site, summary_.fingerprint), vertex.parent), birth);
        images_.push_back(value_of(vertex.single ? latest : nodes.earlier(latest)));
        if (met_before && vertex.single) {
            retiring.push_back(latest);
        }
    }
    if (!retiring.empty()) {
        retire(space_, diagram, retiring);
    }
}

Value Application::image(const Summary::Vertex& vertex, State& state) {
    const AliasDiagram& diagram = state.diagram;
    if (vertex.parent == 0) {
        const std::size_t slot = base_ + static_cast<std::size_t>(vertex.root);
        if (vertex.root == shared_root) {
            return value_of(space_.nodes.root(shared_root));
        }
        return slot < diagram.slots.size() ? diagram.slots[slot].value : value_of(void_node);
    }
    const Value parent = images_[vertex.parent];
    Move move = repeats(vertex.move) ? Move{.kind = vertex.move.kind} : Move::along(tag(vertex.move.tags[0]));
    const bool is_plain =
        parent == no_value || (parent < no_value && space_.nodes[Node(parent)].kind != NodeInfo::Kind::pick &&
                               (diagram.edges.empty() || diagram.edges.front().tag != any_tag));
    if (!repeats(move) && (is_plain || space_.nodes.is_scalar(move.tags[0]))) {
        return load(space_, diagram, parent, move.tags[0]);
    }
    // Calls in a row, and the rounds of a loop, ask the same of diagrams that differ in scalars at most.
    state.links = state.links != 0 ? state.links : combine(fingerprint_of_links(space_, diagram), 0);
    Fingerprint key = combine(state.links, pair_key(move.kind, parent));
    for (const Tag theirs : vertex.move.listed()) {
        key = combine(key, std::uint64_t(tag(theirs)));
        if (repeats(move)) {
            move.widen(tag(theirs));
        }
    }
    const auto [found, added] = space_.images.try_emplace(key);
    if (added) {
        found->second =
            repeats(move) ? follow(space_, diagram, parent, move) : load(space_, diagram, parent, move.tags[0]);
    }
    ++space_.steps;
    return found->second;
}

Value Application::image(Summary::Set set) {
    if (set.count <= 1) {
        return set.count == 0 ? no_value : images_[summary_[set].front()];
    }
    for (const auto& [first, value] : set_images_) {
        if (first == set.first) {
            return value;
        }
    }
    ValueList values;
    for (const Summary::Index member : summary_[set]) {
        values.push_back(images_[member]);
    }
    space_.steps += 1 + (values.size() / 2);
    return set_images_.emplace_back(set.first, space_.values.unite(values)).second;
}

Application::Tangle Application::tangle() {
    const auto is_vague = [&](Value value) {
        return std::ranges::any_of(space_.values.members(value), [&](Node n) { return space_.nodes[n].is_region(); });
    };
    for (const auto& [a, b] : summary_.contested) {
        ++space_.steps;
        if (may_be_same(space_, before_.diagram, images_[a], images_[b])) {
            return is_vague(images_[a]) || is_vague(images_[b]) ? Tangle::vague : Tangle::plain;
        }
    }
    return summary_.knotted && is_knotted() ? Tangle::vague : Tangle::none;
}

/// A pattern is safe where it is still the tree that it was on entry.
bool Application::is_knotted() const {
    const auto is_object = [&](Node node) { return space_.nodes[node].is_object(); };
    for (std::size_t i = constant_nodes; i < images_.size(); ++i) {
        const Summary::Vertex& vertex = summary_.vertices[i];
        const bool is_pattern = summary_.is_entry(i) && vertex.parent != 0 && repeats(vertex.move);
        if (is_pattern && !vertex.only_read &&
            (space_.nodes.entry() != Entry::distinct ||
             std::ranges::count_if(space_.values.members(images_[i]), is_object) > 1)) {
            return true;
        }
    }
    return false;
}

absl::InlinedVector<bool, 64> Application::misled_vertices() {
    absl::InlinedVector<bool, 64> misled(images_.size());
    for (const auto& [a, b] : summary_.contested) {
        if (!(misled[a] && misled[b]) && may_be_same(space_, before_.diagram, images_[a], images_[b])) {
            misled[a] = misled[b] = true;
        }
    }
    return misled;
}

void Application::allow_for_own_writes() {
    misled_ = misled_vertices();
    std::optional<AliasDiagram> during;
    for (const Summary::Exit& exit : summary_.exits) {
        for (const Summary::Change& change : exit.changes) {
            const bool in_knot =
                summary_.knotted && !summary_.vertices[change.holder].single && summary_.is_entry(change.holder);
            if ((misled_[change.holder] || in_knot) && !space_.nodes.is_scalar(tag(change.tag))) {
                store(space_, during ? *during : during.emplace(before_.diagram), images_[change.holder],
                      tag(change.tag), image(change.value), Write::possible, no_cause);
            }
        }
    }
    if (!during) {
        return;
    }
    State meanwhile{.diagram = *during};
    // A path is looked up again only where its last step may meet a write that the callee took to be elsewhere.
    absl::InlinedVector<bool, 64> grew(images_.size());
    for (std::size_t i = constant_nodes; i < images_.size(); ++i) {
        const Summary::Vertex& vertex = summary_.vertices[i];
        if (!summary_.is_entry(i) || vertex.parent == 0 || (vertex.only_read && !space_.keeps_reads)) {
            continue;
        }
        const bool meets_write = repeats(vertex.move) ? misled_[i] || summary_.knotted : misled_[vertex.parent];
        if (meets_write || grew[vertex.parent]) {
            const Value both = space_.values.unite(images_[i], image(vertex, meets_write ? meanwhile : before_));
            grew[i] = std::exchange(images_[i], both) != both;
        }
    }
    set_images_.clear();
    space_.touches.clear();
}

bool Application::may_take(const Summary::Exit& exit) const {
    return std::ranges::all_of(exit.equalities, [&](const auto& pair) {
        return may_be_equal(space_, before_.diagram, images_[pair.first], images_[pair.second]);
    });
}

void Application::replay_reads(const Witness& witness) {
    if (!space_.keeps_reads) {
        return;
    }
    space_.steps += summary_.reads.size() / 4;
    for (const Summary::Read& read : summary_.reads) {
        for (const Node holder : space_.values.members(images_[read.holder])) {
            const auto note = [&](Node node) {
                if (space_.nodes[node].is_entry() && !space_.nodes[node].scalar &&
                    space_.nodes.may_have(node, tag(read.tag))) {
                    space_.touches.push_back({.tag = tag(read.tag), .holder = node});
                }
            };
            if (space_.nodes[holder].kind == NodeInfo::Kind::pick) {
                std::ranges::for_each(space_.nodes.choices(holder), note);
            } else {
                note(holder);
            }
        }
        if (witness) {
            witness(read.holder, read.tag);
        }
    }
}

void Application::finish(const Summary::Exit& exit, AliasDiagram& diagram, Cause cause, const Witness& witness) {
    for (const Summary::Change& change : exit.changes) {
        const Value value = image(change.value);
        // Where two holders may be one object, the summary does not tell which of their writes came last.
        const bool rivalled = !misled_.empty() && misled_[change.holder];
        const Write write = change.keeps || rivalled || value == no_value ? Write::possible : Write::certain;
        store(space_, diagram, images_[change.holder], tag(change.tag), value, write, cause);
        if (witness) {
            witness(change.holder, change.tag);
        }
    }
    for (const auto& [first, second] : exit.equalities) {
        const auto [a, b] = std::minmax(images_[first], images_[second]);
        const auto is_one_path = [&](Value value) {
            return value < no_value && space_.nodes[Node(value)].is_entry() && space_.nodes[Node(value)].single;
        };
        if (a != b && is_one_path(a) && is_one_path(b)) {
            diagram.learn({.kind = Fact::Kind::equal, .a = Node(a), .b = Node(b)});
        }
    }
    diagram.slots.resize(base_);
    diagram.slots.push_back({.value = image(exit.result), .cause = cause});
}

void Application::each_written(const std::function<void(Value, Tag)>& visit) {
    for (const Summary::Exit& exit : summary_.exits) {
        for (const Summary::Change& change : exit.changes) {
            visit(images_[change.holder], tag(change.tag));
        }
    }
}

} // namespace lens::alias
