#include "model/classes/typing.h"
#include "support/model/program_fixture.h"

#include <doctest/doctest.h>

#include <string>

namespace lens::model {
namespace {

using test::ProgramFixture;

/// The type of `x.first.right` for an `x` of type `start`.
Type path_type(const Program& program, Type start, std::span<const Symbol> queries) {
    for (const Symbol query : queries) {
        const Member member = find_member(program, start, query);
        start = member.feature != nullptr ? result_type(program, *member.feature, start) : Type();
    }
    return start;
}

std::string type_of(const ProgramFixture& f, std::string_view start, std::initializer_list<std::string_view> path) {
    std::vector<Symbol> steps;
    for (const std::string_view step : path) {
        steps.emplace_back(step);
    }
    return to_string(f.program(), path_type(f.program(), f.type(start), steps));
}

constexpr std::string_view chains = R"(
    class LINK [G] feature item: G; right: like Current end
    class FAT_LINK [G] inherit LINK [G] feature weight: INTEGER end
    class ROPE [G] feature
        first: LINK [G]
        last: like first
        head: like first.item
        all_links: ARRAY [like last]
        far: separate G
    end
    class FAT_ROPE [H] inherit ROPE [ARRAY [H]] rename first as start redefine start end
    feature
        start: FAT_LINK [ARRAY [H]]
    end
    class NODE end
    class LEAF inherit NODE end
    class BOUND [G -> NODE, H -> G, K -> {HASHABLE, NODE}, FREE] end
)";

TEST_CASE("generics and anchors follow inheritance") {
    const ProgramFixture f(chains);
    CHECK(type_of(f, "ROPE [NODE]", {"first", "right", "item"}) == "NODE");
    CHECK(type_of(f, "ROPE [NODE]", {"head"}) == "NODE");
    CHECK(type_of(f, "FAT_ROPE [NODE]", {"last", "right"}) == "FAT_LINK [ARRAY [NODE]]");
    CHECK(type_of(f, "FAT_ROPE [NODE]", {"all_links"}) == "ARRAY [FAT_LINK [ARRAY [NODE]]]");
    CHECK(type_of(f, "ROPE [NODE]", {"nothing", "more"}) == "?");
    CHECK(f.type("TUPLE [a: NODE; b: LINK [LEAF]]").generic(1) == f.type("LINK [LEAF]"));
    CHECK(as_ancestor(f.program(), f.type("FAT_ROPE [NODE]"), f.class_id("ROPE")) == f.type("ROPE [ARRAY [NODE]]"));
    CHECK(field_type(f.program(), f.type("FAT_ROPE [NODE]"), f.feature("ROPE", "first").field) ==
          f.type("FAT_LINK [ARRAY [NODE]]"));
}

TEST_CASE("what a separate object refers to is separate, unless it is expanded") {
    const ProgramFixture f(chains);
    CHECK(type_of(f, "separate FAT_LINK [NODE]", {"item"}) == "separate NODE");
    CHECK(type_of(f, "separate FAT_LINK [NODE]", {"weight"}) == "INTEGER_32");
    CHECK(type_of(f, "ROPE [NODE]", {"far"}) == "separate NODE");
}

TEST_CASE("all spellings of an agent type are one") {
    const ProgramFixture f(chains);
    CHECK(f.type("PROCEDURE [NODE]") == f.type("PROCEDURE [TUPLE [NODE]]"));
    CHECK(f.type("PROCEDURE") == f.type("PROCEDURE [TUPLE]"));
    CHECK(f.type("PREDICATE [ANY, TUPLE [NODE]]") == f.type("PREDICATE [NODE]"));
    CHECK(f.type("FUNCTION [ANY, TUPLE [NODE], LEAF]") == f.type("FUNCTION [NODE, LEAF]"));
    CHECK(to_string(f.program(), f.type("FUNCTION [LEAF]")) == "FUNCTION [TUPLE, LEAF]");
    CHECK(to_string(f.program(), f.type("FUNCTION [NODE, NODE, LEAF]")) == "FUNCTION [TUPLE [NODE, NODE], LEAF]");
    CHECK(f.type("ACTION_SEQUENCE [NODE, LEAF]") == f.type("ACTION_SEQUENCE [TUPLE [NODE, LEAF]]"));

    const ProgramFixture modern(chains, {.across_as = project::AcrossAs::item});
    CHECK(to_string(modern.program(), modern.type("PROCEDURE [NODE, TUPLE]", "NODE")) ==
          "PROCEDURE [TUPLE [NODE, TUPLE]]");
}

TEST_CASE("a formal generic that is a tuple is not wrapped in another") {
    const ProgramFixture f("class A [G -> {HASHABLE, TUPLE [ANY]}, H] end");
    CHECK(to_string(f.program(), f.type("PROCEDURE [G]", "A")) == "PROCEDURE [G]");
    CHECK(to_string(f.program(), f.type("PROCEDURE [H]", "A")) == "PROCEDURE [TUPLE [H]]");
}

TEST_CASE("conformance") {
    const ProgramFixture f(chains);
    const auto holds = [&](std::string_view a, std::string_view b) {
        return conforms(f.program(), f.type(a, "BOUND"), f.type(b, "BOUND"));
    };
    CHECK(holds("FAT_ROPE [LEAF]", "ROPE [ARRAY [NODE]]"));
    CHECK_FALSE(holds("FAT_ROPE [NODE]", "ROPE [ARRAY [LEAF]]"));
    CHECK(holds("TUPLE [a: LEAF; b: NODE]", "TUPLE [NODE]"));
    CHECK_FALSE(holds("TUPLE [NODE]", "TUPLE [NODE, NODE]"));
    CHECK(holds("NONE", "NODE"));
    CHECK_FALSE(holds("NONE", "INTEGER"));
    CHECK(holds("H", "G"));
    CHECK(holds("H", "NODE"));
    CHECK(holds("K", "NODE"));
    CHECK_FALSE(holds("G", "H"));
    CHECK_FALSE(holds("NODE", "G"));
    CHECK(holds("LOST", "NODE"));
    CHECK(base_class(f.program(), f.type("H", "BOUND")) == f.class_id("NODE"));
}

TEST_CASE("types rule out sharing") {
    const ProgramFixture f(chains);
    const auto shares = [&](std::string_view a, std::string_view b) {
        const bool answer = may_share_object(f.program(), f.type(a, "BOUND"), f.type(b, "BOUND"));
        CHECK(answer == may_share_object(f.program(), f.type(b, "BOUND"), f.type(a, "BOUND")));
        return answer;
    };
    CHECK_FALSE(shares("ARRAY [STRING]", "ARRAY [NODE]"));
    CHECK(shares("ARRAY [LEAF]", "ARRAY [NODE]"));
    CHECK(shares("ARRAY [FREE]", "ARRAY [NODE]"));
    CHECK_FALSE(shares("ARRAY [G]", "ARRAY [STRING]"));
    CHECK_FALSE(shares("FAT_ROPE [NODE]", "ROPE [NODE]"));
    CHECK(shares("FAT_ROPE [NODE]", "ROPE [ANY]"));
    CHECK(shares("TUPLE [NODE]", "TUPLE [LEAF, STRING]"));
    CHECK_FALSE(shares("TUPLE [NODE]", "TUPLE [STRING]"));
    CHECK_FALSE(shares("NONE", "NODE"));
    CHECK(shares("LOST", "NODE"));
}

TEST_CASE("an heir of two derivations of a class is an object of both") {
    const ProgramFixture f(R"(
        class SINK [G] end
        class BOTH inherit SINK [STRING] SINK [INTEGER] end
    )");
    CHECK(may_share_object(f.program(), f.type("SINK [STRING]"), f.type("SINK [INTEGER]")));
    CHECK(conforms(f.program(), f.type("BOTH"), f.type("SINK [INTEGER]")));
}

TEST_CASE("cyclic anchors and constraints end") {
    const ProgramFixture f(R"(
        class KNOT [G -> H, H -> G, K -> KNOT [G, H, K]] feature
            a: like b
            b: like a
            twice: TUPLE [like twice, like twice]
            chained: like chained.chained
            g: G
        end
    )");
    CHECK(type_of(f, "KNOT [ANY, ANY, ANY]", {"a"}) == "?");
    CHECK(type_of(f, "KNOT [ANY, ANY, ANY]", {"chained"}) == "?");
    CHECK(type_of(f, "KNOT [ANY, ANY, ANY]", {"twice"}).starts_with("TUPLE ["));
    CHECK(base_class(f.program(), f.type("G", "KNOT")) == f.program().kernel(Kernel::any));
    CHECK(may_share_object(f.program(), f.type("K", "KNOT"), f.type("like Current", "KNOT")));
}

TEST_CASE("a type that grows at each step stops growing") {
    const ProgramFixture f("class NEST [G] feature deeper: NEST [TUPLE [G, G]] end");
    const Type type = path_type(f.program(), f.type("NEST [ANY]"), std::vector(200, Symbol("deeper")));
    CHECK(type.class_id() == f.class_id("NEST"));
    CHECK(to_string(f.program(), type).size() < 500);
}

} // namespace
} // namespace lens::model
