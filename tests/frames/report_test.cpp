#include "support/frames/frames_fixture.h"

#include <doctest/doctest.h>

namespace lens::test {
namespace {

TEST_CASE("the flat listing adds inherited routines under their final names") {
    const FramesFixture fixture("class A feature n: INTEGER f do n := 1 end end\n"
                                "class B inherit A rename f as g, n as m end feature z do end end");
    const auto names = [&](frames::Listing listing) {
        std::vector<std::string> all;
        for (const frames::RoutineOfClass& one : routines_of(fixture.program(), fixture.class_id("B"), listing)) {
            all.emplace_back(one.name.text());
        }
        return all;
    };
    CHECK(spaced(names(frames::Listing::immediate)) == "z");
    CHECK(std::ranges::count(names(frames::Listing::flat), "g") == 1);
    CHECK(spaced(fixture.report("B", "g").changes) == "m");
}

TEST_CASE("an edit to a query changes the reports that rest on it") {
    FramesFixture fixture("class A feature a, b: INTEGER q: INTEGER do Result := a end f do b := 1 end end");
    CHECK(spaced(fixture.report("A", "f").queries) == "b");
    fixture.edit("class A feature a, b: INTEGER q: INTEGER do Result := b end f do b := 1 end end");
    CHECK(spaced(fixture.report("A", "f").queries) == "b q");
}

} // namespace
} // namespace lens::test
