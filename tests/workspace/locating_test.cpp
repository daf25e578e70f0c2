#include "project/kernel.h"
#include "support/workspace/workspace_fixture.h"
#include "workspace/project.h"
#include "workspace/project_key.h"
#include "workspace/selection.h"
#include "workspace/settings.h"
#include "workspace/workspace.h"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace lens::workspace {
namespace {

using Paths = std::vector<std::string>;

std::string target(std::string_view name, std::string_view location, std::string_view more = {}) {
    return fmt::format(R"(<target name="{}">{}<cluster name="c" location="{}" recursive="true"/></target>)", name, more,
                       location);
}

std::string describe(const ProjectKey& key) {
    const std::string project = key.ecf.empty() ? key.folder : fmt::format("{} {}", key.ecf, key.target);
    return key.guest.empty() ? project : fmt::format("{} +{}", project, key.guest);
}

struct Layout : test::WorkspaceFixture {
    void classes(std::initializer_list<const char*> paths) {
        for (const char* path : paths) {
            save(path, "class A end");
        }
    }
    Update ecf(const std::string& path, const std::string& targets) {
        return save(path, "<system>" + targets + "</system>");
    }
    std::string project_of(const std::string& path) { return describe(workspace().locate(path)); }

    std::string select(const Request& request) {
        const Selection selection = workspace().select(request);
        std::string text;
        for (const Batch& batch : selection.batches) {
            text += fmt::format("{}:", describe(batch.key));
            for (const std::string& path : batch.files) {
                text += fmt::format(" {}", path);
            }
            text += '\n';
        }
        for (const std::string& error : selection.errors) {
            text += error + '\n';
        }
        return text;
    }
};

} // namespace

TEST_CASE_FIXTURE(Layout, "a cluster that is reached through a link keeps its ECF under both names") {
    classes({"/test/shared/a.e"});
    disk().link("/test/app/src", "/test/shared");
    ecf("/test/app/app.ecf", target("app", "src"));
    CHECK(select({.paths = {"/test"}}) == "/test/app/app.ecf app: /test/shared/a.e\n");
    for (const char* path : {"/test/shared/a.e", "/test/app/src/a.e"}) {
        const Project& project = workspace().load_for(path);
        CHECK(project.key().ecf == "/test/app/app.ecf");
        CHECK(project.own_files() == Paths{path});
    }
}

TEST_CASE_FIXTURE(Layout, "a file belongs to the nearest ECF that covers it, else to the folder") {
    classes({"/test/app/a.e", "/test/app/lib/b.e", "/test/app/lib/tests/c.e", "/test/src/d.e", "/test/loose/e.e"});
    ecf("/test/app/app.ecf", target("app", "."));
    ecf("/test/app/a.ecf", target("other", "."));
    ecf("/test/app/lib/lib.ecf",
        target("lib", ".", "<file_rule><exclude>/tests$</exclude></file_rule>") + target("tests", "tests"));
    ecf("/test/build/far.ecf", target("far", "../src"));
    CHECK(project_of("/test/app/a.e") == "/test/app/app.ecf app");
    CHECK(project_of("/test/app/lib/b.e") == "/test/app/lib/lib.ecf lib");
    CHECK(project_of("/test/app/lib/tests/c.e") == "/test/app/lib/lib.ecf tests");
    CHECK(project_of("/test/src/d.e") == "/test/build/far.ecf far");
    CHECK(project_of("/test/loose/e.e") == "/test");

    const Project& folder = workspace().load_for("/test/loose/e.e");
    CHECK(folder.has("/test/src/d.e"));
    CHECK(folder.own_files() == Paths{"/test/loose/e.e"});

    const std::vector<EcfChoice> choices = workspace().choices("/test/app/lib");
    REQUIRE(choices.size() == 1);
    CHECK(choices.front().targets == Paths{"lib", "tests"});
}

TEST_CASE_FIXTURE(Layout, "among many projects a loose file keeps to its own folder") {
    classes({"/test/loose/deep/a.e", "/test/stray.e"});
    for (int i = 0; i < 9; ++i) {
        ecf(fmt::format("/test/p{}/p.ecf", i), target("p", "."));
    }
    CHECK(project_of("/test/loose/deep/a.e") == "/test/loose");
    CHECK_FALSE(workspace().load_for("/test/stray.e").has("/test/loose/deep/a.e"));
}

TEST_CASE_FIXTURE(Layout, "the settings choose the ECF and the target") {
    classes({"/test/a.e"});
    ecf("/test/a.ecf", target("one", ".") + target("two", "."));
    ecf("/test/sub/b.ecf", target("three", ".."));
    const ProjectKey first = workspace().load_for("/test/a.e").key();

    CHECK(configure({.target = "two"}).dropped == std::vector{first});
    CHECK(project_of("/test/a.e") == "/test/a.ecf two");
    configure({.ecf = "sub/b.ecf"});
    CHECK(project_of("/test/a.e") == "/test/sub/b.ecf three");

    const auto problem = [&] { return workspace().load_for("/test/a.e").universe().problems.at(0).message; };
    configure({.ecf = "none.ecf"});
    CHECK(problem() == "The settings name the ECF /test/none.ecf, which does not exist.");
    configure({.target = "four"});
    CHECK(problem() == "This ECF has no target `four`.");
}

TEST_CASE_FIXTURE(Layout, "projects come and go with their ECFs") {
    classes({"/test/a.e"});
    const ProjectKey bare = workspace().load_for("/test/a.e").key();
    const Update created = ecf("/test/p.ecf", target("p", "."));
    CHECK(created.regrouped);
    CHECK(created.dropped == std::vector{bare});
    CHECK(workspace().projects().empty());

    const ProjectKey key = workspace().load_for("/test/a.e").key();
    CHECK(save("/test/p.ecf", "<system").dropped == std::vector{key});
    CHECK(workspace().load_for("/test/a.e").universe().problems.at(0).path == "/test/p.ecf");
    CHECK(remove("/test/p.ecf").changed == std::vector{bare});
    CHECK(workspace().load_for("/test/a.e").universe().problems.empty());
}

TEST_CASE_FIXTURE(Layout, "files that no scan finds still get a project") {
    classes({"/test/a.e", "/test/b.txt", "/home/c.e", "/lib/d.e"});
    CHECK(project_of("/test/b.txt") == "/test +/test/b.txt");
    CHECK(workspace().load_for("/test/b.txt").has("/test/a.e"));
    CHECK(project_of("/home/c.e") == "/home");

    workspace().set_text("untitled:/x.e", "class X end");
    CHECK(workspace().load_for("untitled:/x.e").own_files() == Paths{"untitled:/x.e"});
    const std::string any = fmt::format("{}/core/any.e", project::kernel_folder);
    CHECK(workspace().load_for(any).has(any));
}

TEST_CASE_FIXTURE(Layout, "a library outside the roots goes with the project that uses it") {
    classes({"/test/a.e", "/lib/b.e"});
    ecf("/lib/lib.ecf", target("lib", "."));
    ecf("/test/p.ecf", target("p", ".", R"(<library name="lib" location="/lib/lib.ecf"/>)"));
    CHECK(project_of("/lib/b.e") == "/lib/lib.ecf lib");
    workspace().load_for("/test/a.e");
    CHECK(project_of("/lib/b.e") == "/test/p.ecf p");
}

TEST_CASE_FIXTURE(Layout, "the paths of a command line become batches") {
    classes({"/test/p/a.e", "/test/p/gen/g.e", "/test/lib/b.e", "/test/x/c.e"});
    ecf("/test/lib/lib.ecf", target("lib", "."));
    ecf("/test/p/p.ecf", target("p", ".", R"(<library name="lib" location="../lib/lib.ecf"/>)") + target("q", "gen"));
    configure({.exclude = {"**/gen"}});

    CHECK(select({.paths = {"/test", "/test/p/a.e"}}) ==
          "/test: /test/x/c.e\n/test/lib/lib.ecf lib: /test/lib/b.e\n/test/p/p.ecf p: /test/p/a.e\n");
    CHECK(select({.paths = {"/test/p/p.ecf"}, .libraries = Libraries::reported}) ==
          "/test/p/p.ecf p: /test/lib/b.e /test/p/a.e\n");
    CHECK(select({.paths = {"/test/p/gen/g.e"}, .target = "q"}) == "/test/p/p.ecf q: /test/p/gen/g.e\n");
    CHECK(select({.paths = {"/test/x/c.e"}}) == "/test/x: /test/x/c.e\n");
    CHECK(select({.paths = {"/test/x/c.e"}, .project = "/test"}) == "/test: /test/x/c.e\n");
    CHECK(select({.paths = {"/test/lib/b.e"}, .project = "/test/p/p.ecf"}) == "/test/p/p.ecf p: /test/lib/b.e\n");

    CHECK(select({.paths = {"/none"}}) == "There is no file or folder /none.\n");
    CHECK(select({.paths = {"/test/p/p.ecf"}, .target = "r"}) ==
          "/test/p/p.ecf:1:1: This ECF has no target `r`. Choose one of: p, q.\n");
    CHECK(select({.paths = {"/test/x"}, .target = "r"}).ends_with("No target `r` covers any of these files.\n"));
}

TEST_CASE("excluded paths") {
    const auto excludes = [](const char* pattern, const char* path) {
        return is_excluded({.exclude = {pattern}}, "/p", path);
    };
    CHECK(excludes("gen", "/p/gen/a.e"));
    CHECK(excludes(".\\gen\\", "/p/gen/x/a.e"));
    CHECK_FALSE(excludes("gen", "/p/general/a.e"));
    CHECK(excludes("*_test.e", "/p/a_test.e"));
    CHECK_FALSE(excludes("*_test.e", "/p/x/a_test.e"));
    CHECK(excludes("**/?.e", "/p/a.e"));
    CHECK(excludes("**/?.e", "/p/x/y/a.e"));
    CHECK_FALSE(excludes("**/?.e", "/p/x/ab.e"));
    CHECK(excludes("c++ (1)/é*", "/p/c++ (1)/é\xFF.e"));
    CHECK_FALSE(excludes("a.e", "/p/a_e"));
    CHECK(excludes("/q/**", "/q/a.e"));
}

} // namespace lens::workspace
