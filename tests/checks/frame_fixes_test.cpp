#include "checks/driver/actions.h"
#include "support/checks/checks_fixture.h"

#include <doctest/doctest.h>

namespace lens::test {
namespace {

constexpr std::string_view head = "class C feature a, b, total: INTEGER; bump do a := a + 1 end\n";

/// The routine after `check --fix`, which must leave no finding.
std::string fixed(std::string_view routine, std::optional<frames::Dialect> dialect = {},
                  project::Options options = {}) {
    FrameChecks fixture(std::string(head) + std::string(routine) + "\nend", options);
    fixture.options().dialect = dialect;
    fixture.fix_all();
    CHECK(fixture.surprises() == "");
    const std::string& text = fixture.text("C");
    return text.substr(head.size(), text.rfind("\nend") - head.size());
}

TEST_CASE("a missing entry joins the clause, in its dialect") {
    CHECK(fixed("f (x: C) note modify: a do a := 1; b := 1; x.bump end") ==
          "f (x: C) note modify: a, b, x__a do a := 1; b := 1; x.bump end");
    CHECK(fixed("f note modify: nothing__ do a := 1 end") == "f note modify: a do a := 1 end");
    CHECK(fixed("f do a := 1; b := 1 ensure only a end") == "f do a := 1; b := 1 ensure only a, b end");
    CHECK(fixed("f require modify_field (\"a\", Current) do a := 1; b := 1 end") ==
          "f require modify_field ([\"a\", \"b\"], Current) do a := 1; b := 1 end");
}

TEST_CASE("what `only` cannot say goes in a note") {
    CHECK(fixed("f (x: C) do b := 1; x.bump ensure only b end") ==
          "f (x: C) note modify: x__a do b := 1; x.bump ensure only b end");
}

TEST_CASE("a clause that ends a default takes over what the default allowed") {
    CHECK(fixed("f (x: C) do b := 1; x.bump end", frames::Dialect::autoproof) ==
          "f (x: C) require modify (Current); modify_field (\"a\", x) do b := 1; x.bump end");
    CHECK(fixed("f do a := 1; b := 1 ensure a = 1 end") == "f note modify: a, b do a := 1; b := 1 ensure a = 1 end");
}

TEST_CASE("`involved` is written only where it exists") {
    CHECK(fixed("f do b := 1 ensure a > 0 end", frames::Dialect::postcondition) ==
          "f note modify: b do b := 1 ensure a > 0 end");
    CHECK(fixed("involved (x: ANY): BOOLEAN do end f do b := 1 ensure a > 0 end") ==
          "involved (x: ANY): BOOLEAN do end f do b := 1 ensure a > 0; involved (b) end");
}

TEST_CASE("a new note follows the header comment, in the routine's own layout") {
    CHECK(fixed("  f: INTEGER\r\n      -- Next.\r\n    obsolete \"old\"\r\n    do\r\n      bump\r\n    end") ==
          "  f: INTEGER\r\n      -- Next.\r\n    note\r\n      modify: a\r\n    obsolete \"old\"\r\n    do\r\n"
          "      bump\r\n    end");
    CHECK(fixed("f: INTEGER is do bump end", {}, {.obsolete_syntax = true}) ==
          "f: INTEGER is indexing modify: a do bump end");
}

TEST_CASE("an entry is respelt or removed, and the last one leaves an empty clause") {
    CHECK(fixed("f note modify: totla do total := 1 end") == "f note modify: total do total := 1 end");
    CHECK(fixed("f note modify: zebra, a, b do a := 1 end") == "f note modify: a do a := 1 end");
    CHECK(fixed("f note modify: b do end") == "f note modify: nothing__ do end");
    CHECK(fixed("f require modify_field ([\"a\", \"b\"], Current) do a := 1 end") ==
          "f require modify_field ([\"a\"], Current) do a := 1 end");
}

TEST_CASE("an inherited clause can be widened in the heir or in the ancestor") {
    FrameChecks fixture(R"(
deferred class BASE feature
    a, b: INTEGER
    f (x: BASE) note modify: a deferred end
    g note modify: a deferred end
    clear do b := 0 end
end
class HEIR inherit BASE rename b as c end feature
    own: INTEGER
    f (y: HEIR) do a := 1; y.clear end
    g do a := 1; own := 1 end
end
)");
    CHECK(fixture.finding("HEIR", "g").fixes.size() == 1);
    const std::vector<checks::Fix> fixes = fixture.finding("HEIR", "f").fixes;
    REQUIRE(fixes.size() == 2);
    CHECK(fixes[0].preferred);
    CHECK(fixes[0].title == "Add `y.c` to the frame of `f`");
    CHECK(fixes[1].title == "Add `x.b` to the frame of BASE.f");
    fixture.apply(fixes[1].edits);
    CHECK(fixture.text("BASE").find("modify: a, x__b deferred") != std::string::npos);
    CHECK(fixture.findings().size() == 1);
}

TEST_CASE("the inferred frames of a class are inserted once") {
    FrameChecks fixture("class C feature a: INTEGER\n"
                        "f, g do a := 1 end\nh (x: C) do x.f end\nidle do end\nq: INTEGER do Result := a end\n"
                        "k note modify: a do f end\nend");
    const auto action = [&] {
        return checks::insert_frames(fixture.inference(), fixture.class_id("C"), fixture.options());
    };
    fixture.apply(action().value_or(checks::Fix()).edits);
    CHECK(fixture.text("C").starts_with("class C feature a: INTEGER\n"
                                        "f, g note modify: a do a := 1 end\nh (x: C) note modify: x__a do x.f end\n"
                                        "idle note modify: nothing__ do end\nq: INTEGER do Result := a end\n"
                                        "k note modify: a do f end\nend"));
    CHECK(!action());
    CHECK(fixture.surprises() == "");
}

TEST_CASE("the action at a place is for the routine there, or for the class in its header") {
    FrameChecks fixture("class C feature a: INTEGER f do a := 1 end end");
    const auto titles = [&](std::string_view word) {
        std::vector<std::string> all;
        const auto offset = static_cast<text::Offset>(fixture.text("C").find(word));
        for (const checks::Fix& fix :
             actions_at(fixture.inference(), fixture.class_id("C"), offset, fixture.options())) {
            all.push_back(fix.title);
        }
        return spaced(all);
    };
    CHECK(titles("C") == "Insert the inferred frames of C");
    CHECK(titles(":= 1") == "Insert the inferred frame of `f`");
    CHECK(titles("INTEGER").empty());
}

} // namespace
} // namespace lens::test
