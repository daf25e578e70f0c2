#include "alias/domain/condition.h"

#include "alias/domain/heap.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::alias {
namespace {

using Test = ir::Branch::Test;

/// Keeps the nodes of a slot that pass. A slot with no value, as from a callee not yet solved, passes every test.
template <typename Keep> bool narrow(AnalysisContext& context, AliasDiagram& diagram, std::size_t slot, Keep keep) {
    PointsTo& value = diagram.slots[slot].value;
    if (value == no_value) {
        return true;
    }
    value = context.sets.filter(value, keep);
    return value != no_value;
}

/// The one object that the slot holds, or `void_node`.
Node sole_object(const AnalysisContext& context, const AliasDiagram& diagram, std::size_t slot) {
    const PointsTo value = diagram.slots[slot].value;
    return value < no_value ? context.sets.singleton_of(value) : void_node;
}

bool assume_attached(AnalysisContext& context, AliasDiagram& diagram, std::size_t slot, Refinement refinement) {
    if (!narrow(context, diagram, slot, [&](Node node) { return may_be_attached(diagram, node); })) {
        return false;
    }
    const Node node = sole_object(context, diagram, slot);
    if (refinement == Refinement::cuts_and_binds && node != void_node) {
        diagram.learn(Fact::cut(void_node, node));
    }
    return true;
}

bool assume_void(AnalysisContext& context, AliasDiagram& diagram, std::size_t slot, Refinement refinement) {
    if (!narrow(context, diagram, slot, [&](Node node) { return may_be_void(context, diagram, node); })) {
        return false;
    }
    // A singleton entry node stays, so that storing it back still counts as restoring its field.
    const Node node = sole_object(context, diagram, slot);
    if (node == void_node) {
        diagram.slots[slot].value = points_to(void_node);
    } else if (refinement == Refinement::cuts_and_binds ||
               (context.nodes[node].is_entry() && context.nodes[node].depth == 0)) {
        diagram.learn({.kind = Fact::Kind::is_void, .a = node});
    }
    return true;
}

bool may_equal(AnalysisContext& context, const AliasDiagram& diagram, Node a, Node b) {
    if (diagram.knows(Fact::cut(a, b))) {
        return false;
    }
    if (may_be_void(context, diagram, a) && may_be_void(context, diagram, b)) {
        return true;
    }
    // An entry node may be a scalar, where its type is a formal generic.
    const auto is_unmade = [&](Node node) {
        return std::ranges::any_of(context.nodes.choices(node), [&](Node choice) {
            return choice != void_node && !context.nodes[choice].is_fresh();
        });
    };
    return context.nodes.overlap(a, b) || (is_unmade(a) && is_unmade(b));
}

/// A materialised node gives way to a real node, and a longer path to a shorter one.
void bind_either_way(AnalysisContext& context, AliasDiagram& diagram, Node a, Node b) {
    const auto weight = [&](Node node) {
        const NodeInfo& info = context.nodes[node];
        return std::tuple(info.kind == NodeInfo::Kind::materialised, info.depth, info.root, node);
    };
    const Node kept = weight(a) < weight(b) ? a : b;
    const Node lost = kept == a ? b : a;
    if (!context.nodes[kept].is_fresh() || context.nodes[lost].kind == NodeInfo::Kind::materialised) {
        bind(context, diagram, kept, lost);
    }
}

bool assume_same(AnalysisContext& context, AliasDiagram& diagram, const Condition& condition, Refinement refinement) {
    const auto narrow_to = [&](std::size_t slot, PointsTo other) {
        return other == no_value || narrow(context, diagram, slot, [&](Node node) {
                   return std::ranges::any_of(context.sets.members(other),
                                              [&](Node each) { return may_equal(context, diagram, node, each); });
               });
    };
    if (!narrow_to(condition.a, diagram.slots[condition.b].value) ||
        !narrow_to(condition.b, diagram.slots[condition.a].value)) {
        return false;
    }
    const Node a = sole_object(context, diagram, condition.a);
    const Node b = sole_object(context, diagram, condition.b);
    if (refinement == Refinement::cuts_and_binds && a != b && a != void_node && b != void_node) {
        const auto is_fresh = [&](Node node) { return context.nodes[node].is_fresh(); };
        const auto may_be_fresh = [&](Node node) { return std::ranges::any_of(context.nodes.choices(node), is_fresh); };
        if (context.nodes.overlap(a, b) || (!may_be_fresh(a) && !may_be_fresh(b))) {
            bind_either_way(context, diagram, a, b);
        }
    } else if (a != b && context.nodes[a].is_entry() && context.nodes[b].is_entry()) {
        diagram.learn({.kind = Fact::Kind::equal, .a = std::min(a, b), .b = std::max(a, b)});
    }
    return true;
}

/// The paper's `cut`. It leaves `a.e` and `b.e` alone, since two objects can hold the same `e`.
bool assume_different(AnalysisContext& context, AliasDiagram& diagram, const Condition& condition,
                      Refinement refinement) {
    const auto exclude = [&](std::size_t slot, std::size_t other) {
        if (diagram.slots[other].value == points_to(void_node)) {
            return assume_attached(context, diagram, slot, refinement);
        }
        const Node node = sole_object(context, diagram, other);
        // Two reads of one entry field can differ for a caller whose aliases let a write come between them.
        const bool unsure = refinement == Refinement::for_any_caller && context.nodes[node].depth > 0;
        return node == void_node || unsure || narrow(context, diagram, slot, [&](Node each) { return each != node; });
    };
    if (!exclude(condition.a, condition.b) || !exclude(condition.b, condition.a)) {
        return false;
    }
    const Node a = sole_object(context, diagram, condition.a);
    const Node b = sole_object(context, diagram, condition.b);
    if (refinement != Refinement::for_any_caller && a != b && a != void_node && b != void_node) {
        diagram.learn(Fact::cut(a, b));
    }
    return true;
}

} // namespace

void bind(AnalysisContext& context, AliasDiagram& diagram, Node kept, Node lost) {
    std::vector<Fact> facts;
    for (Fact fact : diagram.facts) {
        if (fact.a == lost || fact.b == lost) {
            fact.a = fact.a == lost ? kept : fact.a;
            fact.b = fact.b == lost ? kept : fact.b;
            facts.push_back(fact.kind == Fact::Kind::cut ? Fact::cut(fact.a, fact.b) : fact);
        }
    }
    const NodeInfo info = context.nodes[lost];
    if (info.is_entry() && info.depth > 0 &&
        load(context, diagram, points_to(info.parent), info.move.tags[0]) == points_to(lost)) {
        facts.push_back({.kind = Fact::Kind::holds, .tag = info.move.tags[0], .a = info.parent, .b = kept});
    }
    // Where both have an edge for a field, each has already taken in the later writes of the other.
    rename(context, diagram, [&](Node node) { return node == lost ? kept : node; }, Renamed::any);
    for (const Fact& fact : facts) {
        diagram.learn(fact);
    }
}

bool may_be_equal(AnalysisContext& context, const AliasDiagram& diagram, PointsTo a, PointsTo b) {
    return a == no_value || b == no_value || std::ranges::any_of(context.sets.members(a), [&](Node x) {
               return std::ranges::any_of(context.sets.members(b),
                                          [&](Node y) { return may_equal(context, diagram, x, y); });
           });
}

bool may_be_void(const AnalysisContext& context, const AliasDiagram& diagram, Node node) {
    if (diagram.knows(Fact::cut(void_node, node))) {
        return false;
    }
    return std::ranges::any_of(context.nodes.choices(node), [&](Node choice) {
        const NodeInfo& info = context.nodes[choice];
        // The default of a formal generic is void here, and equals a scalar where the actual is expanded.
        return !info.is_object() || (info.is_entry() && (info.root != ir::current || info.depth > 0));
    });
}

bool may_be_attached(const AliasDiagram& diagram, Node node) {
    return node != void_node && !diagram.knows({.kind = Fact::Kind::is_void, .a = node});
}

bool assume_holds(AnalysisContext& context, AliasDiagram& diagram, const Condition& condition, Refinement refinement) {
    switch (condition.test) {
    case Test::either:
        return true;
    case Test::truth:
        return diagram.slots[condition.a].value != points_to(false_node);
    case Test::same:
        if (diagram.slots[condition.a].value == points_to(void_node)) {
            return assume_void(context, diagram, condition.b, refinement);
        }
        if (diagram.slots[condition.b].value == points_to(void_node)) {
            return assume_void(context, diagram, condition.a, refinement);
        }
        return assume_same(context, diagram, condition, refinement);
    case Test::attached:
        return assume_attached(context, diagram, condition.a, refinement);
    case Test::conforms:
    case Test::may_conform:
        return assume_attached(context, diagram, condition.a, refinement) &&
               narrow(context, diagram, condition.a, [&](Node node) {
                   return std::ranges::any_of(context.nodes.choices(node), [&](Node choice) {
                       return choice != void_node && context.nodes.may_conform(choice, condition.type);
                   });
               });
    }
    return true;
}

bool assume_fails(AnalysisContext& context, AliasDiagram& diagram, const Condition& condition, Refinement refinement) {
    switch (condition.test) {
    case Test::either:
    case Test::may_conform:
        return true;
    case Test::truth:
        return diagram.slots[condition.a].value != points_to(true_node);
    case Test::same:
        return assume_different(context, diagram, condition, refinement);
    case Test::attached:
        return assume_void(context, diagram, condition.a, refinement);
    case Test::conforms:
        return narrow(context, diagram, condition.a, [&](Node node) {
            const NodeInfo& info = context.nodes[node];
            return !info.is_fresh() || !context.nodes.program().conforms(info.cls, condition.type);
        });
    }
    return true;
}

} // namespace lens::alias
