// What the embedded models say about aliases and changes, seen through the whole analysis.
#include "frames/verify/report.h"
#include "model/classes/program.h"
#include "model/core/ids.h"
#include "support/workspace/workspace_fixture.h"
#include "workspace/project.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <set>
#include <string>
#include <string_view>

namespace lens::workspace {
TEST_CASE("in the kernel every call finds its feature, and queries change nothing") {
    // These change something as the real ones do, or run an agent, which may do anything.
    const std::set<std::string_view> impure = {"has_key",
                                               "aliased_resized_area",
                                               "aliased_resized_area_with_default",
                                               "is_subset",
                                               "is_superset",
                                               "disjoint",
                                               "to_c",
                                               "object_id",
                                               "read_to_string",
                                               "retrieved",
                                               "try_lock",
                                               "try_wait",
                                               "wait_with_timeout",
                                               "for_all",
                                               "there_exists",
                                               "exists",
                                               "exists1",
                                               "filtered"};
    test::WorkspaceFixture fixture("class A end");
    const Project& project = fixture.project();
    const model::Program& program = project.program();
    for (const model::ClassId id : program.classes()) {
        CHECK(program.problems(id).empty());
        for (const frames::RoutineOfClass& routine : frames::routines_of(program, id, frames::Listing::immediate)) {
            INFO(std::string(program.name(id).text()), ".", std::string(routine.name.text()));
            CHECK(project.analysis().call_count(routine.declaration).unresolved == 0);
            const bool runs_agent = id == program.kernel(model::Kernel::function);
            const bool reads_file = program.name(id).text() == "FILE" && routine.name.text() == "item";
            if (program.declaration(routine.declaration)->signature.has_result && !runs_agent && !reads_file &&
                !impure.contains(routine.name.text())) {
                CHECK(fmt::format("{}", fmt::join(frames::report_of(project.inference(), routine).changes, " ")) == "");
            }
        }
    }
}

} // namespace lens::workspace
