#include "model/classes/program.h"
#include "model/classes/replicas.h"
#include "support/model/program_fixture.h"

#include <doctest/doctest.h>

#include <string>

namespace lens::model {
namespace {

using test::ProgramFixture;

std::string features(const ProgramFixture& f, std::string_view class_name) {
    return "\n" + dump(f.program(), f.class_id(class_name));
}

/// The final name in `heir` of the version that a call to `owner.name` runs.
std::string_view bound(const ProgramFixture& f, std::string_view heir, std::string_view owner, std::string_view name) {
    const Feature* version = f.program().feature_by_seed(f.class_id(heir), f.feature(owner, name).seed());
    return version != nullptr ? version->name.text() : "";
}

TEST_CASE("each kind of feature, and synonyms") {
    const ProgramFixture f(R"(
        deferred class A feature
            x, y: INTEGER
            lazy: STRING attribute Result := "" end
            limit: INTEGER = 3
            later deferred end
        feature {A}
            shared: A once end
        feature {NONE}
            outside (n: INTEGER) external "C" end
            plus alias "+" (other: A): like Current do end
        end
    )");
    CHECK(features(f, "A") == R"(
x: INTEGER_32 = attribute A.x
y: INTEGER_32 = attribute A.y
lazy: STRING_8 = self-initializing A.lazy
limit: INTEGER_32 = constant A.limit
later = deferred A.later
shared: A = once A.shared {A}
outside (INTEGER_32) = external A.outside {}
plus alias "+" (A): A = routine A.plus {}
)");
    CHECK(f.program().attributes(f.class_id("A")).size() == 3);
    CHECK(f.feature("A", "x").field != f.feature("A", "y").field);
    CHECK(f.program().name_node(f.declaration("A", "y")).symbol().text() == "y");
}

TEST_CASE("rename, export, undefine and redefine") {
    const ProgramFixture f(R"(
        class A [G] feature
            item alias "[]" (i: INTEGER): G assign put do end
            put (v: G; i: INTEGER) do end
            count: INTEGER
            reset do end
            grow do end
        end
        deferred class B inherit A [STRING]
            rename item as at alias "@", put as store, count as size
            export {NONE} all; {ANY} at; {B} size
            undefine reset
            redefine grow
            end
        feature
            grow do end
        end
    )");
    CHECK(dump(f.program(), f.class_id("B")) == R"(grow = routine B.grow
at alias "@" (INTEGER_32): STRING_8 = routine A.item
store (STRING_8, INTEGER_32) = routine A.put {}
size: INTEGER_32 = attribute A.count {B}
reset = deferred A.reset {}
)");
    const Program& p = f.program();
    const ClassId b = f.class_id("B");
    CHECK(bound(f, "B", "A", "count") == "size");
    CHECK(p.feature_by_field(b, f.feature("A", "count").field) == &f.feature("B", "size"));
    CHECK(p.feature_by_alias(b, Symbol("[]"), 1) == nullptr);
    CHECK(p.feature_by_alias(b, Symbol("@"), 1) == &f.feature("B", "at"));
    CHECK(p.feature_by_alias(b, Symbol("@"), 0) == nullptr);
    CHECK(p.assigner(b, f.feature("B", "at")) == &f.feature("B", "store"));
    CHECK(p.is_exported(f.feature("B", "size"), b));
    CHECK_FALSE(p.is_exported(f.feature("B", "size"), f.class_id("A")));
}

TEST_CASE("a join has the seeds and the earlier declarations of both sides") {
    const ProgramFixture f(R"(
        deferred class SIZED feature size: INTEGER deferred end end
        class COUNTED feature count: INTEGER do end end
        class BOTH inherit SIZED rename size as count end COUNTED end
        class STORED inherit BOTH redefine count end feature count: INTEGER end
    )");
    CHECK(f.feature("BOTH", "count").version() == f.declaration("COUNTED", "count").id);
    CHECK(bound(f, "STORED", "SIZED", "size") == "count");
    CHECK(bound(f, "STORED", "COUNTED", "count") == "count");
    CHECK(earlier_declarations(f.feature("BOTH", "count")) == std::vector{&f.declaration("SIZED", "size")});
    CHECK(earlier_declarations(f.feature("STORED", "count")) ==
          std::vector{&f.declaration("COUNTED", "count"), &f.declaration("SIZED", "size")});
}

TEST_CASE("a function redeclared as an attribute gets a field, which heirs keep") {
    const ProgramFixture f(R"(
        class A feature next: ANY do end end
        class B inherit A redefine next end feature next: A end
        class C inherit B redefine next end feature next: B end
    )");
    CHECK_FALSE(f.feature("A", "next").is_attribute());
    CHECK(f.feature("C", "next").seed() == f.declaration("A", "next").id);
    CHECK(f.feature("C", "next").field == f.declaration("B", "next").id);
    CHECK(f.program().feature_by_field(f.class_id("C"), f.declaration("B", "next").id) == &f.feature("C", "next"));
}

TEST_CASE("repeated inheritance shares what keeps its name and replicates the rest") {
    const ProgramFixture f(R"(
        class PERSON feature name, address: STRING; move do end end
        class AT_HOME inherit PERSON rename address as home redefine move end feature move do end end
        class AT_WORK inherit PERSON rename address as office, move as commute end end
        class BOTH inherit AT_HOME select move end AT_WORK select office end end
        class HEIR inherit BOTH rename home as house end end
    )");
    const Program& p = f.program();
    CHECK(&f.feature("BOTH", "name") == &f.feature("PERSON", "name"));
    CHECK(p.attributes(f.class_id("BOTH")).size() == 3);
    CHECK(bound(f, "HEIR", "PERSON", "address") == "office");
    CHECK(bound(f, "HEIR", "PERSON", "move") == "move");
    CHECK(bound(f, "HEIR", "BOTH", "home") == "house");
    CHECK(bound(f, "HEIR", "BOTH", "commute") == "commute");
    CHECK(f.feature("BOTH", "office").field == f.feature("PERSON", "address").field);
    CHECK(f.feature("BOTH", "home").field != f.feature("BOTH", "office").field);
    const ClassId heir = f.class_id("HEIR");
    const Replica move{.cls = heir, .feature = &f.feature("HEIR", "move")};
    CHECK(companion(p, move, f.feature("AT_HOME", "home")) == &f.feature("HEIR", "house"));
    CHECK(companion(p, move, f.feature("AT_HOME", "name")) == nullptr);
    CHECK(version_in(p, heir, *move.feature) != move.feature->version());
    CHECK(p.declaration(version_in(p, heir, *move.feature)) == &f.declaration("AT_HOME", "move"));
    CHECK(version_in(p, heir, f.feature("HEIR", "name")) == f.declaration("PERSON", "name").id);
    CHECK(p.declaration(f.feature("HEIR", "house").field) == &f.declaration("PERSON", "address"));
}

TEST_CASE("two attributes redeclared as one are found by either field") {
    const ProgramFixture f(R"(
        class A feature x: ANY end
        class B feature x: ANY end
        class C inherit A redefine x end B redefine x end feature x: C end
    )");
    CHECK(f.program().feature_by_field(f.class_id("C"), f.feature("A", "x").field) == &f.feature("C", "x"));
    CHECK(f.program().feature_by_field(f.class_id("C"), f.feature("B", "x").field) == &f.feature("C", "x"));
}

TEST_CASE("a conforming parent wins over a non-conforming one") {
    const ProgramFixture f(R"(
        class A feature x: ANY end
        class B inherit {NONE} A rename x as own end inherit A end
    )");
    CHECK(bound(f, "B", "A", "x") == "x");
    CHECK(f.feature("B", "own").field != f.feature("B", "x").field);
}

TEST_CASE("creation procedures") {
    const ProgramFixture f(R"(
        class A create make feature make do end other do end end
        class B inherit A rename default_create as begin end end
        class C inherit A create end
    )");
    const Program& p = f.program();
    CHECK(p.is_creation_procedure(f.class_id("A"), f.feature("A", "make")));
    CHECK_FALSE(p.is_creation_procedure(f.class_id("A"), f.feature("A", "other")));
    CHECK_FALSE(p.is_creation_procedure(f.class_id("A"), f.feature("A", "default_create")));
    CHECK_FALSE(p.is_creation_procedure(f.class_id("B"), f.feature("B", "make")));
    CHECK(p.is_creation_procedure(f.class_id("B"), f.feature("B", "begin")));
    CHECK(p.creation_procedures(f.class_id("C")).empty());
}

TEST_CASE("the id of a declaration depends on its names alone") {
    const ProgramFixture one("class A feature f do end end");
    const ProgramFixture other("class FIRST end\nclass A feature g do end f: INTEGER end");
    const FeatureId id = one.declaration("A", "f").id;
    REQUIRE(other.program().declaration(id) != nullptr);
    CHECK(other.program().declaration(id)->kind == FeatureKind::attribute);
    CHECK(one.program().declaration(other.declaration("A", "g").id) == nullptr);
}

} // namespace
} // namespace lens::model
