#include "cli/fixer.h"
#include "lsp/jobs/poller.h"
#include "server/temporary_folder.h"

#include <doctest/doctest.h>

#include <filesystem>
#include <string>
#include <vector>

namespace lens {
namespace {

using checks::FileEdit;
using checks::Finding;

struct Fixing {
    test::TemporaryFolder folder;
    workspace::Workspace workspace{project::real_disk()};
    cli::Fixer fixer{workspace};

    Fixing() {
        folder.write("a.e", "class A end -- \xE9");
        folder.write("b.e", "class B end");
        workspace.set_roots({folder.path()});
        workspace.load_for(folder / "a.e");
    }

    /// Before the final `end`.
    [[nodiscard]] FileEdit insertion(std::string_view name, std::string text) const {
        return {folder / name, {{8, 8}, std::move(text)}};
    }

    static Finding finding(std::string message, std::vector<FileEdit> edits) {
        return {.message = std::move(message), .fixes = {{.preferred = true, .edits = std::move(edits)}}};
    }

    void apply(const std::vector<Finding>& findings) {
        while (fixer.apply(findings)) {
        }
        CHECK(folder.file_count() == 2);
    }

    void check_untouched(std::string_view cause) const {
        CHECK(folder.read("a.e") == "class A end -- \xE9");
        REQUIRE(fixer.refused().size() == 1);
        CHECK(fixer.refused().begin()->second.find(cause) != std::string::npos);
    }
};

TEST_CASE_FIXTURE(Fixing, "a fix reaches several files, each in its own encoding") {
    const std::string comment = "-- \xC3\xA8\n";
    apply({finding("one", {insertion("a.e", comment), insertion("b.e", comment)})});
    CHECK(folder.read("a.e") == "class A -- \xE8\nend -- \xE9");
    CHECK(folder.read("b.e") == "class B -- \xC3\xA8\nend");
    CHECK(workspace.file(folder / "b.e")->text() == folder.read("b.e"));
}

TEST_CASE_FIXTURE(Fixing, "the same fix for two findings is written once") {
    apply({finding("one", {insertion("b.e", "feature ")}), finding("two", {insertion("b.e", "feature ")})});
    CHECK(folder.read("b.e") == "class B feature end");
    CHECK(fixer.fixes() == 2);
}

TEST_CASE_FIXTURE(Fixing, "a fix at the place of another waits for the next round") {
    CHECK(fixer.apply(
        std::vector{finding("one", {insertion("b.e", "feature ")}), finding("two", {insertion("b.e", "invariant ")})}));
    CHECK(folder.read("b.e") == "class B feature end");
    CHECK(fixer.fixes() == 1);
}

TEST_CASE_FIXTURE(Fixing, "a file that changed meanwhile stops the whole fix") {
    for (const std::string_view changed : {"class C end", "class B end ", "class B"}) {
        cli::Fixer another(workspace);
        folder.write("b.e", changed);
        another.apply(std::vector{finding("one", {insertion("b.e", "feature ")})});
        CHECK(folder.read("b.e") == changed);
    }
    apply({finding("one", {insertion("a.e", "feature "), insertion("b.e", "feature ")})});
    check_untouched("changed");
}

TEST_CASE_FIXTURE(Fixing, "a fix that the encoding cannot hold is refused, and the others go on") {
    apply({finding("one", {insertion("a.e", "-- \xE2\x88\x80\n")}), finding("two", {insertion("b.e", "feature ")})});
    check_untouched("lacks a character");
    CHECK(folder.read("b.e") == "class B feature end");
}

TEST_CASE_FIXTURE(Fixing, "a fix that breaks the syntax is refused") {
    apply({finding("one", {insertion("a.e", "((")})});
    check_untouched("syntax");
}

TEST_CASE("a snapshot of the disk tells what came, went or changed") {
    using Paths = std::vector<std::string>;
    using Time = lsp::DiskSnapshot::Time;
    const test::TemporaryFolder folder;
    folder.write("a.e", "one");
    const Time long_ago = Time::clock::now() - std::chrono::hours(1);
    std::filesystem::last_write_time(folder.path(), long_ago);
    const std::set<std::string> watched = {folder.path(), folder / "a.e"};
    CHECK(lsp::DiskSnapshot().changes(watched, long_ago + std::chrono::minutes(1)) == Paths{folder / "a.e"});

    lsp::DiskSnapshot snapshot;
    CHECK(snapshot.changes(watched, Time::max()).empty());
    folder.write("a.e", "longer");
    folder.write("b.e", "");
    folder.write("notes.txt", "");
    CHECK(snapshot.changes(watched, Time::max()) == Paths{folder / "b.e", folder / "a.e"});
    CHECK(snapshot.changes(watched, Time::max()).empty());
    std::filesystem::remove(folder / "a.e");
    CHECK(snapshot.changes({folder / "a.e"}, Time::max()) == Paths{folder / "a.e"});
}

} // namespace
} // namespace lens
