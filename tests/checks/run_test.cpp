#include "checks/core/check.h"
#include "checks/driver/project_findings.h"
#include "checks/driver/run.h"
#include "support/checks/checks_fixture.h"
#include "support/workspace/workspace_fixture.h"

#include <doctest/doctest.h>

#include <array>
#include <stdexcept>

namespace lens::test {
namespace {

using checks::Code;
using checks::Finding;
using checks::Severity;

constexpr std::string_view impure = "class C feature n: INTEGER f: INTEGER do n := 1 end g: INTEGER do n := 2 end end";

TEST_CASE("codes read back from their names") {
    for (const checks::CodeFacts& facts : checks::all_codes()) {
        CHECK(checks::code_named(facts.name) == facts.code);
        CHECK(checks::name_of(facts.code) == facts.name);
    }
    CHECK(!checks::code_named("modifies"));
}

TEST_CASE("a code that is not wanted costs no analysis") {
    const std::array selected = {Code::unknown_modifies};
    ChecksFixture fixture(impure, selected);
    CHECK(fixture.findings().empty());
    CHECK(routines_to_prepare(fixture.inference(), fixture.class_id("C"), fixture.options()).empty());
    CHECK(fixture.inference().analysis().counters().summarised == 0);
    CHECK(!routines_to_prepare(fixture.inference(), fixture.class_id("C"), checks::Options()).empty());
}

TEST_CASE("a check that fails on one routine is reported and goes on with the next") {
    FrameChecks fixture(impure);
    const checks::Check faulty{.codes = {Code::impure_query},
                               .on_routine = [](const checks::RoutineSubject& subject, std::vector<Finding>& findings) {
                                   if (subject.routine.name.text() == "f") {
                                       throw std::logic_error("out of order");
                                   }
                                   findings.push_back(
                                       finding_in(subject, Code::impure_query, subject.name_range, "Reached."));
                               }};
    const std::vector<Finding> findings =
        run_checks(std::span(&faulty, 1), subject_of(fixture.inference(), fixture.class_id("C"), fixture.options()));
    REQUIRE(findings.size() == 2);
    CHECK(findings[0].code == Code::internal_error);
    CHECK(findings[0].message.find("out of order") != std::string::npos);
    CHECK(findings[1].feature.text() == "g");
}

TEST_CASE("settings change severities and switch codes off") {
    WorkspaceFixture fixture(impure);
    const auto findings = [&](workspace::Level level) {
        workspace::Settings settings;
        settings.severity["impure-query"] = level;
        return findings_of(fixture.project(), WorkspaceFixture::path_of("C"), checks::options_of(settings));
    };
    CHECK(findings(workspace::Level::error).at(0).severity == Severity::error);
    CHECK(findings(workspace::Level::hint).empty());
    CHECK(findings(workspace::Level::off).empty());
}

TEST_CASE("a missing class and a file that cannot be read are named") {
    WorkspaceFixture fixture("class C feature g: GONE end");
    const std::vector<Finding> missing =
        findings_of(fixture.project(), WorkspaceFixture::path_of("C"), checks::Options());
    REQUIRE(missing.size() == 1);
    CHECK(missing[0].code == Code::project_problem);
    CHECK(missing[0].message.find("GONE") != std::string::npos);
    CHECK(findings_of(fixture.project(), "/test/absent.e", checks::Options()).at(0).code == Code::unreadable_file);
}

TEST_CASE("a problem of an ECF stands on its line") {
    WorkspaceFixture fixture("class C end");
    fixture.save("/test/c.ecf", "<system name=\"c\"><target name=\"c\"><cluster name=\"c\" location=\".\"/>\n"
                                "<library name=\"gone\" location=\"gone.ecf\"/>\n</target></system>");
    const workspace::Project& project = fixture.workspace().load_for(WorkspaceFixture::path_of("C"));
    const std::vector<Finding> problems = problems_of(project, checks::Options());
    REQUIRE(problems.size() == 1);
    CHECK(problems[0].file == "/test/c.ecf");
    CHECK(project.file("/test/c.ecf")->lines().line_of(problems[0].range.start) == 1);
}

} // namespace
} // namespace lens::test
