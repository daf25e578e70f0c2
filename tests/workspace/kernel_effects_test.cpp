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
namespace {

/// The frame of a routine with these instructions.
std::string changes_of(std::string_view instructions) {
    test::WorkspaceFixture fixture(fmt::format(R"(
class USER feature
    run (s, t: STRING; a: ARRAY [BOX]; l: ARRAYED_LIST [BOX]; k: LINKED_LIST [BOX]; h: HASH_TABLE [BOX, STRING]; b: BOX)
        local
            new: STRING
            list: LINKED_LIST [BOX]
            table: HASH_TABLE [BOX, STRING]
        do
            {}
        end
end
class BOX feature
    n: INTEGER
    bump do n := n + 1 end
end)",
                                               instructions));
    const Project& project = fixture.project();
    const model::ClassId user = project.program().class_of_file(test::WorkspaceFixture::path_of("USER"));
    const auto routines = frames::routines_of(project.program(), user, frames::Listing::immediate);
    return fmt::format("{}", fmt::join(frames::changes_of(project.inference(), routines.at(0)), " "));
}

} // namespace

TEST_CASE("in the kernel every call finds its feature, and queries change nothing") {
    // These search or grow in place as the real ones do, or run an agent, which may do anything.
    const std::set<std::string_view> impure = {"has_key",
                                               "aliased_resized_area",
                                               "aliased_resized_area_with_default",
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
            if (program.declaration(routine.declaration)->signature.has_result && !runs_agent &&
                !impure.contains(routine.name.text())) {
                CHECK(fmt::format("{}", fmt::join(frames::changes_of(project.inference(), routine), " ")) == "");
            }
        }
    }
}

TEST_CASE("strings") {
    CHECK(changes_of("s.put ('x', 1)") == "s.area.[]");
    CHECK(changes_of("s.wipe_out") == "s.count");
    CHECK(changes_of("s.append (t)") == "s.area s.area.[] s.area.capacity s.area.count s.count");
    CHECK(changes_of("new := s.twin; new.append (t); (s + t).to_upper; print (s)") == "");
    CHECK(changes_of("s.as_string_8.wipe_out") == "s.count");
}

TEST_CASE("arrays and lists") {
    CHECK(changes_of("a [1] := b") == "a.area.[]");
    CHECK(changes_of("a.twin.put (b, 1)") == "");
    CHECK(changes_of("a.twin [1].bump") == "a.area.[].n");
    CHECK(changes_of("l.start; l.forth") == "l.index");
    CHECK(changes_of("l.swap (1)") == "l.area_v2.[]");
    CHECK(changes_of("across l as c loop c.item.bump end") == "l.area_v2.[].n");
    CHECK(changes_of("k.last.bump") == "k.first_element.right*.item.n");
    CHECK(changes_of("create list.make; list.extend (b); list.first.bump") == "b.n");
}

TEST_CASE("tables") {
    CHECK(changes_of("if h.has (s) then h [s].bump end") == "h.content.[].n");
    CHECK(changes_of("create table.make (1); table [s] := b; table [t].bump") == "b.n");
}

} // namespace lens::workspace
