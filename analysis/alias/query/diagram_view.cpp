#include "alias/query/diagram_view.h"

#include "alias/domain/condition.h"
#include "alias/domain/heap.h"
#include "alias/paths/pattern.h"
#include "alias/domain/walk.h"
#include "alias/summary/widening.h"
#include "ir/fields.h"

#include <algorithm>

namespace lens::alias {
namespace {

/// Other names of a holder add nothing that its own aliases do not tell.
constexpr std::size_t most_names_of_a_holder = 3;
constexpr std::size_t most_names = 1000;
constexpr std::size_t most_cases = 8;
constexpr unsigned most_picks_settled = 2;

} // namespace

NodeList View::objects(Value value) const {
    NodeList all;
    for (const Node member : space_->values.members(value)) {
        if (may_be_attached(diagram_, member)) {
            std::ranges::copy_if(space_->nodes.choices(member), std::back_inserter(all), [&](Node choice) {
                return space_->nodes[choice].is_object() && !diagram_.knows(Fact::cut(member, choice));
            });
        }
    }
    return all;
}

View::Reading View::read(const Path& path) {
    const Fingerprint key = key_of(path);
    const auto known = readings_.find(key);
    return known != readings_.end() ? known->second : readings_[key] = evaluate(path);
}

View::Reading View::evaluate(const Path& path) {
    Space& space = *space_;
    Reading reading;
    if (path.root == shared_root) {
        reading.value = value_of(space.nodes.root(shared_root));
    } else if (std::size_t(path.root) < diagram_.slots.size()) {
        Slot& slot = diagram_.slots[std::size_t(path.root)];
        slot.value = picked(space, slot.value);
        reading = {slot.value, slot.cause};
    }
    for (const Step& step : path.steps) {
        const Value holders = space.values.filter(reading.value, [&](Node n) { return may_be_attached(diagram_, n); });
        const Move move = space.nodes.move(step);
        if (repeats(move)) {
            reading.value = follow(space, diagram_, holders, move);
            continue;
        }
        for (const Edge& edge : diagram_.edges_of(move.tags[0])) {
            if (edge.value != no_value && may_be_same(space, diagram_, value_of(edge.holder), holders)) {
                reading.cause = edge.cause;
            }
        }
        reading.value = load_picked(space, diagram_, holders, move.tags[0]);
    }
    space.touches.clear();
    return reading;
}

View::Verdict View::compare(const Path& a, const Path& b) {
    const Value first = read(a).value;
    const Value second = read(b).value;
    if (first == no_value || second == no_value) {
        return Verdict::unevaluable;
    }
    if (objects(first).empty() || objects(second).empty()) {
        return objects(first).empty() && objects(second).empty() ? Verdict::both_void : Verdict::apart;
    }
    if (first == second && first < no_value && space_->nodes[Node(first)].single) {
        return Verdict::same;
    }
    const NodeList others = objects(second);
    const auto meets_second = [&](Node node) {
        return std::ranges::any_of(others, [&](Node other) {
            return may_be_same(*space_, diagram_, node, other) &&
                   may_be_same(*space_, diagram_, value_of(node), second) &&
                   may_be_same(*space_, diagram_, first, value_of(other));
        });
    };
    const bool meet =
        may_be_same(*space_, diagram_, first, second) && std::ranges::any_of(objects(first), meets_second);
    return meet && !is_parted_by_tree(a, b) && !is_parted_in_each_case(a, b) ? Verdict::maybe : Verdict::apart;
}

/// The first object on both ways that may be any of a few nodes; else `void_node`.
Node View::shared_pick(const Path& a, const Path& b) {
    const auto picks_on = [&](const Path& path) {
        NodeList picks;
        for (Path start{.root = path.root};; start.steps.push_back(path.steps[start.steps.size()])) {
            const Value value = read(start).value;
            const std::size_t choices = value < no_value ? objects(value).size() : 0;
            if (choices > 1 && choices <= most_cases) {
                picks.push_back(Node(value));
            }
            if (start.steps.size() == path.steps.size()) {
                return picks;
            }
        }
    };
    const NodeList first = picks_on(a);
    const NodeList second = picks_on(b);
    const auto shared = std::ranges::find_first_of(first, second);
    return shared != first.end() ? *shared : void_node;
}

View& View::case_of(Node pick, Node choice) {
    std::shared_ptr<View>& known = cases_[pair_key(pick, choice)];
    if (!known) {
        known = std::make_shared<View>(*space_, diagram_, variables_);
        known->settled_ = settled_ + 1;
        bind(*space_, known->diagram_, space_->nodes[choice].single ? choice : space_->nodes.pick({choice}), pick);
    }
    return *known;
}

/// Where `x` is `p` or `q`, and `p.next` is `q`, `x.next` may be what `x` may be, but never at once.
bool View::is_parted_in_each_case(const Path& a, const Path& b) {
    const Node pick =
        settled_ < most_picks_settled && diagram_.edges_of(any_tag).empty() ? shared_pick(a, b) : void_node;
    return pick != void_node && std::ranges::all_of(objects(value_of(pick)), [&](Node choice) {
               return case_of(pick, choice).compare(a, b) < Verdict::maybe;
           });
}

bool View::is_as_on_entry(const Path& field) {
    const Step& step = field.steps.back();
    if (repeats(step) || step.fields.front().kind != ir::Field::Kind::attribute) {
        return false;
    }
    const Value holders = read(holder_of(field)).value;
    const auto may_hit = [&](const Edge& edge) {
        return may_be_same(*space_, diagram_, value_of(edge.holder), holders);
    };
    return std::ranges::none_of(diagram_.edges_of(space_->nodes.tag(step.fields.front())), may_hit) &&
           std::ranges::none_of(diagram_.edges_of(any_tag), may_hit);
}

/// With nothing aliased on entry, the fields that nobody wrote form a tree. They lead from two objects to two, and
/// never back to where they start, however little is known of that object.
bool View::is_parted_by_tree(const Path& a, const Path& b) {
    if (space_->nodes.entry() != Entry::distinct) {
        return false;
    }
    if (!a.steps.empty() && !b.steps.empty() && a.steps.back() == b.steps.back() && is_as_on_entry(a) &&
        is_as_on_entry(b)) {
        return compare(holder_of(a), holder_of(b)) < Verdict::maybe;
    }
    const auto lies_below = [&](Path lower, const Path& upper) {
        const Value top = read(upper).value;
        while (!lower.steps.empty() && is_as_on_entry(lower)) {
            lower.steps.pop_back();
            if (top < no_value && space_->nodes[Node(top)].single && read(lower).value == top) {
                return true;
            }
        }
        return false;
    };
    return is_exact(a) && is_exact(b) && (lies_below(a, b) || lies_below(b, a));
}

bool View::proves_distinct(const Path& a, const Path& b) {
    const Verdict verdict = compare(a, b);
    if (verdict != Verdict::apart) {
        return verdict == Verdict::unevaluable;
    }
    const Value first = read(a).value;
    const Value second = read(b).value;
    const auto may_be_nothing = [&](Value value) {
        return std::ranges::any_of(space_->values.members(value),
                                   [&](Node n) { return may_be_void(*space_, diagram_, n); });
    };
    const bool cut = first < no_value && second < no_value && diagram_.knows(Fact::cut(Node(first), Node(second)));
    return cut || !may_be_nothing(first) || !may_be_nothing(second);
}

/// A name that leads to the node, or to an entry node above it followed by the rest of its path.
std::vector<Path> View::names_of(std::span<const Name> names, Node node) {
    Nodes& nodes = space_->nodes;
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
void View::name_edge(const Edge& edge, std::vector<Name>& named) {
    std::vector<Path> holders;
    for (const Node holder : objects(value_of(edge.holder))) {
        for (Path& path : names_of(names_, holder)) {
            if (std::ranges::find(holders, path) == holders.end() &&
                may_be_same(*space_, diagram_, read(path).value, value_of(edge.holder))) {
                holders.push_back(std::move(path));
            }
        }
    }
    std::ranges::stable_sort(holders, {}, [](const Path& path) { return path.steps.size(); });
    holders.resize(std::min(holders.size(), most_names_of_a_holder));
    const ir::Field field = space_->nodes.field(edge.tag);
    const bool chains =
        !space_->nodes[edge.holder].single && may_be_same(*space_, diagram_, edge.value, value_of(edge.holder));
    for (Path& holder : holders) {
        const bool chained =
            !holder.steps.empty() && repeats(holder.steps.back()) && meet(holder.steps.back(), Step::of(field));
        if (chains && !chained && edge.tag != any_tag) {
            holder.steps.push_back({.kind = Step::Kind::repeat, .fields = {field}});
        }
        named.push_back({chains && edge.tag != any_tag ? holder : holder + field, objects(edge.value)});
    }
}

const std::vector<View::Name>& View::names() {
    if (!names_.empty()) {
        return names_;
    }
    for (const ir::Var variable : variables_) {
        names_.push_back({{.root = variable}, objects(diagram_.slots[std::size_t(variable)].value)});
    }
    names_.push_back({{.root = shared_root}, {space_->nodes.root(shared_root)}});
    std::vector<Edge> unnamed;
    std::ranges::copy_if(diagram_.edges, std::back_inserter(unnamed),
                         [&](const Edge& e) { return !objects(e.value).empty(); });
    for (const Fact& fact : diagram_.facts) {
        if (fact.kind == Fact::Kind::holds && space_->nodes[fact.b].is_entry()) {
            unnamed.push_back({.tag = fact.tag, .holder = fact.a, .value = value_of(fact.b)});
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

std::vector<Path> View::nearest_names_and_regions(Value value) {
    Nodes& nodes = space_->nodes;
    std::vector<Path> found{Path{.root = shared_root} + ir::any_field()};
    for (const ir::Var variable : variables_) {
        const Path name{.root = variable};
        const Value held = read(name).value;
        found.insert(found.end(), {name, name + ir::any_field()});
        for (const Edge& edge : diagram_.edges) {
            const bool is_near =
                variable == ir::current ? may_be_same(*space_, diagram_, edge.value, value) : edge.value == value;
            if (value_of(edge.holder) == held && edge.tag != any_tag && is_near) {
                found.push_back(name + nodes.field(edge.tag));
            }
        }
        for (const Fact& fact : diagram_.facts) {
            if (fact.kind == Fact::Kind::holds && value_of(fact.a) == held && value_of(fact.b) == value) {
                found.push_back(name + nodes.field(fact.tag));
            }
        }
    }
    for (const Node node : objects(value)) {
        if (nodes[node].is_entry() && nodes[node].single) {
            found.push_back(nodes.path(node));
        }
    }
    return found;
}

std::vector<Path> View::names_like(const Path& path) {
    const Value value = read(path).value;
    const NodeList all = objects(value);
    const auto is_region = [&](Node node) { return space_->nodes[node].is_region(); };
    if (blurs_operands(*space_, diagram_) && std::ranges::any_of(all, is_region)) {
        return nearest_names_and_regions(value);
    }
    std::vector<Path> found;
    for (const Node node : all) {
        std::ranges::move(names_of(names(), node), std::back_inserter(found));
        if (found.size() > most_names) {
            return nearest_names_and_regions(value);
        }
    }
    return found;
}

bool View::has_written(const Step& step) {
    const Move move = space_->nodes.move(step);
    return std::ranges::any_of(diagram_.edges, [&](const Edge& edge) { return move.takes(edge.tag); });
}

std::vector<Path> View::written_places() {
    std::vector<Path> places;
    for (const Name& name : names()) {
        if (!name.nodes.empty() && name.path != Path{.root = shared_root}) {
            places.push_back(name.path);
        }
    }
    return places;
}

} // namespace lens::alias
