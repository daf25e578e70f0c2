#include "checks/hazards/items.h"

#include "syntax/tree/walk.h"

#include <algorithm>
#include <vector>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

bool is_same(Node a, Node b) {
    return a.kind() == b.kind() && a.symbol() == b.symbol() && a.value() == b.value() &&
           std::equal(a.begin(), a.end(), b.begin(), b.end(), is_same);
}

/// By custom a command takes the value first, as in `put (v, i)`.
std::vector<Node> indexes_of(Node access, bool writes) {
    const bool assigns = access.is(Kind::assigner_call);
    const Node arguments = (assigns ? access[Slot::target] : access)[Slot::arguments];
    std::vector<Node> indexes(arguments.begin(), arguments.end());
    if (writes && !assigns && !access.is(Kind::bracket) && !indexes.empty()) {
        indexes.erase(indexes.begin());
    }
    return indexes;
}

/// Whether `index` is `other`, or that plus something, as where items are added after those that are there.
bool keeps_ahead_of(Node index, Node other) {
    return is_same(index, other) ||
           (index.op() == syntax::Operator::plus &&
            (keeps_ahead_of(index[Slot::left], other) || keeps_ahead_of(index[Slot::right], other))) ||
           (index.op() == syntax::Operator::minus && keeps_ahead_of(index[Slot::left], other));
}

bool share_a_name(Node a, Node b) {
    return any_node(a, [&](Node name) {
        return name.is(Kind::name) && syntax::operator_of(name.symbol().text()) == syntax::Operator::free &&
               any_node(b, [&](Node other) { return is_same(name, other); });
    });
}

} // namespace

bool hits_same_item(Node write, Node later, bool later_writes, Timing timing) {
    const std::vector<Node> written = indexes_of(write, true);
    const std::vector<Node> used = indexes_of(later, later_writes);
    if (written.empty() || written.size() != used.size()) {
        return false;
    }
    if (timing == Timing::same_turn) {
        return std::ranges::equal(written, used, is_same);
    }
    // Both move with the loop, but not in step.
    return !std::ranges::equal(written, used, keeps_ahead_of) && std::ranges::any_of(written, [&](Node a) {
        return std::ranges::any_of(used, [&](Node b) { return share_a_name(a, b); });
    });
}

} // namespace lens::checks
