#include "project/ecf.h"
#include "project/ecf_cache.h"
#include "project/host.h"
#include "project/memory_disk.h"
#include "project/reader.h"
#include "project/universe.h"
#include "project/variables.h"
#include "text/encoding.h"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace lens::project {
namespace {

std::string system_of(std::string_view targets, int schema = 22) {
    return fmt::format(R"(<system xmlns="http://www.eiffel.com/developers/xml/configuration-1-{}-0">{}</system>)",
                       schema, targets);
}

/// The project is /p/p.ecf.
struct Ecfs {
    void classes(std::initializer_list<const char*> paths) {
        for (const char* path : paths) {
            disk.write(path, "");
        }
    }
    void target(const std::string& path, std::string_view name, std::string_view body, int schema = 22) {
        disk.write(path, system_of(fmt::format(R"(<target name="{}">{}</target>)", name, body), schema));
    }
    void project(std::string_view body, int schema = 22) { target("/p/p.ecf", "p", body, schema); }
    /// With one class, named like the library.
    void library(const std::string& folder, std::string_view name, std::string_view body = {}) {
        target(fmt::format("{}/{}.ecf", folder, name), name,
               fmt::format(R"({}<cluster name="c" location="."/>)", body));
        disk.write(fmt::format("{}/{}.e", folder, name), "");
    }

    [[nodiscard]] Universe read(std::string_view name = {}) const {
        EcfCache cache(disk);
        return read_target(cache, "/p/p.ecf", name, settings);
    }
    /// The class files of all groups but the embedded ones.
    [[nodiscard]] std::string files(std::string_view name = {}) const { return files_of(read(name)); }
    [[nodiscard]] std::string problems(std::string_view name = {}) const {
        std::string text;
        for (const Problem& problem : read(name).problems) {
            text += fmt::format("{}:{}: {}\n", problem.path, problem.line, problem.message);
        }
        return text;
    }
    static std::string files_of(const Universe& universe) {
        std::string text;
        for (const ClassFile& file : universe.files) {
            if (file.path.starts_with('/')) {
                text += (text.empty() ? "" : " ") + file.path;
            }
        }
        return text;
    }

    MemoryDisk disk;
    Variables settings;
};

} // namespace

TEST_CASE_FIXTURE(Ecfs, "clusters nest, recurse and pass on what they say") {
    classes({"/p/src/a.e", "/p/src/deep/no.e", "/p/src/impl/x/b.e", "/p/top/c.e", "/p/tests/t.e", "/p/patch/d.e"});
    project(R"(
        <cluster name="src" location=".\src\" readonly="true">
            <option is_obsolete_iteration="true" void_safety="none"/>
            <class_option class="a" is_obsolete_iteration="false"/>
            <cluster name="impl" location="$|impl" recursive="true" hidden="true"/>
            <cluster name="top" location="top"/>
        </cluster>
        <tests name="tests" location="TESTS"/>
        <override name="patch" location="$ECF_CONFIG_PATH/patch"/>
        <mapping old_name="text" new_name="string_32"/>)");
    CHECK(dump(read()) == R"(project p
  maps TEXT to STRING_32
  class A as-item
  /p/patch/d.e as-item void-safe overrides
  /p/src/a.e as-cursor read-only
  /p/src/impl/x/b.e as-cursor hidden read-only
  /p/tests/t.e as-item void-safe
  /p/top/c.e as-cursor read-only
)");
}

TEST_CASE_FIXTURE(Ecfs, "the defaults of options follow the schema") {
    classes({"/p/a.e"});
    const auto options_in = [&](int schema) {
        project(R"(<cluster name="c" location="."/>)", schema);
        return read().files.front().options;
    };
    CHECK(options_in(22) == Options{.across_as = AcrossAs::item, .void_safe = true});
    CHECK(options_in(21) == Options{.across_as = AcrossAs::cursor, .void_safe = true});
    CHECK(options_in(9) == Options{.across_as = AcrossAs::cursor, .obsolete_routine_types = true});
    CHECK(options_in(4).obsolete_syntax);
}

TEST_CASE_FIXTURE(Ecfs, "file rules of the target and the cluster add up") {
    classes({"/p/a.e", "/p/old/b.e", "/p/x/old/c.e", "/p/unix/d.e", "/p/net/e.e", "/p/z_test.e", "/p/main_test.e"});
    project(R"(
        <file_rule><exclude>^/old$</exclude><exclude>/\unix$</exclude></file_rule>
        <cluster name="c" location="." recursive="true">
            <file_rule><exclude>_test\.e$</exclude><include>/main_</include></file_rule>
            <file_rule><exclude>/net$</exclude><condition><dotnet value="true"/></condition></file_rule>
            <file_rule><exclude>(</exclude></file_rule>
        </cluster>)");
    CHECK(files() == "/p/a.e /p/main_test.e /p/net/e.e /p/x/old/c.e");
    CHECK(problems().starts_with("/p/p.ecf:6: The file rule `(` is ignored"));
}

TEST_CASE_FIXTURE(Ecfs, "conditions") {
    classes({"/p/a.e"});
    disk.set_variable("OUTER", "Yes");
    const auto passes = [&](std::string_view tests) {
        project(fmt::format(R"(<setting name="platform" value="windows"/><variable name="ssl" value="true"/>
            <capability><concurrency support="scoop" use="thread"/></capability>
            <cluster name="c" location="."><condition>{}</condition></cluster>)",
                            tests));
        return !files().empty();
    };
    CHECK(passes(R"(<platform value="unix windows"/><build value="workbench"/><dotnet value="false"/>)"));
    CHECK_FALSE(passes(R"(<platform excluded_value="windows"/>)"));
    CHECK_FALSE(passes(R"(<platform value="windows"/><concurrency value="scoop"/>)"));
    CHECK(passes(R"(<platform value="unix"/></condition><condition><multithreaded value="true"/>)"));
    CHECK(passes(R"(<platform value="unix"/><platform value="windows"/>)"));
    CHECK(passes(R"(<custom name="SSL" value="true"/><custom name="unset" excluded_value="true"/>)"));
    CHECK_FALSE(passes(R"(<custom name="OUTER" value="yes"/>)"));
    CHECK(passes(R"(<custom name="OUTER" value="yes" match="case-insensitive"/>)"));
    CHECK(passes(R"(<custom name="OUTER" value="Y*" match="wildcard"/>)"));
    CHECK_FALSE(passes(R"(<custom name="ISE_EIFFEL" excluded_value="^$" match="regexp"/>)"));
    CHECK(passes(R"(<custom name="GOBO_EIFFEL" value="ge"/><version type="compiler" min="18.11.0.0"/>)"));
    CHECK_FALSE(passes(R"(<version type="compiler" max="16.11.0.0"/>)"));
}

TEST_CASE_FIXTURE(Ecfs, "a project for another platform says so, and can be read all the same") {
    classes({"/p/a.e"});
    project(R"(<cluster name="c" location="."><condition><platform value="windows"/></condition></cluster>)");
    disk.set_variable("ISE_PLATFORM", "linux-arm64");
    CHECK(problems() == "/p/p.ecf:1: The conditions of the target `p` leave it no cluster.\n");
    settings = {{"ISE_PLATFORM", "win64"}};
    CHECK(files() == "/p/a.e");
}

TEST_CASE_FIXTURE(Ecfs, "variables come from the ECF, the settings and the environment, in that order") {
    classes({"/ecf/a.e", "/settings/b.e", "/pay$day/c.e"});
    settings = {{"A", "/no"}, {"B", "/settings"}};
    disk.set_variable("B", "/no");
    disk.set_variable("C", "/pay$day");
    project(R"x(<variable name="a" value="/${NAME}"/><variable name="name" value="ecf"/>
        <cluster name="a" location="$A\"/><cluster name="b" location="$(B)"/><cluster name="c" location="${C}/."/>)x");
    CHECK(files() == "/ecf/a.e /pay$day/c.e /settings/b.e");
}

TEST_CASE_FIXTURE(Ecfs, "a variable with no value, or defined by itself, never stands for the whole disk") {
    classes({"/a.e"});
    project(R"(<variable name="LOOP" value="$LOOP$LOOP"/><cluster name="a" location="$UNSET/" recursive="true"/>
        <cluster name="b" location="$LOOP"/>)");
    CHECK(files().empty());
    CHECK(problems() == "/p/p.ecf:1: The cluster `a` cannot be found: the variable UNSET has no value.\n"
                        "/p/p.ecf:2: The cluster `b` cannot be found: the variable LOOP has no value.\n");
}

TEST_CASE_FIXTURE(Ecfs, "a target has what it extends, here or in another ECF") {
    classes({"/p/app/a.e", "/p/tests/t.e", "/p/mock/m.e", "/q/real/r.e", "/q/core/c.e"});
    target("/q/q.ecf", "q", R"(<cluster name="core" location="core"/><cluster name="io" location="real"/>)");
    disk.write("/p/p.ecf", system_of(R"(
        <target name="common" abstract="true" extends="q" extends_location="../q/q.ecf"/>
        <target name="tests" extends="app"><cluster name="t" location="tests"/><cluster name="io" location="mock"/></target>
        <target name="app" extends="Common"><root class="A"/><cluster name="app" location="app"/></target>)"));
    CHECK(read().target == "app");
    CHECK(files() == "/p/app/a.e /q/core/c.e /q/real/r.e");
    CHECK(files("tests") == "/p/app/a.e /p/mock/m.e /p/tests/t.e /q/core/c.e");
    REQUIRE(read("none").problems.size() == 1);
    CHECK(read("none").problems.front().remedy == "Choose one of: app, tests.");
}

TEST_CASE_FIXTURE(Ecfs, "an ECF is its application by default, and its library target to its users") {
    classes({"/t/lib/l.e", "/t/main/m.e"});
    disk.write("/t/t.ecf", R"(<system name="tool" library_target="all">
        <target name="all"><root all_classes="true"/><cluster name="lib" location="lib"/></target>
        <target name="tool" extends="all"><root class="M"/><cluster name="main" location="main"/></target></system>)");
    project(R"(<library name="t" location="/t/t.ecf"/>)");
    CHECK(files() == "/t/lib/l.e");
    disk.write("/p/p.ecf", R"(<redirection location="/t/t.ecf"/>)");
    CHECK(files() == "/t/lib/l.e /t/main/m.e");
}

TEST_CASE_FIXTURE(Ecfs, "a library is read once, through redirections and cycles") {
    library("/a", "a", R"(<library name="b" location="../b/b.ecf"/><library name="p" location="/p/p.ecf"/>)");
    library("/b", "b", R"(<library name="a" location="/link/a.ecf"/>)");
    disk.link("/link", "/a");
    disk.write("/old.ecf", R"(<redirection location="b\b.ecf"/>)");
    project(R"(<library name="a" location="/a/a.ecf" prefix="my_"><renaming old_name="a" new_name="z"/></library>
        <library name="b" location="/old.ecf"/>)");
    CHECK(dump(read()) == R"(project p
  uses a prefix MY_ A as Z
  uses b
library a
  uses b
  uses p
  /a/a.e as-item void-safe read-only
library b
  uses a
  /b/b.e as-item void-safe read-only
)");
}

TEST_CASE_FIXTURE(Ecfs, "cycles of targets and of redirections end") {
    disk.write("/loop.ecf", R"(<redirection location="loop.ecf"/>)");
    disk.write("/p/p.ecf", system_of(R"(<target name="a" extends="b"/>
        <target name="b" extends="a"><library name="l" location="/loop.ecf"/></target>)"));
    CHECK(problems() ==
          "/p/p.ecf:1: The target `a` extends itself.\n/loop.ecf:1: This redirection leads back to itself.\n");
}

TEST_CASE_FIXTURE(Ecfs, "what is missing is told once, with its mend, and the rest is read") {
    const std::string base = R"(<library name="base" location="$ISE_LIBRARY\library\base\base.ecf"/>)";
    library("/a", "a", base);
    project("\n  " + base + R"(<library name="a" location="/a/a.ecf"/>
        <library name="gone" location="gone.ecf"/><cluster name="src" location="src"/>)");
    CHECK(files() == "/a/a.e");
    CHECK(problems() == "/p/p.ecf:3: The cluster `src` cannot be found: there is no folder /p/src.\n"
                        "/p/p.ecf:2: The library `base` cannot be found: the variable ISE_LIBRARY has no value.\n"
                        "/p/p.ecf:3: The library `gone` cannot be found: there is no file /p/gone.ecf.\n");
    const Problem problem = read().problems.at(1);
    CHECK(problem.column == 3);
    CHECK(problem.remedy.starts_with("Set ISE_LIBRARY to the folder of EiffelStudio"));
}

TEST_CASE_FIXTURE(Ecfs, "installations are found by their variables") {
    library("/ise/library/base", "base");
    library("/gobo/library/free_elks/src", "library");
    disk.write("/gobo/elks_ge.ecf", R"(<redirection location="library/free_elks/src/library.ecf"/>)");
    disk.write("/gobo/elks_ise.ecf", R"(<redirection location="iron:base:base.ecf"/>)");
    const auto bare = [&] {
        EcfCache cache(disk);
        return files_of(read_folder(cache, "/p", {"/p/a.e"}));
    };
    const std::string elks = R"(<library name="elks" location="${GOBO}/elks_${GOBO_EIFFEL}.ecf"/>)";
    project(elks);
    CHECK(bare() == "/p/a.e");

    disk.set_variable("GOBO", "/gobo");
    CHECK(bare() == "/p/a.e /gobo/library/free_elks/src/library.e");
    disk.set_variable("ISE_EIFFEL", "/ise");
    CHECK(bare() == "/p/a.e /ise/library/base/base.e");
    CHECK(files() == "/gobo/library/free_elks/src/library.e");

    project(elks + R"(<library name="base" location="$ISE_LIBRARY/library/base/base-safe.ecf"/>)");
    CHECK(files() == "/ise/library/base/base.e");
}

TEST_CASE_FIXTURE(Ecfs, "with no variable, installations are found by their compilers and in the usual folders") {
    const auto bare = [&] {
        EcfCache cache(disk);
        return files_of(read_folder(cache, "/p", {}, settings));
    };
    library("/opt/Eiffel_7.3/library/base", "base");
    library("/opt/Eiffel_25.02/library/base", "base");
    CHECK(bare() == "/opt/Eiffel_25.02/library/base/base.e");

    library("/g/library/free_elks/src", "library");
    classes({"/g/library/free_elks/library.ecf", "/g/bin/gec.exe"});
    disk.set_variable("PATH", "/g/bin");
    CHECK(bare() == "/g/library/free_elks/src/library.e");

    library("/es/library/base", "base");
    classes({"/es/studio/spec/any/bin/ec"});
    disk.link("/bin/ec", "/es/studio/spec/any/bin/ec");
    disk.set_variable("PATH", fmt::format("relative{0}/bin{0}/g/bin", host::list_separator));
    CHECK(bare() == "/es/library/base/base.e");
    project(R"(<library name="base" location="$ISE_EIFFEL/library/base/base.ecf"/>)");
    CHECK(files() == "/es/library/base/base.e");

    library("/unix/share/eiffelstudio-24.05/library/base", "base");
    classes({"/unix/bin/ec"});
    disk.set_variable("PATH", "/unix/bin");
    CHECK(bare() == "/unix/share/eiffelstudio-24.05/library/base/base.e");

    disk.set_variable("GOBO", "/g");
    CHECK(bare() == "/g/library/free_elks/src/library.e");
    settings = {{"ISE_LIBRARY", ""}, {"GOBO", ""}};
    CHECK(bare() == "");
}

TEST_CASE_FIXTURE(Ecfs, "relative locations count from the library root, also in an heir") {
    classes({"/Root/src/a.e", "/Root/tests/t.e", "/p/src/no.e"});
    library("/Root/l", "l");
    disk.write("/p/p.ecf", system_of(R"(
        <target name="p"><setting name="library_root" value="..\Root"/><cluster name="src" location="src"/>
            <library name="l" location="l/l.ecf"/></target>
        <target name="t" extends="p"><cluster name="t" location="$ECF_CONFIG_PATH/tests"/></target>)"));
    CHECK(files("t") == "/Root/src/a.e /Root/tests/t.e /Root/l/l.e");
}

TEST_CASE_FIXTURE(Ecfs, "a precompile is a library, and EiffelStudio's own need not be there") {
    library("/pre", "pre");
    project(R"(<precompile name="pre" location="../pre/pre.ecf"/>)");
    CHECK(files() == "/pre/pre.e");
    project(R"(<precompile name="base_pre" location="$ISE_PRECOMP\base-safe.ecf"/>)");
    CHECK(problems() == "");
}

TEST_CASE_FIXTURE(Ecfs, "a target for .NET lacks the classes of its assemblies") {
    project(R"(<setting name="msil_generation" value="True"/>)");
    CHECK(problems() == "/p/p.ecf:1: The target `p` is for .NET, and the classes of its assemblies are unknown.\n");
}

TEST_CASE_FIXTURE(Ecfs, "an iron package is found among the sources, and first where iron has installed it") {
    disk.set_variable("ISE_LIBRARY", "/ise");
    disk.set_variable("HOME", "/home");
    library("/ise/contrib/text/notation/library", "json");
    disk.write("/ise/contrib/text/notation/package.iron",
               "package json\r\nproject\r\n\tcore = \"library/json.ecf\"\r\n");
    for (const char* location :
         {"iron:json:json.ecf", "iron:json:library/json-safe.ecf", "iron:json:core", "iron:json"}) {
        project(fmt::format(R"(<library name="json" location="{}"/>)", location));
        CHECK_MESSAGE(files() == "/ise/contrib/text/notation/library/json.e", location);
    }
    library("/home/.es/Eiffel User Files/25.02/iron/packages/json", "json");
    CHECK(files() == "/home/.es/Eiffel User Files/25.02/iron/packages/json/json.e");
    project(R"(<library name="x" location="iron:xml:xml.ecf"/>)");
    CHECK(problems() == "/p/p.ecf:1: The library `x` cannot be found: no iron package has iron:xml:xml.ecf.\n");
}

TEST_CASE_FIXTURE(Ecfs, "a cluster in a folder of the author's machine is looked for beside the ECF") {
    classes({"/p/a.e", "/p/Model/m.e", "/p/Model/inner/i.e", "/other/o.e"});
    project(R"(<cluster name="top" location="D:\courses\p\"/>
        <cluster name="m" location="D:\courses\shop\model\"><cluster name="i" location="$|inner"/></cluster>)");
    CHECK(files() == "/p/Model/inner/i.e /p/Model/m.e /p/a.e");
    CHECK(read().problems.at(1).message ==
          "The cluster `m` is taken to be in /p/Model, since there is no folder D:/courses/shop/model.");
    CHECK_FALSE(is_incomplete(read()));
    project(R"(<cluster name="o" location="/home/someone/other"/>)");
    CHECK(files() == "");
    CHECK(is_incomplete(read()));
}

TEST_CASE_FIXTURE(Ecfs, "a variable that is not set has no value to exclude") {
    classes({"/p/a.e"});
    const std::string cluster =
        R"(<cluster name="c" location="."><condition><custom name="x" excluded_value=""/></condition></cluster>)";
    project(cluster);
    CHECK(files() == "/p/a.e");
    project(R"(<variable name="x" value=""/>)" + cluster);
    CHECK(files() == "");
}

TEST_CASE("a path gets the letter case of the disk, also of one that ignores case") {
    struct Lenient : MemoryDisk {
        [[nodiscard]] EntryKind kind(const std::string& /*path*/) const override { return EntryKind::folder; }
    } disk;
    disk.write("/p/src/a.e", "");
    CHECK(with_case_of_disk(disk, "/p/SRC/none", "/p") == "/p/src/none");
}

TEST_CASE_FIXTURE(Ecfs, "an ECF means the same in every encoding") {
    using text::ByteOrderMark;
    using text::Encoding;
    classes({"/p/café/a.e"});
    const std::string xml = "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\r\n" +
                            system_of(R"(<target name="p"><cluster name="c" location="café"/></target>)");
    for (const text::FileFormat format : {text::FileFormat{Encoding::utf8, ByteOrderMark::absent},
                                          {Encoding::utf8, ByteOrderMark::present},
                                          {Encoding::windows_1252, ByteOrderMark::absent},
                                          {Encoding::utf16_le, ByteOrderMark::present},
                                          {Encoding::utf16_be, ByteOrderMark::present}}) {
        disk.write("/p/p.ecf", text::encode(xml, format).value_or(""));
        CHECK(files() == "/p/café/a.e");
    }
}

TEST_CASE_FIXTURE(Ecfs, "a file that is no ECF gives one problem that names the cause") {
    const auto problem_of = [&](std::string bytes) {
        disk.write("/p/p.ecf", std::move(bytes));
        return problems();
    };
    CHECK(problem_of("<system>\n<target>\n</system>")
              .starts_with("/p/p.ecf:3: This ECF cannot be used: its XML is malformed"));
    CHECK(problem_of("<html/>").ends_with("it starts with <html>, not <system> or <redirection>.\n"));
    CHECK(problem_of("<system/>").ends_with("it has no target.\n"));
    CHECK(problem_of("<system><target/></system>").ends_with("a target has no name.\n"));

    std::string opening;
    std::string closing;
    for (int i = 0; i < 100'000; ++i) {
        opening += "<cluster>";
        closing += "</cluster>";
    }
    CHECK(problem_of(system_of("<target name='t'>" + opening + closing + "</target>"))
              .ends_with("nest more than 64 deep.\n"));

    std::string targets;
    for (int i = 0; i < 256; ++i) {
        targets += fmt::format("<target name='t{}'/>", i);
    }
    CHECK(problem_of(system_of(targets)).empty());
    CHECK(problem_of(system_of(targets + "<target/>")).ends_with("it has more than 256 targets.\n"));

    disk.write_unreadable("/p/p.ecf", "Permission denied");
    CHECK(problems() == "/p/p.ecf:1: This ECF cannot be read: Permission denied.\n");
}

TEST_CASE("columns count characters, also where elements share a line") {
    const Ecf ecf =
        parse_ecf("/p/p.ecf", "<system>\n <target name='é'><cluster name='€'/><cluster/></target></system>");
    const EcfTarget& target = ecf.targets.at(0);
    CHECK(target.position.line == 2);
    CHECK(target.position.column == 2);
    CHECK(target.clusters.at(0).position.column == 19);
    CHECK(target.clusters.at(1).position.column == 38);
}

} // namespace lens::project
