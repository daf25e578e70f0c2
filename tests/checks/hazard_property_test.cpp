// Random routines with random hazards, in random layouts: every fix parses and clears its finding, and fixing ends.
#include "random_layout.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <array>

namespace lens::test {
namespace {

using checks::Finding;

constexpr std::array hazard_codes{checks::Code::aliasing_hazard};

std::string routine(RandomLayout& layout, std::string_view name, const std::string& first, const std::string& second,
                    const std::string& type, std::string_view require) {
    const auto target = [&] { return layout.one_of({"", first + ".", second + ".", "mate."}); };
    std::string text = layout.heading(fmt::format("{} ({}, {}: {})", name, first, second, type));
    if (layout.one_time_in(2)) {
        text += layout.part(require,
                            {layout.one_of({"red > 0", first + "_not_current: green > 0", first + " /= " + second})});
    }
    const std::string write = target() + "paint";
    text += layout.part("do", {write, "green := " + target() + "red"});
    if (layout.one_time_in(2)) {
        text += layout.part(require == "require" ? "ensure" : "ensure then", {"green > 0"});
    }
    return text + layout.routine_end();
}

/// An ancestor with two routines and an heir that redefines one of them, with other names for its arguments.
std::string classes(RandomLayout& layout) {
    const std::string type = layout.one_of({"BASE", "detachable BASE"});
    std::string text = layout.line(0, "class BASE feature") + layout.line(1, "red, green: INTEGER; mate: BASE");
    text += layout.line(1, "paint do red := red + 1 end");
    text += routine(layout, "f", "x", "y", type, "require");
    text += routine(layout, "g", "x", "y", type, "require") + layout.line(0, "end");
    text += layout.line(0, "\nclass HEIR inherit BASE redefine f end feature");
    return text + routine(layout, "f", "a", "b", type, "require else") + layout.line(0, "end");
}

TEST_CASE("every fix of a hazard parses, keeps the layout and clears its finding; fixing comes to an end") {
    int tried = 0;
    for (unsigned seed = 0; seed < 80; ++seed) {
        RandomLayout layout(seed);
        ChecksFixture fixture(classes(layout), hazard_codes);
        INFO("seed ", seed);
        for (const Finding& finding : fixture.findings()) {
            CHECK(finding.fixes.size() == 2);
            for (const checks::Fix& fix : finding.fixes) {
                CHECK(layout.is_kept_by(fix));
                try_fix(fixture, finding, fix);
                ++tried;
            }
        }
        fixture.fix_all();
        CHECK(fixture.listing() == "");
        CHECK(fixture.fix_all() == 0);
    }
    CHECK(tried > 200);
}

} // namespace
} // namespace lens::test
