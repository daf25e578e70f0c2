#include "alias/summary/application.h"

#include "alias/domain/condition.h"
#include "alias/domain/heap.h"
#include "alias/domain/walk.h"

#include <algorithm>

namespace lens::alias {

Application::Application(AnalysisContext& context, const Summary& summary, AliasDiagram& diagram, std::size_t base,
                         Fingerprint site)
    : context_(context), summary_(summary), before_{.diagram = diagram}, base_(base) {
    context.steps += 1 + (summary.vertices.size() / 4);
    for (const ir::Field& field : summary.fields) {
        tags_.push_back(context.nodes.tag(field));
    }
    for (std::size_t constant = 0; constant < constant_nodes; ++constant) {
        images_.push_back(points_to(Node(constant)));
    }
    // Fresh vertices come first, so the diagram is final by the time that any path is looked up in it.
    name_new_objects(diagram, site);
    for (const Summary::Vertex& vertex : std::span(summary.vertices).subspan(images_.size())) {
        images_.push_back(vertex.only_read && !context.keeps_reads ? no_value : image(vertex, before_));
    }
    context.accesses.clear();
}

void Application::name_new_objects(AliasDiagram& diagram, Fingerprint site) {
    Nodes& nodes = context_.nodes;
    NodeList demoted;
    for (const Summary::Vertex& vertex :
         std::span(summary_.vertices).subspan(constant_nodes, summary_.allocations.size())) {
        const AllocationSite& allocation = summary_.allocations[vertex.parent];
        const bool nameless = allocation.cls == model::no_class && !vertex.singleton && has_anonymous_objects(context_);
        if ((nodes.is_collapsed() || nameless) && !allocation.is_agent()) {
            images_.push_back(points_to(anonymous_objects(context_)));
            continue;
        }
        const auto [latest, met_before] =
            nodes.fresh(combine(combine(site, summary_.fingerprint), vertex.parent), allocation);
        images_.push_back(points_to(vertex.singleton ? latest : nodes.earlier(latest)));
        if (met_before && vertex.singleton) {
            demoted.push_back(latest);
        }
    }
    if (!demoted.empty()) {
        demote_recent(context_, diagram, demoted);
    }
}

PointsTo Application::image(const Summary::Vertex& vertex, State& state) {
    const AliasDiagram& diagram = state.diagram;
    if (vertex.parent == 0) {
        const std::size_t slot = base_ + static_cast<std::size_t>(vertex.root);
        if (vertex.root == shared_root) {
            return points_to(context_.nodes.root(shared_root));
        }
        return slot < diagram.slots.size() ? diagram.slots[slot].value : points_to(void_node);
    }
    const PointsTo parent = images_[vertex.parent];
    Move move = repeats(vertex.move) ? Move{.kind = vertex.move.kind} : Move::along(tag(vertex.move.tags[0]));
    const bool is_plain =
        parent == no_value || (parent < no_value && context_.nodes[Node(parent)].kind != NodeInfo::Kind::materialised &&
                               (diagram.edges.empty() || diagram.edges.front().tag != any_tag));
    if (!repeats(move) && (is_plain || context_.nodes.is_scalar(move.tags[0]))) {
        return load(context_, diagram, parent, move.tags[0]);
    }
    // Calls in a row, and the rounds of a loop, ask the same of diagrams that differ in scalars at most.
    state.links = state.links != 0 ? state.links : combine(fingerprint_of_links(context_, diagram), 0);
    Fingerprint key = combine(state.links, pair_key(move.kind, parent));
    for (const Tag theirs : vertex.move.listed()) {
        key = combine(key, std::uint64_t(tag(theirs)));
        if (repeats(move)) {
            move.widen(tag(theirs));
        }
    }
    const auto [found, added] = context_.images.try_emplace(key);
    if (added) {
        found->second =
            repeats(move) ? follow(context_, diagram, parent, move) : load(context_, diagram, parent, move.tags[0]);
    }
    ++context_.steps;
    return found->second;
}

PointsTo Application::image(Summary::Set set) {
    if (set.count <= 1) {
        return set.count == 0 ? no_value : images_[summary_[set].front()];
    }
    for (const auto& [first, value] : set_images_) {
        if (first == set.first) {
            return value;
        }
    }
    PointsToList values;
    for (const Summary::Index member : summary_[set]) {
        values.push_back(images_[member]);
    }
    context_.steps += 1 + (values.size() / 2);
    return set_images_.emplace_back(set.first, context_.sets.join(values)).second;
}

Application::AliasedActuals Application::aliased_actuals() {
    const auto has_wildcard = [&](PointsTo value) {
        return std::ranges::any_of(context_.sets.members(value), [&](Node n) { return context_.nodes[n].is_region(); });
    };
    for (const auto& [a, b] : summary_.assumed_distinct) {
        ++context_.steps;
        if (may_be_same(context_, before_.diagram, images_[a], images_[b])) {
            return has_wildcard(images_[a]) || has_wildcard(images_[b]) ? AliasedActuals::in_region
                                                                        : AliasedActuals::plain;
        }
    }
    return summary_.assumes_tree && has_aliases_in_summary_node() ? AliasedActuals::in_region : AliasedActuals::none;
}

/// A pattern is safe where it is still the tree that it was on entry.
bool Application::has_aliases_in_summary_node() const {
    const auto is_object = [&](Node node) { return context_.nodes[node].is_object(); };
    for (std::size_t i = constant_nodes; i < images_.size(); ++i) {
        const Summary::Vertex& vertex = summary_.vertices[i];
        const bool is_pattern = summary_.is_entry(i) && vertex.parent != 0 && repeats(vertex.move);
        if (is_pattern && !vertex.only_read &&
            (context_.nodes.entry() != Entry::distinct ||
             std::ranges::count_if(context_.sets.members(images_[i]), is_object) > 1)) {
            return true;
        }
    }
    return false;
}

absl::InlinedVector<bool, 64> Application::violated_vertices() {
    absl::InlinedVector<bool, 64> violated(images_.size());
    for (const auto& [a, b] : summary_.assumed_distinct) {
        if (!(violated[a] && violated[b]) && may_be_same(context_, before_.diagram, images_[a], images_[b])) {
            violated[a] = violated[b] = true;
        }
    }
    return violated;
}

void Application::allow_for_own_writes() {
    // What one write hands on may be what another has put there.
    constexpr int most_rounds = 3;
    for (int round = 0; round < most_rounds && meet_own_writes(); ++round) {
    }
}

bool Application::meet_own_writes() {
    violated_ = violated_vertices();
    std::optional<AliasDiagram> during;
    for (const Summary::Exit& exit : summary_.exits) {
        for (const Summary::Change& change : exit.changes) {
            const bool in_summary_node = summary_.assumes_tree && !summary_.vertices[change.holder].singleton &&
                                         summary_.is_entry(change.holder);
            if ((violated_[change.holder] || in_summary_node) && !context_.nodes.is_scalar(tag(change.tag))) {
                store(context_, during ? *during : during.emplace(before_.diagram), images_[change.holder],
                      tag(change.tag), image(change.value), Update::weak, no_cause);
            }
        }
    }
    if (!during) {
        return false;
    }
    State meanwhile{.diagram = *during};
    // A path is looked up again only where its last step may meet a write that the callee took to be elsewhere.
    absl::InlinedVector<bool, 64> grew(images_.size());
    for (std::size_t i = constant_nodes; i < images_.size(); ++i) {
        const Summary::Vertex& vertex = summary_.vertices[i];
        if (!summary_.is_entry(i) || vertex.parent == 0 || (vertex.only_read && !context_.keeps_reads)) {
            continue;
        }
        const bool meets_write =
            repeats(vertex.move) ? violated_[i] || summary_.assumes_tree : violated_[vertex.parent];
        if (meets_write || grew[vertex.parent]) {
            const PointsTo both = context_.sets.join(images_[i], image(vertex, meets_write ? meanwhile : before_));
            grew[i] = std::exchange(images_[i], both) != both;
        }
    }
    set_images_.clear();
    context_.accesses.clear();
    return std::ranges::count(grew, true) > 0;
}

bool Application::may_take(const Summary::Exit& exit) const {
    return std::ranges::all_of(exit.equalities, [&](const auto& pair) {
        return may_be_equal(context_, before_.diagram, images_[pair.first], images_[pair.second]);
    });
}

void Application::replay_reads(const AccessListener& listener) {
    if (!context_.keeps_reads) {
        return;
    }
    context_.steps += summary_.reads.size() / 4;
    for (const Summary::Read& read : summary_.reads) {
        for (const Node holder : context_.sets.members(images_[read.holder])) {
            const auto note = [&](Node node) {
                if (context_.nodes[node].is_entry() && !context_.nodes[node].scalar &&
                    context_.nodes.may_have(node, tag(read.tag))) {
                    context_.accesses.push_back({.tag = tag(read.tag), .holder = node});
                }
            };
            if (context_.nodes[holder].kind == NodeInfo::Kind::materialised) {
                std::ranges::for_each(context_.nodes.choices(holder), note);
            } else {
                note(holder);
            }
        }
        if (listener) {
            listener(read.holder, read.tag);
        }
    }
}

/// A field that seems to get its own value back may get one that the callee stored meanwhile and then replaced.
PointsTo Application::with_lost_values(const Summary::Change& change) {
    const PointsTo value = image(change.value);
    const auto gets_its_own = [&](Node holder) {
        const Node own =
            context_.nodes[holder].is_entry() ? context_.nodes.known_child(holder, tag(change.tag)) : void_node;
        return own != void_node && context_.sets.has(value, own);
    };
    if (std::ranges::none_of(context_.sets.members(images_[change.holder]), gets_its_own)) {
        return value;
    }
    const bool is_scalar = context_.nodes.is_scalar(tag(change.tag));
    return context_.sets.join(value, points_to(is_scalar ? scalar_node : anonymous_objects(context_)));
}

void Application::finish(const Summary::Exit& exit, AliasDiagram& diagram, Cause cause,
                         const AccessListener& listener) {
    for (const Summary::Change& change : exit.changes) {
        // Where two holders may be one object, the summary does not tell which of their writes came last.
        const bool is_violated = !violated_.empty() && violated_[change.holder];
        const PointsTo value = is_violated && summary_.overwrites ? with_lost_values(change) : image(change.value);
        const Update update = change.keeps || is_violated || value == no_value ? Update::weak : Update::strong;
        store(context_, diagram, images_[change.holder], tag(change.tag), value, update, cause);
        if (listener) {
            listener(change.holder, change.tag);
        }
    }
    for (const auto& [first, second] : exit.equalities) {
        const auto [a, b] = std::minmax(images_[first], images_[second]);
        const auto is_one_path = [&](PointsTo value) {
            return value < no_value && context_.nodes[Node(value)].is_entry() && context_.nodes[Node(value)].singleton;
        };
        if (a != b && is_one_path(a) && is_one_path(b)) {
            diagram.learn({.kind = Fact::Kind::equal, .a = Node(a), .b = Node(b)});
        }
    }
    diagram.slots.resize(base_);
    diagram.slots.push_back({.value = image(exit.result), .cause = cause});
}

void Application::each_written(const std::function<void(PointsTo, Tag)>& visit) {
    for (const Summary::Exit& exit : summary_.exits) {
        for (const Summary::Change& change : exit.changes) {
            visit(images_[change.holder], tag(change.tag));
        }
    }
}

} // namespace lens::alias
