#include "model/classes/program.h"
#include "project/kernel.h"
#include "support/model/program_fixture.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <string>

namespace lens::model {
namespace {

using test::ProgramFixture;

std::string names(const Program& program, std::span<const ClassId> classes) {
    std::string text;
    for (const ClassId id : classes) {
        text.append(text.empty() ? "" : " ").append(program.name(id).text());
    }
    return text;
}

constexpr std::string_view vehicles = R"(
    deferred class VEHICLE end
    class CAR inherit VEHICLE end
    class BOAT inherit VEHICLE end
    class PLANE inherit VEHICLE end
    class AMPHIBIAN inherit CAR BOAT end
    class TOY inherit {NONE} PLANE end
    expanded class POINT end
)";

TEST_CASE("the hierarchy is known without parsing a class") {
    const ProgramFixture f(vehicles);
    const Program& p = f.program();
    CHECK(p.conforms(f.class_id("AMPHIBIAN"), f.class_id("VEHICLE")));
    CHECK_FALSE(p.conforms(f.class_id("VEHICLE"), f.class_id("CAR")));
    CHECK(p.conforms(f.class_id("POINT"), p.kernel(Kernel::any)));
    CHECK(names(p, p.descendants(f.class_id("VEHICLE"))) == "AMPHIBIAN BOAT CAR PLANE VEHICLE");
    CHECK(p.may_share_object(f.class_id("CAR"), f.class_id("BOAT")));
    CHECK_FALSE(p.may_share_object(f.class_id("CAR"), f.class_id("PLANE")));
    CHECK(p.is_deferred(f.class_id("VEHICLE")));
    CHECK(p.is_expanded(f.class_id("POINT")));
    CHECK_FALSE(p.is_basic(f.class_id("POINT")));
    CHECK(p.is_basic(f.class_id("INTEGER")));
    CHECK(p.name(f.class_id("STRING")).text() == "STRING_8");
    CHECK(std::ranges::none_of(p.classes(), [&](ClassId id) { return p.is_parsed(id); }));
}

TEST_CASE("asking for features parses the class and its ancestors, not its relatives") {
    const ProgramFixture f(vehicles);
    CHECK_FALSE(f.program().features(f.class_id("CAR")).empty());
    CHECK(f.program().is_parsed(f.class_id("VEHICLE")));
    CHECK_FALSE(f.program().is_parsed(f.class_id("BOAT")));
    CHECK_FALSE(f.program().is_parsed(f.class_id("AMPHIBIAN")));
}

TEST_CASE("a non-conforming heir inherits but does not conform") {
    const ProgramFixture f(vehicles);
    const Program& p = f.program();
    CHECK(p.inherits(f.class_id("TOY"), f.class_id("VEHICLE")));
    CHECK_FALSE(p.conforms(f.class_id("TOY"), f.class_id("VEHICLE")));
    CHECK_FALSE(p.may_share_object(f.class_id("TOY"), f.class_id("PLANE")));
    CHECK(p.conforms(f.class_id("TOY"), p.kernel(Kernel::any)));
    CHECK(names(p, p.ancestors(f.class_id("TOY"))) == "TOY PLANE VEHICLE ANY");
}

TEST_CASE("an inheritance cycle is cut and reported once") {
    const ProgramFixture f(R"(
        class A inherit B feature a do b end end
        class B inherit A feature b do end end
        class SELFISH inherit SELFISH end
    )");
    const Program& p = f.program();
    CHECK(f.resolve("A", "a").unresolved().empty());
    CHECK(p.problems(f.class_id("A")).empty());
    REQUIRE(p.problems(f.class_id("B")).size() == 1);
    CHECK(p.problems(f.class_id("B")).front().cause == ClassProblem::Cause::inheritance_cycle);
    CHECK(p.problems(f.class_id("SELFISH")).size() == 1);
    CHECK(p.conforms(f.class_id("SELFISH"), p.kernel(Kernel::any)));
}

TEST_CASE("a missing class is reported where it is first named") {
    const ProgramFixture f(R"(
        class A [G] inherit LOST feature
            x: ARRAY [GONE]
            y: G
            f local g: GONE; n: NONE do end
        end
        class B inherit A [ANY] end
    )");
    const Program& p = f.program();
    const std::vector<ClassProblem> problems = p.problems(f.class_id("A"));
    REQUIRE(problems.size() == 2);
    const std::string& text = p.syntax(f.class_id("A")).text;
    CHECK(text::slice(text, problems[0].range) == "LOST");
    CHECK(problems[1].range.start == text.find("GONE"));
    CHECK(p.missing_ancestor(f.class_id("B")).text() == "LOST");
    // For all that is known, LOST is a list.
    CHECK(p.may_share_object(f.class_id("B"), f.class_id("LIST")));
    CHECK_FALSE(p.may_share_object(f.class_id("B"), f.class_id("INTEGER")));
}

TEST_CASE("a very long chain of heirs needs no deep recursion") {
    std::string classes = "class C0 feature first: INTEGER end\n";
    for (int level = 1; level <= 3000; ++level) {
        classes += "class C" + std::to_string(level) + " inherit C" + std::to_string(level - 1) + " end\n";
    }
    const ProgramFixture f(classes);
    CHECK(&f.feature("C3000", "first") == &f.feature("C0", "first"));
}

/// A project, group 0, with libraries that the test adds.
class Libraries {
public:
    explicit Libraries(project::GroupIndex count) {
        universe.groups.push_back({.name = "project"});
        for (project::GroupIndex index = 1; index <= count; ++index) {
            universe.groups.push_back({.name = "library" + std::to_string(index), .kind = project::GroupKind::library});
        }
    }

    project::ClassFile& add(project::GroupIndex group, const std::string& path, std::string text) {
        source_.write(path, std::move(text));
        return universe.files.emplace_back(project::ClassFile{.path = path, .group = group});
    }

    const Program& build() {
        project::add_embedded_groups(universe);
        program_ = std::make_unique<Program>(universe, source_);
        return *program_;
    }

    /// The path of the class that `name` means in the file `from`.
    [[nodiscard]] std::string found(std::string_view name, std::string_view from) const {
        return program_->file(program_->find_class(Symbol(name), program_->class_of_file(from))).path;
    }

    project::Universe universe{.root = "/p"};

private:
    test::TextSource source_;
    std::unique_ptr<Program> program_;
};

TEST_CASE("a renamed class is seen with the prefix of its library, and without") {
    Libraries l(1);
    l.universe.groups[0].uses = {
        {.library = 1, .prefix = "X_", .renamings = {{.from = Symbol("NODE"), .to = Symbol("KNOT")}}}};
    l.add(0, "/p/main.e", "class MAIN end");
    l.add(1, "/1/node.e", "class NODE end");
    l.build();
    CHECK(l.found("X_KNOT", "/p/main.e") == "/1/node.e");
    CHECK(l.found("KNOT", "/p/main.e") == "/1/node.e");
    CHECK(l.found("X_NODE", "/p/main.e").empty());
}

TEST_CASE("a name means what the group of the text sees") {
    Libraries l(3);
    l.universe.groups[0].uses = {{.library = 1, .prefix = "X_"},
                                 {.library = 2, .renamings = {{.from = Symbol("NODE"), .to = Symbol("KNOT")}}}};
    l.universe.groups[0].mappings = {{.from = Symbol("TIE"), .to = Symbol("KNOT")}};
    l.universe.groups[1].uses = {{.library = 3}};
    l.add(0, "/p/main.e", "class MAIN end");
    l.add(1, "/1/node.e", "class NODE feature item: ANY end");
    l.add(1, "/1/secret.e", "class SECRET end").hidden = true;
    l.add(2, "/2/node.e", "class NODE feature item: ANY end");
    l.add(3, "/3/deep.e", "class DEEP end");
    const Program& p = l.build();
    CHECK(l.found("X_NODE", "/p/main.e") == "/1/node.e");
    CHECK(l.found("KNOT", "/p/main.e") == "/2/node.e");
    CHECK(l.found("TIE", "/p/main.e") == "/2/node.e");
    CHECK(l.found("NODE", "/p/main.e").empty());
    CHECK(l.found("X_SECRET", "/p/main.e").empty());
    CHECK(l.found("SECRET", "/1/node.e") == "/1/secret.e");
    CHECK(l.found("DEEP", "/p/main.e").empty());
    CHECK(l.found("DEEP", "/1/node.e") == "/3/deep.e");

    const Declaration& one = p.declarations(p.class_of_file("/1/node.e")).front();
    const Declaration& other = p.declarations(p.class_of_file("/2/node.e")).front();
    CHECK(one.id != other.id);
    CHECK(p.declaration(other.id) == &other);
}

TEST_CASE("an override replaces a class for its library too") {
    Libraries l(1);
    l.universe.groups[0].uses = {{.library = 1}};
    l.add(0, "/p/patch/node.e", "class NODE end").overrides = true;
    l.add(1, "/1/node.e", "class NODE end");
    l.add(1, "/1/tree.e", "class TREE end");
    const Program& p = l.build();
    CHECK(l.found("NODE", "/1/tree.e") == "/p/patch/node.e");
    CHECK(p.classes_named(Symbol("NODE")).size() == 1);
}

TEST_CASE("a real kernel replaces the embedded one, but not the supplement") {
    Libraries l(1);
    l.universe.groups[0].uses = {{.library = 1}};
    l.add(0, "/p/main.e", "class MAIN end");
    l.add(1, "/1/any.e", "class ANY end");
    l.add(1, "/1/string_8.e", "class STRING_8 end");
    const Program& p = l.build();
    CHECK(p.file(p.kernel(Kernel::any)).path == "/1/any.e");
    CHECK(l.found("STRING", "/p/main.e") == "/1/string_8.e");
    CHECK(l.found("ARRAY", "/p/main.e").empty());
    CHECK(p.conforms(p.find_class(Symbol("MML_SET")), p.kernel(Kernel::any)));
}

TEST_CASE("of two classes of one name in a folder, a text means the nearer") {
    Libraries l(0);
    l.add(0, "/p/a/node.e", "class NODE end");
    l.add(0, "/p/a/user.e", "class A_USER end");
    l.add(0, "/p/b/node.e", "class NODE end");
    l.add(0, "/p/b/more/user.e", "class B_USER end");
    const Program& p = l.build();
    CHECK(l.found("NODE", "/p/a/user.e") == "/p/a/node.e");
    CHECK(l.found("NODE", "/p/b/more/user.e") == "/p/b/node.e");
    CHECK(p.rank(p.class_of_file("/p/a/node.e")) != p.rank(p.class_of_file("/p/b/node.e")));
}

} // namespace
} // namespace lens::model
