#include "base/symbol.h"
#include "model/core/ids.h"
#include "project/memory_disk.h"
#include "support/workspace/workspace_fixture.h"
#include "text/encoding.h"
#include "workspace/project.h"
#include "workspace/workspace.h"

#include <doctest/doctest.h>

#include <cstddef>
#include <string>

namespace lens::workspace {
namespace {

bool has_class(const Project& project, const char* name) {
    return project.program().find_class(Symbol(name)) != model::no_class;
}

} // namespace

TEST_CASE("loading parses nothing") {
    test::WorkspaceFixture fixture("class A end");
    const Project& project = fixture.project();
    const model::ClassId a = project.program().find_class(Symbol("A"));
    CHECK_FALSE(project.program().is_parsed(a));
    project.parse_all(2);
    CHECK(project.program().is_parsed(a));
}

TEST_CASE("an open document hides the file on disk until it is closed") {
    test::WorkspaceFixture fixture("class A end");
    Workspace& workspace = fixture.workspace();
    const Project& project = fixture.project();
    CHECK(workspace.set_text("/test/a.e", std::string(workspace.file("/test/a.e")->text()), 1).changed.empty());
    CHECK(workspace.set_text("/test/a.e", "class B end", 2).changed.size() == 1);
    CHECK(workspace.file("/test/a.e")->version() == 2);
    CHECK(fixture.save("/test/a.e", "class C end").changed.empty());
    CHECK(has_class(project, "B"));

    workspace.close("/test/a.e");
    CHECK(has_class(project, "C"));
    CHECK_FALSE(has_class(project, "B"));
}

TEST_CASE("a document that is not on disk is in the project while it is open") {
    test::WorkspaceFixture fixture("class A end");
    const Project& project = fixture.project();
    fixture.workspace().set_text("/test/new/b.e", "class B end");
    fixture.workspace().set_text("/test/a.e", "class A end");
    fixture.remove("/test/a.e");
    CHECK(has_class(project, "A"));
    CHECK(has_class(project, "B"));
    fixture.workspace().close("/test/a.e");
    CHECK_FALSE(has_class(project, "A"));
}

TEST_CASE("a folder that changes stands for all that is in it") {
    test::WorkspaceFixture fixture("class A end");
    const Project& project = fixture.project();
    const std::string root = "/test";
    fixture.disk().write("/test/a.e", "class Z end");
    fixture.disk().write("/test/x/y/b.e", "class B end");
    fixture.workspace().disk_changed({&root, 1});
    CHECK(has_class(project, "Z"));
    CHECK(has_class(project, "B"));
    fixture.remove("/test/x");
    CHECK_FALSE(has_class(project, "B"));
}

TEST_CASE("a change that leaves the classes alone changes no project") {
    test::WorkspaceFixture fixture;
    fixture.save("/test/a.e", "class A end");
    const auto revision = fixture.project().revision();
    CHECK_FALSE(fixture
                    .save("/test/a.e", "\xEF\xBB\xBF"
                                       "class A end")
                    .regrouped);
    CHECK(fixture.workspace().file("/test/a.e")->format().mark == text::ByteOrderMark::present);
    CHECK_FALSE(fixture.save("/test/notes.txt", "").regrouped);
    fixture.save("/test/EIFGENs/b.e", "class B end");
    CHECK(fixture.project().revision() == revision);
}

TEST_CASE("a file that cannot be read says why, and spoils no other") {
    test::WorkspaceFixture fixture("class A end");
    fixture.disk().write_unreadable("/test/b.e", "Permission denied");
    const Project& project = fixture.project();
    CHECK(project.file("/test/b.e")->failure() == "The file cannot be read: Permission denied.");
    CHECK(has_class(project, "A"));
    fixture.save("/test/b.e", "class B end");
    CHECK(has_class(project, "B"));

    fixture.workspace().set_text("/test/b.e", std::string(text::max_file_size + 1, ' '));
    CHECK(project.file("/test/b.e")->failure().ends_with("and the limit is 16777216."));
    fixture.workspace().set_text("/test/b.e", "class C end");
    CHECK(has_class(project, "C"));
}

TEST_CASE("projects share their files, which outlive them only within the spare bytes") {
    const auto reads_of_second_load = [](std::size_t spare_bytes) {
        project::MemoryDisk disk;
        disk.write("/p/x/a.e", "class A end");
        Workspace workspace(disk, {.spare_bytes = spare_bytes});
        const Project& outer = workspace.load({.folder = "/p"});
        const Project& inner = workspace.load({.folder = "/p/x"});
        workspace.drop(outer.key());
        CHECK(inner.file("/p/x/a.e")->text() == "class A end");
        CHECK(disk.reads() == 1);
        workspace.drop(inner.key());
        workspace.load({.folder = "/p"});
        return disk.reads() - 1;
    };
    CHECK(reads_of_second_load(0) == 1);
    CHECK(reads_of_second_load(1000) == 0);
}

} // namespace lens::workspace
