#include "alias/domain/condition.h"

#include "alias/domain/heap.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::alias {
namespace {

using Test = ir::Branch::Test;

/// Keeps the nodes of a slot that pass. A slot with no value, as from a callee not yet solved, passes every test.
template <typename Keep> bool narrow(Space& space, AliasDiagram& diagram, std::size_t slot, Keep keep) {
    Value& value = diagram.slots[slot].value;
    if (value == no_value) {
        return true;
    }
    value = space.values.filter(value, keep);
    return value != no_value;
}

/// The one object that the slot holds, or `void_node`.
Node sole_object(const Space& space, const AliasDiagram& diagram, std::size_t slot) {
    const Value value = diagram.slots[slot].value;
    return value < no_value ? space.values.single_object(value) : void_node;
}

bool assume_attached(Space& space, AliasDiagram& diagram, std::size_t slot, Learning learning) {
    if (!narrow(space, diagram, slot, [&](Node node) { return may_be_attached(diagram, node); })) {
        return false;
    }
    const Node node = sole_object(space, diagram, slot);
    if (learning == Learning::cuts_and_binds && node != void_node) {
        diagram.learn(Fact::cut(void_node, node));
    }
    return true;
}

bool assume_void(Space& space, AliasDiagram& diagram, std::size_t slot, Learning learning) {
    if (!narrow(space, diagram, slot, [&](Node node) { return may_be_void(space, diagram, node); })) {
        return false;
    }
    // A single entry node stays, so that storing it back still counts as restoring its field.
    const Node node = sole_object(space, diagram, slot);
    if (node == void_node) {
        diagram.slots[slot].value = value_of(void_node);
    } else if (learning == Learning::cuts_and_binds || (space.nodes[node].is_entry() && space.nodes[node].depth == 0)) {
        diagram.learn({.kind = Fact::Kind::is_void, .a = node});
    }
    return true;
}

bool may_equal(Space& space, const AliasDiagram& diagram, Node a, Node b) {
    if (diagram.knows(Fact::cut(a, b))) {
        return false;
    }
    if (may_be_void(space, diagram, a) && may_be_void(space, diagram, b)) {
        return true;
    }
    // An entry node may be a scalar, where its type is a formal generic.
    const auto is_unmade = [&](Node node) {
        return std::ranges::any_of(space.nodes.choices(node),
                                   [&](Node choice) { return choice != void_node && !space.nodes[choice].is_fresh(); });
    };
    return space.nodes.overlap(a, b) || (is_unmade(a) && is_unmade(b));
}

/// A pick gives way to a real node, and a longer path to a shorter one.
void bind_either_way(Space& space, AliasDiagram& diagram, Node a, Node b) {
    const auto weight = [&](Node node) {
        const NodeInfo& info = space.nodes[node];
        return std::tuple(info.kind == NodeInfo::Kind::pick, info.depth, info.root, node);
    };
    const Node kept = weight(a) < weight(b) ? a : b;
    const Node lost = kept == a ? b : a;
    if (!space.nodes[kept].is_fresh() || space.nodes[lost].kind == NodeInfo::Kind::pick) {
        bind(space, diagram, kept, lost);
    }
}

bool assume_same(Space& space, AliasDiagram& diagram, const Condition& condition, Learning learning) {
    const auto narrow_to = [&](std::size_t slot, Value other) {
        return other == no_value || narrow(space, diagram, slot, [&](Node node) {
                   return std::ranges::any_of(space.values.members(other),
                                              [&](Node each) { return may_equal(space, diagram, node, each); });
               });
    };
    if (!narrow_to(condition.a, diagram.slots[condition.b].value) ||
        !narrow_to(condition.b, diagram.slots[condition.a].value)) {
        return false;
    }
    const Node a = sole_object(space, diagram, condition.a);
    const Node b = sole_object(space, diagram, condition.b);
    if (learning == Learning::cuts_and_binds && a != b && a != void_node && b != void_node) {
        const auto is_fresh = [&](Node node) { return space.nodes[node].is_fresh(); };
        const auto may_be_fresh = [&](Node node) { return std::ranges::any_of(space.nodes.choices(node), is_fresh); };
        if (space.nodes.overlap(a, b) || (!may_be_fresh(a) && !may_be_fresh(b))) {
            bind_either_way(space, diagram, a, b);
        }
    } else if (a != b && space.nodes[a].is_entry() && space.nodes[b].is_entry()) {
        diagram.learn({.kind = Fact::Kind::equal, .a = std::min(a, b), .b = std::max(a, b)});
    }
    return true;
}

/// The paper's `cut`. It leaves `a.e` and `b.e` alone, since two objects can hold the same `e`.
bool assume_different(Space& space, AliasDiagram& diagram, const Condition& condition, Learning learning) {
    const auto exclude = [&](std::size_t slot, std::size_t other) {
        if (diagram.slots[other].value == value_of(void_node)) {
            return assume_attached(space, diagram, slot, learning);
        }
        const Node node = sole_object(space, diagram, other);
        // Two reads of one entry field can differ for a caller whose aliases let a write come between them.
        const bool unsure = learning == Learning::for_any_caller && space.nodes[node].depth > 0;
        return node == void_node || unsure || narrow(space, diagram, slot, [&](Node each) { return each != node; });
    };
    if (!exclude(condition.a, condition.b) || !exclude(condition.b, condition.a)) {
        return false;
    }
    const Node a = sole_object(space, diagram, condition.a);
    const Node b = sole_object(space, diagram, condition.b);
    if (learning != Learning::for_any_caller && a != b && a != void_node && b != void_node) {
        diagram.learn(Fact::cut(a, b));
    }
    return true;
}

} // namespace

void bind(Space& space, AliasDiagram& diagram, Node kept, Node lost) {
    std::vector<Fact> facts;
    for (Fact fact : diagram.facts) {
        if (fact.a == lost || fact.b == lost) {
            fact.a = fact.a == lost ? kept : fact.a;
            fact.b = fact.b == lost ? kept : fact.b;
            facts.push_back(fact.kind == Fact::Kind::cut ? Fact::cut(fact.a, fact.b) : fact);
        }
    }
    const NodeInfo info = space.nodes[lost];
    if (info.is_entry() && info.depth > 0 &&
        load(space, diagram, value_of(info.parent), info.move.tags[0]) == value_of(lost)) {
        facts.push_back({.kind = Fact::Kind::holds, .tag = info.move.tags[0], .a = info.parent, .b = kept});
    }
    // Where both have an edge for a field, each has already taken in the later writes of the other.
    rename(space, diagram, [&](Node node) { return node == lost ? kept : node; }, Renamed::any);
    for (const Fact& fact : facts) {
        diagram.learn(fact);
    }
}

bool may_be_equal(Space& space, const AliasDiagram& diagram, Value a, Value b) {
    return a == no_value || b == no_value || std::ranges::any_of(space.values.members(a), [&](Node x) {
               return std::ranges::any_of(space.values.members(b),
                                          [&](Node y) { return may_equal(space, diagram, x, y); });
           });
}

bool may_be_void(const Space& space, const AliasDiagram& diagram, Node node) {
    if (diagram.knows(Fact::cut(void_node, node))) {
        return false;
    }
    return std::ranges::any_of(space.nodes.choices(node), [&](Node choice) {
        const NodeInfo& info = space.nodes[choice];
        // The default of a formal generic is void here, and equals a scalar where the actual is expanded.
        return !info.is_object() || (info.is_entry() && (info.root != ir::current || info.depth > 0));
    });
}

bool may_be_attached(const AliasDiagram& diagram, Node node) {
    return node != void_node && !diagram.knows({.kind = Fact::Kind::is_void, .a = node});
}

bool assume_holds(Space& space, AliasDiagram& diagram, const Condition& condition, Learning learning) {
    switch (condition.test) {
    case Test::either:
        return true;
    case Test::truth:
        return diagram.slots[condition.a].value != value_of(false_node);
    case Test::same:
        if (diagram.slots[condition.a].value == value_of(void_node)) {
            return assume_void(space, diagram, condition.b, learning);
        }
        if (diagram.slots[condition.b].value == value_of(void_node)) {
            return assume_void(space, diagram, condition.a, learning);
        }
        return assume_same(space, diagram, condition, learning);
    case Test::attached:
        return assume_attached(space, diagram, condition.a, learning);
    case Test::conforms:
    case Test::may_conform:
        return assume_attached(space, diagram, condition.a, learning) &&
               narrow(space, diagram, condition.a, [&](Node node) {
                   return std::ranges::any_of(space.nodes.choices(node), [&](Node choice) {
                       return choice != void_node && space.nodes.may_conform(choice, condition.type);
                   });
               });
    }
    return true;
}

bool assume_fails(Space& space, AliasDiagram& diagram, const Condition& condition, Learning learning) {
    switch (condition.test) {
    case Test::either:
    case Test::may_conform:
        return true;
    case Test::truth:
        return diagram.slots[condition.a].value != value_of(true_node);
    case Test::same:
        return assume_different(space, diagram, condition, learning);
    case Test::attached:
        return assume_void(space, diagram, condition.a, learning);
    case Test::conforms:
        return narrow(space, diagram, condition.a, [&](Node node) {
            const NodeInfo& info = space.nodes[node];
            return !info.is_fresh() || !space.nodes.program().conforms(info.cls, condition.type);
        });
    }
    return true;
}

} // namespace lens::alias
