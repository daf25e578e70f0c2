// The cache of summaries: what an edit recomputes, cancellation, threads, and routines that outgrow their budget.
#include "alias/analysis_fixture.h"
#include "alias/query/access_trace.h"
#include "base/cancellation.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <random>

using namespace lens;
using test::AnalysisFixture;

namespace {

std::string with_leaf(std::string_view body) {
    return fmt::format(R"(
class T feature
    a, b: NODE
    count: INTEGER
    top do middle end
    middle do leaf end
    leaf local n: NODE do
        {}
    end
end
)",
                       body);
}

/// Routines that call one another at random, so that most of them are in one component.
std::string tangle(unsigned seed, unsigned edited, unsigned version) {
    constexpr unsigned routines = 40;
    std::string text = "class T feature\n a, b, c: NODE\n";
    for (unsigned i = 0; i < routines; ++i) {
        std::mt19937 random((seed * routines) + i + (i == edited ? version * 7919 : 0));
        const auto name = [&] { return std::array{"a", "b", "c", "x", "y", "x.left", "y.right"}.at(random() % 7); };
        const std::array<std::string, 8> words{name(),
                                               name(),
                                               name(),
                                               name(),
                                               name(),
                                               name(),
                                               std::to_string(random() % routines),
                                               std::array{"a", "b", "c"}.at(random() % 3)};
        text += fmt::format(
            " r{} (x, y: NODE) do\n  {}.set_left ({})\n  if {} /= Void then r{} ({}, {}) else {} := {} end\n end\n", i,
            words[0], words[1], words[2], words[6], words[3], words[4], words[7], words[5]);
    }
    return text + "end\n";
}

std::vector<std::string> all_changes(const AnalysisFixture& fixture, unsigned first) {
    std::vector<std::string> all(40);
    for (unsigned i = 0; i < all.size(); ++i) {
        const unsigned asked = (first + i) % all.size();
        all[asked] = fixture.changes("T", fmt::format("r{}", asked));
    }
    return all;
}

} // namespace

TEST_CASE("an edit recomputes a summary, and its callers only while they come out different") {
    AnalysisFixture fixture(with_leaf("a := b"));
    const auto runs_after = [&](std::string_view body, std::string_view changes) {
        const std::uint64_t before = fixture.analysis.counters().summarised;
        fixture.edit("T", with_leaf(body));
        CHECK(fixture.changes("T", "top") == std::string(changes));
        return fixture.analysis.counters().summarised - before;
    };
    CHECK(runs_after("a := b", "a") == 3);
    CHECK(runs_after("a := b -- why", "a") == 0);
    CHECK(runs_after("n := b; a := n", "a") == 1);
    CHECK(runs_after("a := b; count := 1", "a, count") == 3);
    SUBCASE("a routine that does not parse keeps its last summary") {
        CHECK(runs_after("a := := b", "a, count") == 0);
    }
    SUBCASE("a new feature leaves the others alone") {
        CHECK(runs_after("a := b; count := 1 end\n extra do", "a, count") == 0);
    }
}

TEST_CASE("answers depend neither on the order of questions, nor on threads, nor on earlier edits") {
    for (unsigned seed = 0; seed < 3; ++seed) {
        AnalysisFixture edited(tangle(seed, seed, 0));
        all_changes(edited, 0);
        for (unsigned version = 1; version < 3; ++version) {
            edited.edit("T", tangle(seed, seed, version));
            const AnalysisFixture fresh(tangle(seed, seed, version));
            std::vector<alias::Routine> routines;
            for (unsigned i = 40; i-- > 0;) {
                routines.push_back(fresh.routine("T", fmt::format("r{}", i)));
            }
            fresh.analysis.prepare(routines, 4);
            CHECK(all_changes(edited, 7 * version) == all_changes(fresh, 0));
        }
    }
}

TEST_CASE("a cancelled question can be asked again") {
    const AnalysisFixture fixture(with_leaf("a := b"));
    {
        const std::atomic<bool> stop = true;
        const CancellationScope scope(&stop);
        CHECK_THROWS_AS((void)fixture.changes("T", "top"), Cancelled);
    }
    CHECK(fixture.changes("T", "top") == "a");
}

TEST_CASE("a summary that grows too large becomes patterns, and still covers every change") {
    std::string text = "class T feature\n root, quiet: NODE\n count: INTEGER\n w0 (n: NODE) do n.set_value (0) end\n";
    for (unsigned depth = 1; depth <= 9; ++depth) {
        text += fmt::format(" w{0} (n: NODE) do w{1} (n.left); w{1} (n.right) end\n", depth, depth - 1);
    }
    const AnalysisFixture fixture(text + " all_of_it do w9 (root); count := 1 end\nend\n");
    const alias::Routine routine = fixture.routine("T", "all_of_it");
    const std::vector<alias::Path> changes = fixture.analysis.effects(routine).changes;
    CHECK(changes.size() <= 65);

    const auto field = [&](std::string_view cls, std::string_view name) {
        return ir::Field{.id = fixture.feature(cls, name).field};
    };
    for (unsigned turns = 0; turns < 512; ++turns) {
        alias::Path leaf = alias::Path() + field("T", "root");
        for (unsigned depth = 0; depth < 9; ++depth) {
            leaf = leaf + field("NODE", ((turns >> depth) & 1U) != 0 ? "left" : "right");
        }
        REQUIRE(std::ranges::any_of(changes,
                                    [&](const auto& each) { return covers(each, leaf + field("NODE", "value")); }));
    }
    const alias::Path untouched = alias::Path() + field("T", "quiet") + field("NODE", "value");
    CHECK(std::ranges::none_of(changes, [&](const auto& each) { return intersect(each, untouched); }));
}

TEST_CASE("a chain of calls as long as the program overflows no stack") {
    constexpr unsigned length = 3000;
    std::string text = "class T feature\n a, seen: NODE\n";
    for (unsigned i = 0; i < length; ++i) {
        text += fmt::format(" r{} (x, y: NODE) do r{} (x, y) end\n", i, i + 1);
    }
    text +=
        fmt::format(" r{} (x, y: NODE) do x.set_left (a); seen := y.left end\n top do r0 (a, a) end\nend\n", length);
    CHECK(AnalysisFixture(text).changes("T", "top") == "a.left, seen");
}

TEST_CASE("a trail leads down the calls to the write") {
    const AnalysisFixture fixture(R"(
class T feature
    a: NODE
    count: INTEGER
    outer do count := 0; inner (a.left) end
    inner (n: NODE) do if n /= Void then n.set_value (1); inner (n.right) end end
end)");
    const alias::Routine outer = fixture.routine("T", "outer");
    const std::vector<alias::Path> changes = fixture.analysis.effects(outer).changes;
    const auto deep = std::ranges::find_if(changes, [](const alias::Path& path) { return path.steps.size() > 1; });
    std::string names;
    for (const alias::CallStep& call_step : witness_of(fixture.analysis, outer, *deep, alias::Access::Kind::write)) {
        names += std::string(fixture.program().declaration(call_step.routine.feature)->name.text()) + " ";
    }
    CHECK(names == "outer inner set_value ");
}

TEST_CASE("an edit of a replicated routine reaches the callers of the replica") {
    AnalysisFixture f(R"(
class SLOT feature item, other: NODE; put (n: NODE) do other := n end end
class PAIR inherit SLOT select item, put end SLOT rename item as second, put as put_second end end
class T feature f (p: PAIR) do p.put_second (Void) end end)");
    CHECK(f.changes("T", "f") == "p.other");
    f.edit("SLOT", "class SLOT feature item, other: NODE; put (n: NODE) do item := n end end");
    CHECK(f.changes("T", "f") == "p.item, p.second");
    f.edit("SLOT", "class SLOT feature item, other: NODE; put (n: NODE) do item := n; other := n end end");
    CHECK(f.changes("T", "f") == "p.item, p.other, p.second");
}

TEST_CASE("code is lowered again when an heir starts to initialise an attribute") {
    AnalysisFixture f(R"(
class PLAIN feature item: NODE end
class LAZY inherit PLAIN end
class T feature f (p: PLAIN): NODE do Result := p.item end end)");
    CHECK(f.changes("T", "f") == "nothing");
    f.edit("LAZY", "class LAZY inherit PLAIN redefine item end feature item: NODE attribute create Result end end");
    CHECK(f.changes("T", "f") == "p.item");
}

TEST_CASE("a recursion through a wrapper of many kinds names its fields") {
    std::string classes = R"(
deferred class WALKER feature
    step deferred end
end
class WRAPPER inherit WALKER feature
    inner: WALKER
    step do inner.step end
end)";
    for (int kind = 0; kind < 24; ++kind) {
        classes += fmt::format("\nclass KIND_{0} inherit WALKER feature place_{0}: NODE; count_{0}: INTEGER\n"
                               "step do place_{0} := place_{0}.right; count_{0} := count_{0} + 1 end end",
                               kind);
    }
    const std::string changes = AnalysisFixture(classes).changes("WRAPPER", "step");
    CHECK(changes.find("place_23") != std::string::npos);
    CHECK(changes.find("**") == std::string::npos);
}
