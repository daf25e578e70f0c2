// Random classes with random faults in their frames, in random layouts: every fix parses, clears its finding and is
// not offered again.
#include "checks/driver/actions.h"
#include "random_layout.h"

#include <doctest/doctest.h>

#include <algorithm>

namespace lens::test {
namespace {

using checks::Finding;
using frames::Dialect;

Dialect dialect_of(unsigned seed) {
    return static_cast<Dialect>(seed % 4);
}

std::string routine(RandomLayout& layout, Dialect dialect, const std::string& signature, const std::string& then) {
    std::string text = layout.heading(signature);
    const bool has_clause = !layout.one_time_in(4);
    const std::string names = layout.one_of({"red", "green, blue", "gren", "red, nowhere, blue"});
    if (has_clause && dialect == Dialect::note) {
        text += layout.part("note",
                            {layout.one_of({"author: me", "modify: x__red", "modify: nothing__"}), "modify: " + names});
    } else if (layout.one_time_in(3)) {
        text += layout.part("note", {"author: me"});
    }
    if (has_clause && dialect == Dialect::autoproof && then.empty()) {
        text += layout.part("require",
                            {layout.one_of({"x /= Void", "modify (x)"}),
                             layout.one_of({R"(modify_model ("red", Current))", R"(modify_field (["blue", "gren"], x))",
                                            R"(tag: modify_field ("green", Current))"})});
    }
    text += layout.part(
        "do", {layout.one_of({"red := 1", "x.paint", "paint"}), layout.one_of({"green := 2", "blue := 3", "x.paint"})});
    if (has_clause && dialect == Dialect::only) {
        text += layout.part("ensure" + then, {layout.one_of({"", "red > 0 "}) + "only " + names});
    } else if (layout.one_time_in(2)) {
        text += layout.part("ensure" + then, {layout.one_of({"red > 0", "set: green = 2"})});
    }
    return text + layout.routine_end();
}

/// An ancestor with two routines and an heir that redefines one of them.
std::string classes(RandomLayout& layout, Dialect dialect) {
    std::string text = layout.one_of({"", "", "note model: red, green, blue\n"}) + layout.line(0, "class BASE feature");
    text +=
        layout.line(1, "red, green, blue: INTEGER") + layout.line(1, "paint note modify: red do red := red + 1 end");
    text += layout.one_of({"", "involved (x: ANY): BOOLEAN do end "});
    const std::string signature = "f (x: BASE)" + layout.one_of({"", "", ": INTEGER"});
    text += routine(layout, dialect, signature, "");
    text += routine(layout, dialect, "g (x: BASE)", "") + layout.line(0, "end");
    text += layout.line(0, "\nclass HEIR inherit BASE redefine f end feature");
    return text + routine(layout, dialect, signature, " then") + layout.line(0, "end");
}

TEST_CASE("every fix parses, keeps the layout and clears its finding") {
    int tried = 0;
    for (unsigned seed = 0; seed < 120; ++seed) {
        RandomLayout layout(seed);
        FrameChecks fixture(classes(layout, dialect_of(seed)));
        fixture.options().dialect = dialect_of(seed);
        INFO("seed ", seed);
        const std::vector<Finding> findings = fixture.findings();
        REQUIRE(std::ranges::count(findings, checks::Code::syntax_error, &Finding::code) == 0);
        for (const Finding& finding : findings) {
            CHECK(!finding.fixes.empty());
            for (const checks::Fix& fix : finding.fixes) {
                CHECK(layout.is_kept_by(fix));
                try_fix(fixture, finding, fix);
                ++tried;
            }
        }
    }
    CHECK(tried > 300);
}

TEST_CASE("fixing and inserting frames come to an end, with nothing left to report") {
    for (unsigned seed = 1000; seed < 1120; ++seed) {
        RandomLayout layout(seed);
        FrameChecks fixture(classes(layout, dialect_of(seed)));
        fixture.options().dialect = dialect_of(seed);
        for (const std::string_view cls : {"BASE", "HEIR"}) {
            const auto action = [&] {
                return insert_frames(fixture.inference(), fixture.class_id(cls), fixture.options());
            };
            if (const std::optional<checks::Fix> fix = seed % 8 < 4 ? action() : std::nullopt) {
                CHECK(layout.is_kept_by(*fix));
                fixture.apply(fix->edits);
                CHECK(!action());
            }
        }
        fixture.fix_all(Choice::first);
        INFO("seed ", seed, "\n", fixture.text("BASE"), fixture.text("HEIR"));
        CHECK(fixture.listing() == "");
    }
}

} // namespace
} // namespace lens::test
