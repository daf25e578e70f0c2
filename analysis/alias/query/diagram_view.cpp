#include "alias/query/diagram_view.h"

#include "alias/domain/condition.h"
#include "alias/domain/heap.h"
#include "alias/domain/walk.h"
#include "alias/paths/pattern.h"
#include "alias/summary/widening.h"
#include "ir/fields.h"

#include <algorithm>

namespace lens::alias {

NodeList DiagramView::objects(PointsTo value) const {
    NodeList all;
    for (const Node member : context_->sets.members(value)) {
        if (may_be_attached(diagram_, member)) {
            std::ranges::copy_if(context_->nodes.choices(member), std::back_inserter(all), [&](Node choice) {
                return context_->nodes[choice].is_object() && !diagram_.knows(Fact::cut(member, choice));
            });
        }
    }
    return all;
}

DiagramView::Evaluation DiagramView::read(const Path& path) {
    const Fingerprint key = key_of(path);
    const auto known = evaluations_.find(key);
    return known != evaluations_.end() ? known->second : evaluations_[key] = evaluate(path);
}

DiagramView::Evaluation DiagramView::evaluate(const Path& path) {
    AnalysisContext& context = *context_;
    Evaluation evaluation;
    if (path.root == shared_root) {
        evaluation.value = points_to(context.nodes.root(shared_root));
    } else if (std::size_t(path.root) < diagram_.slots.size()) {
        Slot& slot = diagram_.slots[std::size_t(path.root)];
        slot.value = materialise(context, slot.value);
        evaluation = {slot.value, slot.cause};
    }
    for (const Step& step : path.steps) {
        const PointsTo holders =
            context.sets.filter(evaluation.value, [&](Node n) { return may_be_attached(diagram_, n); });
        const Move move = context.nodes.move(step);
        if (repeats(move)) {
            evaluation.value = follow(context, diagram_, holders, move);
            continue;
        }
        for (const Edge& edge : diagram_.edges_of(move.tags[0])) {
            if (edge.value != no_value && may_be_same(context, diagram_, points_to(edge.holder), holders)) {
                evaluation.cause = edge.cause;
            }
        }
        evaluation.value = load_materialised(context, diagram_, holders, move.tags[0]);
    }
    context.accesses.clear();
    return evaluation;
}

DiagramView::Verdict DiagramView::compare(const Path& a, const Path& b) {
    const PointsTo first = read(a).value;
    const PointsTo second = read(b).value;
    if (first == no_value || second == no_value) {
        return Verdict::unevaluable;
    }
    if (objects(first).empty() || objects(second).empty()) {
        return objects(first).empty() && objects(second).empty() ? Verdict::both_void : Verdict::apart;
    }
    if (first == second && first < no_value && context_->nodes[Node(first)].singleton) {
        return Verdict::same;
    }
    const NodeList others = objects(second);
    const auto meets_second = [&](Node node) {
        return std::ranges::any_of(others, [&](Node other) {
            return may_be_same(*context_, diagram_, node, other) &&
                   may_be_same(*context_, diagram_, points_to(node), second) &&
                   may_be_same(*context_, diagram_, first, points_to(other));
        });
    };
    const bool meet =
        may_be_same(*context_, diagram_, first, second) && std::ranges::any_of(objects(first), meets_second);
    return meet && !is_parted_by_tree(a, b) && !is_parted_in_each_case(a, b) ? Verdict::maybe : Verdict::apart;
}

/// The first object on both ways that may be any of a few nodes; else `void_node`.
Node DiagramView::shared_materialised(const Path& a, const Path& b) {
    const auto materialised_on = [&](const Path& path) {
        NodeList materialises;
        for (Path start{.root = path.root};; start.steps.push_back(path.steps[start.steps.size()])) {
            const PointsTo value = read(start).value;
            const std::size_t choices = value < no_value ? objects(value).size() : 0;
            if (choices > 1 && choices <= context_->limits.queries.cases) {
                materialises.push_back(Node(value));
            }
            if (start.steps.size() == path.steps.size()) {
                return materialises;
            }
        }
    };
    const NodeList first = materialised_on(a);
    const NodeList second = materialised_on(b);
    const auto shared = std::ranges::find_first_of(first, second);
    return shared != first.end() ? *shared : void_node;
}

DiagramView& DiagramView::case_of(Node materialised, Node choice) {
    std::shared_ptr<DiagramView>& known = cases_[pair_key(materialised, choice)];
    if (!known) {
        known = std::make_shared<DiagramView>(*context_, diagram_, variables_);
        known->settled_ = settled_ + 1;
        bind(*context_, known->diagram_,
             context_->nodes[choice].singleton ? choice : context_->nodes.materialised({choice}), materialised);
    }
    return *known;
}

/// Where `x` is `p` or `q`, and `p.next` is `q`, `x.next` may be what `x` may be, but never at once.
bool DiagramView::is_parted_in_each_case(const Path& a, const Path& b) {
    const Node materialised = settled_ < context_->limits.queries.case_splits && diagram_.edges_of(any_tag).empty()
                                  ? shared_materialised(a, b)
                                  : void_node;
    return materialised != void_node && std::ranges::all_of(objects(points_to(materialised)), [&](Node choice) {
               return case_of(materialised, choice).compare(a, b) < Verdict::maybe;
           });
}

bool DiagramView::is_as_on_entry(const Path& field) {
    const Step& step = field.steps.back();
    if (repeats(step) || step.fields.front().kind != ir::Field::Kind::attribute) {
        return false;
    }
    const PointsTo holders = read(holder_of(field)).value;
    const auto may_hit = [&](const Edge& edge) {
        return may_be_same(*context_, diagram_, points_to(edge.holder), holders);
    };
    return std::ranges::none_of(diagram_.edges_of(context_->nodes.tag(step.fields.front())), may_hit) &&
           std::ranges::none_of(diagram_.edges_of(any_tag), may_hit);
}

/// With nothing aliased on entry, the fields that nobody wrote form a tree. They lead from two objects to two, and
/// never back to where they start, however little is known of that object.
bool DiagramView::is_parted_by_tree(const Path& a, const Path& b) {
    if (context_->nodes.entry() != Entry::distinct) {
        return false;
    }
    if (!a.steps.empty() && !b.steps.empty() && a.steps.back() == b.steps.back() && is_as_on_entry(a) &&
        is_as_on_entry(b)) {
        return compare(holder_of(a), holder_of(b)) < Verdict::maybe;
    }
    const auto lies_below = [&](Path lower, const Path& upper) {
        const PointsTo top = read(upper).value;
        while (!lower.steps.empty() && is_as_on_entry(lower)) {
            lower.steps.pop_back();
            if (top < no_value && context_->nodes[Node(top)].singleton && read(lower).value == top) {
                return true;
            }
        }
        return false;
    };
    return is_exact(a) && is_exact(b) && (lies_below(a, b) || lies_below(b, a));
}

bool DiagramView::proves_distinct(const Path& a, const Path& b) {
    const Verdict verdict = compare(a, b);
    if (verdict != Verdict::apart) {
        return verdict == Verdict::unevaluable;
    }
    const PointsTo first = read(a).value;
    const PointsTo second = read(b).value;
    const auto may_be_nothing = [&](PointsTo value) {
        return std::ranges::any_of(context_->sets.members(value),
                                   [&](Node n) { return may_be_void(*context_, diagram_, n); });
    };
    const bool cut = first < no_value && second < no_value && diagram_.knows(Fact::cut(Node(first), Node(second)));
    return cut || !may_be_nothing(first) || !may_be_nothing(second);
}

/// A name that leads to the node, or to an entry node above it followed by the rest of its path.
std::vector<Path> DiagramView::names_of(std::span<const Name> names, Node node) {
    Nodes& nodes = context_->nodes;
    const Path whole = nodes[node].is_entry() ? nodes.path(node) : Path();
    std::vector<Path> found;
    for (const Name& name : names) {
        pattern::Positions positions = 0;
        for (const Node named : name.nodes) {
            positions |= nodes.overlap(named, node) ? pattern::bit(whole.steps.size()) : 0;
            if (nodes[node].is_entry() && nodes[named].is_entry() && nodes[named].root == whole.root) {
                positions |= pattern::positions_after<Step>(nodes.path(named).steps, whole.steps);
            }
        }
        for (std::size_t i = whole.steps.size() + 1; i-- > 0;) {
            if ((positions & pattern::bit(i)) != 0) {
                Path& path = found.emplace_back(name.path);
                path.steps.insert(path.steps.end(), whole.steps.begin() + std::ptrdiff_t(i), whole.steps.end());
            }
        }
    }
    return found;
}

/// Names the field that `edge` stands for, by the shortest names of its holder that still lead there.
void DiagramView::name_edge(const Edge& edge, std::vector<Name>& named) {
    std::vector<Path> holders;
    for (const Node holder : objects(points_to(edge.holder))) {
        for (Path& path : names_of(names_, holder)) {
            if (std::ranges::find(holders, path) == holders.end() &&
                may_be_same(*context_, diagram_, read(path).value, points_to(edge.holder))) {
                holders.push_back(std::move(path));
            }
        }
    }
    std::ranges::stable_sort(holders, {}, [](const Path& path) { return path.steps.size(); });
    holders.resize(std::min(holders.size(), context_->limits.queries.names_of_a_holder));
    const ir::Field field = context_->nodes.field(edge.tag);
    const bool chains =
        !context_->nodes[edge.holder].singleton && may_be_same(*context_, diagram_, edge.value, points_to(edge.holder));
    for (Path& holder : holders) {
        const bool chained =
            !holder.steps.empty() && repeats(holder.steps.back()) && meet(holder.steps.back(), Step::of(field));
        if (chains && !chained && edge.tag != any_tag) {
            holder.steps.push_back({.kind = Step::Kind::repeat, .fields = {field}});
        }
        named.push_back({chains && edge.tag != any_tag ? holder : holder + field, objects(edge.value)});
    }
}

const std::vector<DiagramView::Name>& DiagramView::names() {
    if (!names_.empty()) {
        return names_;
    }
    for (const ir::Var variable : variables_) {
        names_.push_back({{.root = variable}, objects(diagram_.slots[std::size_t(variable)].value)});
    }
    names_.push_back({{.root = shared_root}, {context_->nodes.root(shared_root)}});
    std::vector<Edge> unnamed;
    std::ranges::copy_if(diagram_.edges, std::back_inserter(unnamed),
                         [&](const Edge& e) { return !objects(e.value).empty(); });
    for (const Fact& fact : diagram_.facts) {
        if (fact.kind == Fact::Kind::holds && context_->nodes[fact.b].is_entry()) {
            unnamed.push_back({.tag = fact.tag, .holder = fact.a, .value = points_to(fact.b)});
        }
    }
    for (std::size_t before = 0; before != unnamed.size();) {
        before = unnamed.size();
        std::vector<Name> named;
        std::erase_if(unnamed, [&](const Edge& edge) {
            const std::size_t count = named.size();
            name_edge(edge, named);
            return named.size() > count;
        });
        std::ranges::move(named, std::back_inserter(names_));
    }
    return names_;
}

std::vector<Path> DiagramView::nearest_names_and_regions(PointsTo value) {
    Nodes& nodes = context_->nodes;
    std::vector<Path> found{Path{.root = shared_root} + ir::any_field()};
    for (const ir::Var variable : variables_) {
        const Path name{.root = variable};
        const PointsTo held = read(name).value;
        found.insert(found.end(), {name, name + ir::any_field()});
        for (const Edge& edge : diagram_.edges) {
            const bool is_near =
                variable == ir::current ? may_be_same(*context_, diagram_, edge.value, value) : edge.value == value;
            if (points_to(edge.holder) == held && edge.tag != any_tag && is_near) {
                found.push_back(name + nodes.field(edge.tag));
            }
        }
        for (const Fact& fact : diagram_.facts) {
            if (fact.kind == Fact::Kind::holds && points_to(fact.a) == held && points_to(fact.b) == value) {
                found.push_back(name + nodes.field(fact.tag));
            }
        }
    }
    for (const Node node : objects(value)) {
        if (nodes[node].is_entry() && nodes[node].singleton) {
            found.push_back(nodes.path(node));
        }
    }
    return found;
}

std::vector<Path> DiagramView::names_like(const Path& path) {
    const PointsTo value = read(path).value;
    const NodeList all = objects(value);
    const auto is_region = [&](Node node) { return context_->nodes[node].is_region(); };
    if (havocs_operands(*context_, diagram_) && std::ranges::any_of(all, is_region)) {
        return nearest_names_and_regions(value);
    }
    std::vector<Path> found;
    for (const Node node : all) {
        std::ranges::move(names_of(names(), node), std::back_inserter(found));
        if (found.size() > context_->limits.queries.names) {
            return nearest_names_and_regions(value);
        }
    }
    return found;
}

bool DiagramView::has_written(const Step& step) {
    const Move move = context_->nodes.move(step);
    return std::ranges::any_of(diagram_.edges, [&](const Edge& edge) { return move.takes(edge.tag); });
}

std::vector<Path> DiagramView::written_places() {
    std::vector<Path> places;
    for (const Name& name : names()) {
        if (!name.nodes.empty() && name.path != Path{.root = shared_root}) {
            places.push_back(name.path);
        }
    }
    return places;
}

} // namespace lens::alias
