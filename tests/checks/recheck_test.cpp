#include "checks/driver/project_findings.h"
#include "checks/driver/recheck.h"
#include "checks/driver/run.h"
#include "support/workspace/workspace_fixture.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <random>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace lens::checks {
namespace {

/// Places in one class, each with the texts that it can have. The findings of other routines rest on every one.
const std::vector<std::vector<std::string_view>>& variants() {
    static const std::vector<std::vector<std::string_view>> all = {
        {"idle local i: INTEGER do i := 1 end", "idle local i: INTEGER do i := 2 end", "idle do n := 1 end",
         "idle do -- Nothing.\n end", "idle do (agent do n := 2 end).call (Void) end", "idle do if ( end"},
        {"set (c: BOX) do a := c end", "set (c: BOX) do create a end", "set (c: BOX) do a := c; b := c end"},
        {"pour (x, y: BOX) do end", "pour (x, y: BOX) require x /= y do end",
         "pour (x, y: BOX) do x.clear; k := y.m end"},
        {"plain do end", "plain note modify: n do end", "plain require modify_field (\"n\", Current) do end"},
        {"limit: INTEGER = 1", "limit: INTEGER = 2"},
        {"feature {NONE} t: INTEGER; step do if t = 0 then t := t + 1 end end feature",
         "feature {NONE} t: INTEGER; step do if t = 0 then t := 1 end end feature",
         "feature {NONE} t: INTEGER; step do t := t + 1 end feature"},
        {"", "invariant a /= b", "invariant n = k"},
    };
    return all;
}

struct Edited : test::WorkspaceFixture {
    Edited() { recheck_now(); }

    /// Returns how many routines were checked.
    std::size_t recheck_now() {
        std::string text = R"(class BOX feature
            a, b: BOX; k, m, n: INTEGER
            clear do m := 0 end
            quiet note modify: k do k := 1; idle end
            twice do pour (a, a) end
            both do pour (a, b) end
            mix do a.clear; k := b.m end
            apart (x: BOX) do set (x); check a /= x end end
            ticket: INTEGER do step; Result := t end
            size: INTEGER do idle; Result := limit end
            )";
        for (std::size_t place = 0; place < chosen.size(); ++place) {
            text += fmt::format("{}\n", variants()[place][chosen[place]]);
        }
        workspace().set_text(path, text + "end");
        const Rechecked result = recheck(project(), path, options, outcome, Grain::routines, 2);
        outcome = result.outcome;
        return result.routines;
    }

    std::string path = path_of("BOX");
    Options options;
    std::vector<std::size_t> chosen = std::vector<std::size_t>(variants().size());
    std::shared_ptr<const Outcome> outcome;
};

TEST_CASE_FIXTURE(Edited, "an edit with an equal summary checks its routine, the callers, and those with a finding") {
    const std::size_t faulted = outcome->faulted.size();
    REQUIRE(outcome->passed.size() > 5);
    chosen[0] = 1;
    // `quiet` and `size` look for a precondition in `idle`.
    CHECK(recheck_now() == faulted + 3);
    chosen[0] = 2;
    recheck_now();
    CHECK(outcome->faulted.size() == faulted + 2);
}

TEST_CASE_FIXTURE(Edited, "whether a secret field is a counter or a cache follows the edits, whatever the summaries") {
    const auto is_impure = [&](std::size_t variant) {
        chosen[5] = variant;
        recheck_now();
        return std::ranges::count(outcome->faulted, Symbol("ticket")) > 0;
    };
    CHECK(is_impure(0));
    CHECK_FALSE(is_impure(1));
    CHECK(is_impure(0));
}

TEST_CASE_FIXTURE(Edited, "after any edits the findings are those of checking every routine") {
    std::set<Code> seen;
    for (const unsigned seed : {1U, 2U}) {
        std::mt19937 random(seed);
        for (int step = 0; step < 150; ++step) {
            const std::size_t place = random() % chosen.size();
            chosen[place] = random() % variants()[place].size();
            recheck_now();
            CAPTURE(project().file(path)->text());
            const frames::Inference afresh(project().analysis());
            REQUIRE((outcome->findings == findings_of(afresh, project().program().class_of_file(path), options)));
            for (const Finding& finding : outcome->findings) {
                seen.insert(finding.code);
            }
        }
    }
    for (const Code code : {Code::missing_modifies, Code::impure_query, Code::aliased_call, Code::aliasing_hazard,
                            Code::aliased_assertion}) {
        CAPTURE(name_of(code));
        CHECK(seen.contains(code));
    }
}

} // namespace
} // namespace lens::checks
