// Fixes and actions that a case file cannot express: other line ends, and what is offered after an edit.
#include "checks/driver/actions.h"
#include "support/checks/checks_fixture.h"

#include <doctest/doctest.h>

#include <array>

namespace lens::test {
namespace {

TEST_CASE("a new note follows the header comment, in the routine's own layout") {
    const std::string head = "class C feature a: INTEGER\n  f: INTEGER\r\n      -- Next.\r\n";
    const std::string tail = "    obsolete \"old\"\r\n    do\r\n      a := a + 1\r\n    end\nend";
    FrameChecks fixture(head + tail);
    fixture.fix_all(Choice::first);
    CHECK(fixture.listing() == "");
    CHECK(fixture.text("C") == head + "    note\r\n      modify: a\r\n" + tail);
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
    CHECK(fixture.listing() == "");
}

TEST_CASE("a routine that may change all that Current leads to gets a clause for the attributes that its code writes") {
    FrameChecks fixture("class C feature a, b, idle: INTEGER\n"
                        "start do a := 1; enrol end\n"
                        "enrol do b := 1; register ($Current) end\n"
                        "register (p: POINTER) external \"C\" end\nend");
    fixture.apply(checks::insert_frames(fixture.inference(), fixture.class_id("C"), fixture.options())
                      .value_or(checks::Fix())
                      .edits);
    CHECK(fixture.text("C").starts_with("class C feature a, b, idle: INTEGER\n"
                                        "start note modify: a, b do a := 1; enrol end\n"
                                        "enrol note modify: b do b := 1; register ($Current) end\n"));
    CHECK(fixture.listing() == "");
}

TEST_CASE("synonyms get one clause that suits them all, or none") {
    const auto inserted = [](const std::string& heir) {
        FrameChecks fixture("deferred class C feature a, b: INTEGER\nf, g (s: STRING) deferred end\nend\n"
                            "class D inherit C feature f (s: STRING) do a := 1 end\n" +
                            heir + "\nend");
        fixture.apply(checks::insert_frames(fixture.inference(), fixture.class_id("C"), fixture.options())
                          .value_or(checks::Fix())
                          .edits);
        CHECK(fixture.listing() == "");
        return fixture.text("C");
    };
    CHECK(inserted("g (s: STRING) do b := 1 end").find("f, g (s: STRING) note modify: a, b deferred end") !=
          std::string::npos);
    CHECK(inserted("g (s: STRING) external \"C\" end").find("f, g (s: STRING) deferred end") != std::string::npos);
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

TEST_CASE("where aliasing only widens the frame, the precondition is an action") {
    ChecksFixture fixture(R"(
class TANK feature
    level: INTEGER
    add (x: TANK) do level := level + x.level end
    exceeds (x: TANK): BOOLEAN do Result := level > x.level end
end)",
                          std::array{checks::Code::aliasing_hazard});
    const auto offered = [&](std::string_view routine) {
        const auto offset = text::Offset(fixture.text("TANK").find(routine));
        std::vector<checks::Fix> all =
            actions_at(fixture.inference(), fixture.class_id("TANK"), offset, fixture.options());
        std::erase_if(all, [](const checks::Fix& fix) { return fix.title != "Require `x /= Current`"; });
        return all;
    };
    CHECK(fixture.listing() == "");
    CHECK(offered("exceeds").empty());
    REQUIRE(offered("add (").size() == 1);
    fixture.apply(offered("add (").front().edits);
    CHECK(offered("add (").empty());
}

} // namespace
} // namespace lens::test
