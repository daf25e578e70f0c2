#include "alias/domain/nodes.h"

#include "alias/domain/sharing.h"
#include "alias/paths/pattern.h"
#include "base/sorted.h"
#include "ir/fields.h"
#include "ir/layout.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::alias {

Nodes::Nodes(const Classes& classes, const Limits& limits, Entry entry, const LazySharing* sharing)
    : classes_(classes), limits_(limits), program_(classes.program()), entry_(entry), sharing_(sharing),
      boolean_(program_.kernel(model::Kernel::boolean)) {
    infos_.reserve(64);
    infos_.resize(constant_nodes, {.scalar = true});
    infos_.front().scalar = false;
    fields_.reserve(16);
    fields_.push_back(ir::any_field());
    owners_.reserve(16);
    owners_.push_back(model::no_class);
}

Fingerprint Nodes::rank(model::ClassId cls) const {
    return cls == model::no_class ? 0 : program_.rank(cls);
}

Tag Nodes::tag(const ir::Field& field) {
    if (field.kind == ir::Field::Kind::any) {
        return any_tag;
    }
    const auto [found, added] = tags_.try_emplace(field.id, Tag(fields_.size()));
    if (added) {
        fields_.push_back(field);
        owners_.push_back(classes_.owner(field));
    }
    return found->second;
}

Move Nodes::move(const Step& step) {
    if (step.kind == Step::Kind::anything) {
        return {};
    }
    Move made = Move::along(tag(step.fields.front()));
    if (repeats(step)) {
        for (const ir::Field& each : step.fields) {
            made.widen(tag(each));
        }
    }
    return made;
}

Step Nodes::step(const Move& move) const {
    Step made{.kind = move.kind};
    for (const Tag each : move.listed()) {
        made.fields.push_back(field(each));
    }
    std::ranges::sort(made.fields, {}, &ir::Field::id);
    return made;
}

Node Nodes::add(const NodeInfo& info) {
    infos_.push_back(info);
    return Node(infos_.size() - 1);
}

Node Nodes::root(ir::Var var, model::ClassId cls, ir::Content content) {
    for (const Node known : roots_) {
        if ((*this)[known].root == var) {
            return known;
        }
    }
    return roots_.emplace_back(add({.kind = NodeInfo::Kind::entry,
                                    .singleton = true,
                                    .scalar = content == ir::Content::scalar,
                                    .root = var,
                                    .cls = cls,
                                    .stem = Node(size())}));
}

Node Nodes::add_step(Node parent, const Move& move) {
    const NodeInfo& above = (*this)[parent];
    NodeInfo info{.kind = NodeInfo::Kind::entry,
                  .summary_path = above.summary_path || repeats(move),
                  .depth = static_cast<std::uint8_t>(above.depth + 1),
                  .root = above.root,
                  .first = above.depth > 0 || repeats(move) ? above.first : move.tags[0],
                  .move = move,
                  .parent = parent,
                  .tags = above.tags};
    info.stem = info.summary_path ? above.stem : Node(size());
    for (const Tag each : move.listed()) {
        info.tags |= 1U << (static_cast<unsigned>(each) % 32U);
    }
    info.tags |= move.kind == Step::Kind::anything ? ~0U : 0U;
    if (!repeats(move)) {
        const ir::Field& last = field(move.tags[0]);
        info.singleton = above.singleton && last.kind != ir::Field::Kind::items;
        info.scalar = last.content == ir::Content::scalar;
        info.flat = last.flat;
        info.cls = last.holds;
        info.exact = above.root == shared_root && above.depth == 0 && ir::is_constant_string(program_, last);
    } else if (move.count > 0 &&
               std::ranges::all_of(move.listed(), [&](Tag each) { return field(each).holds == above.cls; })) {
        info.cls = above.cls;
    }
    return add(info);
}

Node Nodes::extend(Node parent, const Move& move) {
    if (move.kind == Step::Kind::anything) {
        if ((*this)[parent].detail == 0) {
            const Node region = add_step(parent, move);
            infos_[static_cast<std::size_t>(parent)].detail = static_cast<std::uint32_t>(region);
        }
        return Node((*this)[parent].detail);
    }
    Node& known = repeats(move) ? repeats_[{parent, move}] : children_[pair_key(parent, move.tags[0])];
    if (known == void_node) {
        known = add_step(parent, move);
    }
    return known;
}

Node Nodes::known_child(Node holder, Tag tag) const {
    const auto found = children_.find(pair_key(holder, tag));
    return found == children_.end() ? void_node : found->second;
}

bool Nodes::is_roomy() const {
    return ended_ || size() < (precision_ == Precision::deep ? limits_.paths.nodes_when_deep : limits_.paths.nodes);
}

bool Nodes::stays_exact(const NodeInfo& path, unsigned more_steps) const {
    return precision_ == Precision::deep && is_roomy() && !path.summary_path &&
           path.depth + more_steps <= limits_.paths.kept_when_deep;
}

Node Nodes::child(Node holder, Tag tag) {
    const NodeInfo& info = (*this)[holder];
    if (is_scalar(tag)) {
        return info.singleton ? extend(holder, Move::along(tag)) : scalar_node;
    }
    if (info.flat) {
        return scalar_node;
    }
    if (tag == any_tag) {
        return region(holder);
    }
    const bool stays = info.depth > 0 && repeats(info.move) && info.move.takes(tag);
    if (is_collapsed() && (info.depth > 0 || info.root == shared_root)) {
        return stays ? holder : region(holder);
    }
    const bool can_extend = !info.summary_path || (is_roomy() && !info.is_region());
    if ((!folding_ || stays_exact(info, 1)) && can_extend && info.depth < limits_.paths.length) {
        return extend(holder, Move::along(tag));
    }
    if (const Node known = stays ? void_node : known_child(holder, tag); known != void_node) {
        return known;
    }
    return ending_in(stays ? holder : fold(holder, Move::along(tag)), tag);
}

/// `(left|right)*.left` is never its own start, nor any path that ends in `right`. `left.left*` needs no more.
Node Nodes::ending_in(Node folded, Tag tag) {
    const NodeInfo& info = (*this)[folded];
    if (info.move.kind != Step::Kind::repeat ||
        (info.move.count == 1 && (*this)[info.parent].move == Move::along(tag))) {
        return folded;
    }
    return is_roomy() ? extend(folded, Move::along(tag)) : folded;
}

Node Nodes::beyond(Node from, Move repeat) {
    if (is_collapsed()) {
        from = prefix(from, (*this)[from].root == shared_root ? 0 : 1);
        repeat = Move();
    }
    if ((*this)[from].flat) {
        return from;
    }
    if (repeat.kind == Step::Kind::anything) {
        return extend(prefix(from, limits_.paths.length_in_fixpoint), repeat);
    }
    while ((*this)[from].depth > 0 && repeats((*this)[from].move)) {
        repeat.widen((*this)[from].move);
        from = (*this)[from].parent;
    }
    return repeat.kind == Step::Kind::anything ? region(from) : fold(from, repeat);
}

/// Whether `move` goes round the structure that `step` entered: by the same field, or by another of the same class,
/// as `left` and `right` do in a tree.
bool Nodes::recurs(const NodeInfo& step, const Move& move) const {
    if (meet(step.move, move)) {
        return true;
    }
    const model::ClassId cls = step.cls;
    return cls != model::no_class && cls == (*this)[step.parent].cls &&
           std::ranges::any_of(move.listed(), [&](Tag each) { return field(each).holds == cls; });
}

/// `first.right` and `right` give `first.right.right*`, which is never `first`. A walk by several fields has many
/// such variants, so once nodes are many it gets the plainer `root.(left|right)*`.
Node Nodes::fold(Node from, const Move& move) {
    Move walked = move;
    walked.widen(move);
    Node start = void_node;
    Move loop;
    for (Node node = from; (*this)[node].depth > 0; node = (*this)[node].parent) {
        const NodeInfo& info = (*this)[node];
        const bool found = recurs(info, move);
        walked.widen(info.move);
        if (found) {
            const bool keeps_first_step = !repeats(info.move) && (walked.count == 1 || is_roomy());
            std::tie(start, loop) = std::pair(keeps_first_step ? node : info.parent, walked);
            if (stays_exact(info, 0)) {
                break;
            }
        }
    }
    if (start == void_node) {
        const bool fits = (*this)[from].depth < (folding_ ? limits_.paths.length_in_fixpoint : limits_.paths.length);
        return fits ? extend(from, move) : region(prefix(from, limits_.paths.kept_when_cut));
    }
    return loop.kind == Step::Kind::anything ? region(start) : extend(start, loop);
}

Node Nodes::prefix(Node node, unsigned depth) const {
    for (node = (*this)[node].stem; (*this)[node].depth > depth;) {
        node = (*this)[node].parent;
    }
    return node;
}

std::pair<Node, bool> Nodes::fresh(Fingerprint site, const AllocationSite& allocation) {
    const auto [found, added] = sites_.try_emplace(site);
    if (added) {
        NodeInfo info{.kind = NodeInfo::Kind::fresh,
                      .exact = allocation.exact,
                      .cls = allocation.cls,
                      .detail = std::uint32_t(allocations_.size())};
        allocations_.push_back(allocation);
        has_agents_ = has_agents_ || allocation.is_agent();
        info.parent = add(info);
        info.singleton = true;
        found->second = add(info);
    }
    return {found->second, !added};
}

Node Nodes::materialised(NodeList choices) {
    // One among other materialised nodes has the choices of them all. With repeats, the list could double at each join.
    sort_unique(choices);
    const auto [found, added] = choice_numbers_.try_emplace(choices, std::uint32_t(choices_.size()));
    if (added) {
        choices_.push_back(std::move(choices));
    }
    return add(
        {.kind = NodeInfo::Kind::materialised, .singleton = true, .parent = Node(size()), .detail = found->second});
}

Node Nodes::rematerialised(Node materialised, const NodeList& choices) {
    const Node original = (*this)[materialised].parent;
    Fingerprint key = combine(0, static_cast<std::uint64_t>(original));
    for (const Node choice : choices) {
        key = combine(key, static_cast<std::uint64_t>(choice));
    }
    const auto [found, added] = sites_.try_emplace(key);
    if (added) {
        found->second = this->materialised(choices);
        infos_.back().parent = original;
    }
    return found->second;
}

NodeList Nodes::choices(Node node) const {
    return (*this)[node].kind == NodeInfo::Kind::materialised ? choices_[(*this)[node].detail] : NodeList{node};
}

Nodes::Moves Nodes::moves(Node entry) const {
    Moves all((*this)[entry].depth);
    for (std::size_t i = all.size(); i-- > 0; entry = (*this)[entry].parent) {
        all[i] = (*this)[entry].move;
    }
    return all;
}

Path Nodes::path(Node entry) const {
    Path made{.root = (*this)[entry].root};
    made.steps.reserve((*this)[entry].depth);
    for (const Move& each : moves(entry)) {
        made.steps.push_back(step(each));
    }
    return made;
}

bool Nodes::intersect(Node a, Node b) const {
    if ((*this)[a].starts_apart_from((*this)[b])) {
        return false;
    }
    if (a == b || (!(*this)[a].summary_path && !(*this)[b].summary_path)) {
        return a == b;
    }
    if (!(*this)[a].summary_path || !(*this)[b].summary_path) {
        return covers(a, b) || covers(b, a);
    }
    // Up to its first repeat, each must lie on the way to the other.
    const Node above_a = (*this)[a].stem;
    const Node above_b = prefix(b, (*this)[above_a].depth);
    if (prefix(above_a, (*this)[above_b].depth) != above_b) {
        return false;
    }
    const Move& last_a = (*this)[a].move;
    const Move& last_b = (*this)[b].move;
    return (repeats(last_a) || repeats(last_b) || last_a == last_b) && pattern::intersect<Move>(moves(a), moves(b));
}

bool Nodes::pattern_covers(Node whole, Node part) const {
    const NodeInfo& wide = (*this)[whole];
    const NodeInfo& narrow = (*this)[part];
    if (narrow.scalar || (narrow.tags & ~wide.tags) != 0 || (!repeats(wide.move) && wide.move != narrow.move) ||
        prefix(part, (*this)[wide.stem].depth) != wide.stem) {
        return false;
    }
    if (wide.parent != wide.stem) {
        return pattern::covers<Move>(moves(whole), moves(part));
    }
    for (; part != wide.stem && !wide.is_region(); part = (*this)[part].parent) {
        if (!includes(wide.move, (*this)[part].move)) {
            return false;
        }
    }
    return true;
}

bool Nodes::may_conform(Node node, model::ClassId cls) const {
    const NodeInfo& info = (*this)[node];
    if (info.exact && cls != model::no_class) {
        return program_.conforms(info.cls, cls) || !program_.missing_ancestor(info.cls).empty();
    }
    return info.cls == cls || program_.may_share_object(info.cls, cls);
}

bool Nodes::entries_overlap(Node a, Node b) const {
    if (intersect(a, b)) {
        return true;
    }
    if (entry_ == Entry::distinct || !may_conform(a, (*this)[b].cls)) {
        return false;
    }
    if (entry_ == Entry::any) {
        const auto imaginary = [&](Node node) { return (*this)[node].root == shared_root && (*this)[node].depth == 0; };
        return !imaginary(a) && !imaginary(b);
    }
    const auto is_within_class = [&](const NodeInfo& node) {
        return node.root == ir::current || (node.root == shared_root && node.depth > 0);
    };
    return is_within_class((*this)[a]) && is_within_class((*this)[b]) && (*sharing_)().may_be_same(path(a), path(b));
}

bool Nodes::materialised_overlap(Node a, Node b) {
    if ((*this)[a].kind != NodeInfo::Kind::materialised) {
        std::swap(a, b);
    }
    // Materialised nodes are many, but their lists of choices are few.
    const auto number = [&](Node node) {
        constexpr std::uint32_t of_choices = 0x80000000U;
        return (*this)[node].kind == NodeInfo::Kind::materialised ? of_choices | (*this)[node].detail
                                                                  : std::uint32_t(node);
    };
    const std::uint64_t key = pair_key(number(a), number(b));
    if (const auto known = overlaps_.find(key); known != overlaps_.end()) {
        return known->second;
    }
    const bool found =
        std::ranges::any_of(choices_[(*this)[a].detail], [&](Node choice) { return overlap(choice, b); });
    return overlaps_[key] = found;
}

bool Nodes::paths_overlap(Node a, Node b) {
    const NodeInfo& first = (*this)[a];
    const NodeInfo& second = (*this)[b];
    if (first.scalar || second.scalar) {
        return false;
    }
    if (entry_ == Entry::distinct &&
        (!first.summary_path || !second.summary_path || (first.is_region() && second.is_region()))) {
        return covers(a, b) || covers(b, a);
    }
    const auto [found, added] = overlaps_.try_emplace(pair_key(std::min(a, b), std::max(a, b)));
    if (added) {
        found->second = entries_overlap(a, b);
    }
    return found->second;
}

} // namespace lens::alias
