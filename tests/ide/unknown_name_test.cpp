#include "checks/driver/run.h"
#include "fixture.h"

#include <doctest/doctest.h>

namespace lens::ide {
namespace {

/// The marked ranges are reported. Gives the messages, each with its fix.
std::string unknown_names(const std::string& classes) {
    INFO(classes);
    Fixture f(classes);
    checks::Options options;
    options.select(std::array{checks::Code::unknown_name});
    const model::ClassId cls = f.project().program().class_of_file("/test/a.e");
    std::vector<Location> places;
    std::vector<std::string> messages;
    for (const checks::Finding& finding : checks::findings_of(f.project().inference(), cls, options)) {
        places.push_back({.path = finding.file, .range = finding.range});
        messages.push_back(finding.message + (finding.fixes.empty() ? "" : ". " + finding.fixes.front().title));
    }
    CHECK(f.show(places) == f.expected());
    return joined(messages, "; ");
}

TEST_CASE("a name that means nothing is reported once, with the name that was probably meant") {
    CHECK(unknown_names("class A feature f (total: INTEGER) do print («totl».abs) end end") ==
          "`totl` is no argument, local or feature of A. Change to `total`");
    CHECK(unknown_names("class A feature b: B invariant b.«missing» end\nclass B end") == "B has no feature `missing`");
    CHECK(unknown_names("class A feature f local b: B do create b.«mace»; «zzz» := 1 end end\n"
                        "class B create make feature make do end end") ==
          "B has no feature `mace`. Change to `make`; `zzz` is no argument, local or feature of A");
}

TEST_CASE("a name is not reported where something else could explain it") {
    for (const char* classes : {
             "class A feature f (b: ABSENT) do b.g end end",
             "class A inherit ABSENT feature f do g end end",
             "class A feature f (b: B) do b.g end end\nclass B inherit ABSENT end",
             "class A feature f (b: B) do b.g end end\nclass B feature h ( g do end end",
             "class A feature f do g end h ( end",
             "class A inherit B feature f do g end end\nclass B inherit A end",
             "class A feature f (s: STRING) do s.not_in_the_short_model end end",
             "class A inherit ARRAYED_LIST [A] feature f do not_in_the_short_model end end",
             "class A feature f do print (as_attached) end end",
             "class A feature f require modify (Current) do unwrap ensure is_wrapped end end",
         }) {
        CHECK(unknown_names(classes).empty());
    }
}

} // namespace
} // namespace lens::ide
