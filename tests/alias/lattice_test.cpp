// The laws that make the fixpoints sound and finite, on seeded random elements of the domain.
//
// The order is judged by meaning and not by `join` itself: one diagram is below another if every path leads in it to
// objects that the other allows too.
#include "alias/domain/heap.h"
#include "alias/rules/change_calculus.h"
#include "alias/summary/widening.h"
#include "ir/layout.h"
#include "support/alias/tiny_limits.h"
#include "support/model/program_fixture.h"

#include <doctest/doctest.h>

#include <random>

namespace lens::alias {
namespace {

constexpr unsigned seeds = 60;
constexpr std::size_t variables = 3;

/// Makes diagrams by running random instructions, so that each is one that the calculus can come to.
class Domain {
public:
    Domain(const Classes& classes, const Limits& limits, model::ClassId cell, unsigned seed)
        : context(classes, limits, Entry::distinct), cell_(cell), random_(seed) {
        for (const ir::Field& field : ir::fields_of(classes.program(), cell)) {
            tags_.push_back(context.nodes.tag(field));
        }
    }

    AliasDiagram entry() {
        AliasDiagram diagram;
        for (std::size_t i = 0; i < variables; ++i) {
            diagram.slots.push_back({.value = points_to(context.nodes.root(ir::Var(i), cell_))});
        }
        return diagram;
    }

    /// Equal seeds run the same instructions.
    AliasDiagram run(AliasDiagram diagram, unsigned seed, unsigned instructions) {
        std::minstd_rand program(seed + 1);
        for (unsigned at = 0; at < instructions; ++at) {
            const std::size_t to = program() % variables;
            const PointsTo from = diagram.slots[program() % variables].value;
            const Tag tag = tags_[program() % tags_.size()];
            const auto kind = program() % 7;
            if (kind < 4) {
                diagram.slots[to].value = context.sets.join(load(context, diagram, from, tag), points_to(void_node));
            } else if (kind < 6) {
                store(context, diagram, diagram.slots[to].value, tag, from, Update::strong, at);
            } else {
                const Node made = create(context, diagram, combine(seed, at), {.cls = cell_, .exact = true});
                diagram.slots[to].value = points_to(made);
            }
        }
        return diagram;
    }

    AliasDiagram diagram() { return run(entry(), random_(), 8); }

    PointsTo set() {
        PointsTo all = no_value;
        for (const Slot& slot : diagram().slots) {
            all = context.sets.join(all, slot.value);
        }
        return all;
    }

    [[nodiscard]] bool includes(PointsTo whole, PointsTo part) const {
        return std::ranges::all_of(context.sets.members(part), [&](Node node) {
            return std::ranges::any_of(context.sets.members(whole),
                                       [&](Node wide) { return context.nodes.covers(wide, node); });
        });
    }

    bool includes(const AliasDiagram& whole, const AliasDiagram& part) {
        for (std::size_t i = 0; i < variables; ++i) {
            if (!includes(whole.slots[i].value, part.slots[i].value)) {
                return false;
            }
        }
        const auto agrees_on = [&](const Edge& edge) {
            const PointsTo holder = points_to(edge.holder);
            return includes(load(context, whole, holder, edge.tag), load(context, part, holder, edge.tag));
        };
        return std::ranges::all_of(whole.edges, agrees_on) && std::ranges::all_of(part.edges, agrees_on);
    }

    AliasDiagram joined(AliasDiagram a, const AliasDiagram& b) {
        join(context, a, b);
        return a;
    }

    AnalysisContext context;

private:
    model::ClassId cell_;
    std::minstd_rand random_;
    std::vector<Tag> tags_;
};

template <typename Law> void for_each_seed(const std::vector<Limits>& all_limits, const Law& law) {
    static const test::ProgramFixture fixture("class LINK feature left, right, up: LINK end");
    const Classes classes(fixture.program());
    for (std::size_t which = 0; which < all_limits.size(); ++which) {
        for (unsigned seed = 1; seed <= seeds; ++seed) {
            INFO("limits ", which, ", seed ", seed);
            Domain domain(classes, all_limits[which], fixture.class_id("LINK"), seed);
            law(domain, seed);
        }
    }
}

template <typename Law> void with_any_limits(const Law& law) {
    for_each_seed({Limits(), test::tiny_limits()}, law);
}

TEST_CASE("the order tells elements apart") {
    unsigned incomparable = 0;
    with_any_limits([&](Domain& domain, unsigned) {
        const AliasDiagram a = domain.diagram();
        const AliasDiagram b = domain.diagram();
        CHECK(domain.includes(a, a));
        incomparable += !domain.includes(a, b) && !domain.includes(b, a) ? 1 : 0;
    });
    CHECK(incomparable > seeds);
}

TEST_CASE("the join of points-to sets is an upper bound, commutes, and has the empty set as its bottom") {
    with_any_limits([](Domain& domain, unsigned) {
        PointsToSets& sets = domain.context.sets;
        const PointsTo a = domain.set();
        const PointsTo b = domain.set();
        const PointsTo both = sets.join(std::array{a, b});
        CHECK(domain.includes(both, a));
        CHECK(domain.includes(both, b));
        CHECK(both == sets.join(std::array{b, a}));
        CHECK(sets.join(std::array{a, a}) == a);
        CHECK(sets.join(std::array{a, no_value}) == a);
    });
}

TEST_CASE("within the limits, joins associate and are least") {
    for_each_seed({Limits()}, [](Domain& domain, unsigned) {
        const AliasDiagram a = domain.diagram();
        const AliasDiagram b = domain.diagram();
        const AliasDiagram c = domain.diagram();
        const AliasDiagram left = domain.joined(domain.joined(a, b), c);
        const AliasDiagram right = domain.joined(a, domain.joined(b, c));
        CHECK(domain.includes(left, right));
        CHECK(domain.includes(right, left));
        CHECK(domain.includes(left, domain.joined(a, c)));
    });
}

TEST_CASE("the join of diagrams is an upper bound, commutes, and says whether it grew") {
    with_any_limits([](Domain& domain, unsigned) {
        const AliasDiagram a = domain.diagram();
        const AliasDiagram b = domain.diagram();
        AliasDiagram both = a;
        CHECK_FALSE(join(domain.context, both, a));
        CHECK((join(domain.context, both, b) || domain.includes(a, b)));
        CHECK(domain.includes(both, a));
        CHECK(domain.includes(both, b));
        CHECK(domain.includes(domain.joined(b, a), both));
        CHECK_FALSE(join(domain.context, both, b));
    });
}

TEST_CASE("a bounded set of diagrams covers all that was joined into it") {
    with_any_limits([](Domain& domain, unsigned seed) {
        const std::size_t bound = 1 + (seed % 3);
        Diagrams all;
        Diagrams set;
        for (int i = 0; i < 5; ++i) {
            join(domain.context, set, all.emplace_back(domain.diagram()), bound);
        }
        CHECK(set.size() <= bound);
        for (const AliasDiagram& each : all) {
            CHECK(std::ranges::any_of(set, [&](const AliasDiagram& member) { return domain.includes(member, each); }));
        }
    });
}

TEST_CASE("with folding, the chain of a loop ends") {
    with_any_limits([](Domain& domain, unsigned seed) {
        constexpr unsigned most_rounds = 100;
        domain.context.nodes.set_folding(true);
        AliasDiagram head = domain.entry();
        unsigned rounds = 0;
        while (rounds < most_rounds && join(domain.context, head, domain.run(head, seed, 6))) {
            ++rounds;
        }
        CHECK(rounds < most_rounds);
    });
}

TEST_CASE("widening keeps every change, in no more exits than asked for") {
    with_any_limits([](Domain& domain, unsigned seed) {
        Outcome outcome;
        for (unsigned exit = 0; exit < 3; ++exit) {
            outcome.exits.push_back(domain.run(domain.entry(), (3 * seed) + exit, 24));
            outcome.exits.back().slots.resize(1);
        }
        const std::vector<Path> before = changed_fields(*summary_of(domain.context, outcome));
        const SummarySize& size = domain.context.limits.summaries.hard_widening;
        widen(domain.context, outcome, size);
        CHECK(outcome.exits.size() <= size.exits);
        const std::vector<Path> after = changed_fields(*summary_of(domain.context, outcome));
        for (const Path& change : before) {
            CHECK(std::ranges::any_of(after, [&](const Path& wide) {
                return covers(wide, change) || (!is_exact(change) && intersect(wide, change));
            }));
        }
    });
}

} // namespace
} // namespace lens::alias
