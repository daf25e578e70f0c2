#include "fixture.h"
#include "ide/navigation/definition.h"
#include "ide/navigation/hierarchy.h"
#include "ide/navigation/references.h"
#include "ide/navigation/writes.h"

#include <doctest/doctest.h>

namespace lens::ide {
namespace {

template <typename Ask> void check_locations(Ask ask, const std::string& classes) {
    INFO(classes);
    Fixture f(classes);
    CHECK(f.show(ask(f.project(), f.caret)) == f.expected());
}

std::vector<Location> locations_of(const std::vector<Reference>& references) {
    std::vector<Location> locations;
    locations.reserve(references.size());
    for (const Reference& reference : references) {
        locations.push_back(reference.location);
    }
    return locations;
}

std::vector<Location> all_references(const Project& project, const Place& place) {
    return locations_of(references(project, place, 2));
}

std::vector<Location> all_writes(const Project& project, const Place& place) {
    return writes(project, place, 2).value();
}

std::string names_of(const std::vector<Declaration>& declarations) {
    std::vector<std::string> names;
    names.reserve(declarations.size());
    for (const Declaration& declaration : declarations) {
        names.push_back(declaration.name);
    }
    return joined(names);
}

std::string names_of(const std::vector<Calls>& calls) {
    std::vector<std::string> names;
    names.reserve(calls.size());
    for (const Calls& each : calls) {
        names.push_back(each.other.name + " x" + std::to_string(each.sites.size()));
    }
    return joined(names);
}

TEST_CASE("definition of a variable") {
    check_locations(definition, "class A feature f («x»: A) do ‸x.f (x) end end");
    check_locations(definition, "class A feature f local y, «x»: A do y := x‸ end end");
    check_locations(definition, "class A feature f («x»: A; y: like ‸x) do end end");
    check_locations(definition, "class A feature f (x: ANY) do if attached {A} x as «a» then ‸a.f (x) end end end");
    check_locations(definition, "class A feature f (l: ARRAY [A]) do across l is «a» loop ‸a.f (l) end end end");
    check_locations(definition, "class A feature f (x: A) do print (agent («x»: ANY) do print (‸x) end) end end");
    check_locations(definition, "class A [«G»] feature item: ‸G end");
}

TEST_CASE("definition of a feature follows types, renaming and redeclaration") {
    check_locations(definition, R"(
class A feature «f» do end end
class B inherit A rename f as g end end
class C feature run (l: ARRAY [B]) do l [1].‸g end end)");
    check_locations(definition, R"(
class A feature f do end end
class B inherit A redefine f end feature «f» do end end
class C [G -> B] feature run (b: G) do b.‸F end end)");
    check_locations(definition, R"(
class A feature «f» do end end
class B inherit A redefine f end feature f do ‸Precursor end end)");
    check_locations(definition, R"(
class A feature «f» do end end
class B inherit A redefine f end feature ‸f do end end)");
    check_locations(definition, "class A feature f, «g» do end h do print (agent ‸g) end end");
    check_locations(definition, "class A create make feature «make» do end new: A do create Result.‸make end end");
    check_locations(definition, "class A feature «n»: INTEGER invariant ‸n >= 0 end");
}

TEST_CASE("definition of an operator, a bracket and an assigner") {
    const auto with = [](const std::string& use, const std::string& wanted) {
        std::string text = R"(class A feature
            plus alias "+" (a: A): A do Result := a end
            at alias "[]" (i: INTEGER): A assign store do Result := Current end
            store (a: A; i: INTEGER) do end
            run (a: A) do )" +
                           use + " end end";
        return text.replace(text.find("  " + wanted + " ") + 2, wanted.size(), "«" + wanted + "»");
    };
    check_locations(definition, with("print (a ‸+ a)", "plus"));
    check_locations(definition, with("print (a ‸[1])", "at"));
    check_locations(definition, with("a [1] -- :=\n ‸:= a", "store"));
}

TEST_CASE("definition in the header, in notes and of a label") {
    check_locations(definition, "class «A» end\nclass B inherit ‸A end");
    check_locations(definition, "class «A» end\nclass B feature {‸A} end");
    check_locations(definition, "class A feature «f» do end end\nclass B inherit A rename ‸f as g end end");
    check_locations(definition, "note model: ‸n\nclass A feature «n»: INTEGER end");
    check_locations(definition, "class A feature «n»: INTEGER f (a: A) note modify: a__‸n do end end");
    check_locations(definition, "class A feature a: A b: INTEGER «a__b»: INTEGER f note modify: a__‸b do end end");
    check_locations(definition, "class A feature «a__b»: INTEGER f (x: A) note modify: x__‸a__b do end end");
    check_locations(definition, "class A feature a_: A «b»: INTEGER f note modify: a___‸b do end end");
    check_locations(definition, R"(class A feature «n»: INTEGER f (a: A) require modify_model (["‸n"], a) do end end)");
    check_locations(definition, R"(
class A feature all_pairs: ARRAY [TUPLE [«key»: A; n: INTEGER]] end
class B feature f (a: A) do print (a.all_pairs [1].‸key) end end)");
}

TEST_CASE("definition works beside broken code, and finds nothing where there is no name") {
    check_locations(definition,
                    "class A feature\n\tbad\n\t\tdo\n\t\t\tif (\n\t\tend\n\t«f»\n\t\tdo\n\t\t\t‸f\n\t\tend\nend");
    check_locations(definition, "class A feature f do ‸nowhere end end");
    check_locations(definition, "class A feature f d‸o end end");
    Fixture f("class A end");
    CHECK(definition(f.project(), {.path = "/test/other.e"}).empty());
    CHECK(definition(f.project(), {.path = "/test/a.e", .offset = 9999}).empty());
}

TEST_CASE("type definition and implementations") {
    check_locations(type_definition, "class «A» end\nclass B feature f (l: ARRAY [A]) do print (l.‸item (1)) end end");
    check_locations(type_definition, "class «A» end\nclass «B» end\nclass C [G -> {A, B}] feature ‸x: G end");
    check_locations(implementations, R"(
deferred class A feature ‸f deferred end end
class B inherit A rename f as g end feature «g» do end end
class C inherit B end
class D inherit C redefine g end feature «g» do end end)");
    check_locations(implementations, "class ‸A end\nclass «B» inherit A end\nclass «C» inherit B end");
}

TEST_CASE("references follow renaming and leave out namesakes and siblings") {
    check_locations(all_references, R"(
deferred class A feature «f» deferred end end
class B inherit A rename «f» as «g» end feature «‸g» do end end
class C inherit A feature f do end end
class D feature f do end end
class E feature run (a: A; c: C; d: D) do a.«f»; c.f; d.f end end
class F feature run (b: B) do b.«G» end end)");
}

TEST_CASE("references cross a join and find operators") {
    check_locations(all_references, R"(
deferred class A feature «‸f» deferred end end
deferred class B feature «h» deferred end end
deferred class C inherit A B rename «h» as «f» end end
class D feature run (b: B) do b.«h» end end)");
    check_locations(all_references, R"(
class A feature «‸plus» alias "+" (a: A): A do Result := a end end
class B feature run (a: A) do print (a «+» a); print (1 + 1) end end)");
    check_locations(all_references, R"(
class «‸A» feature me: «A» do Result := Current end end
class B inherit «A» feature {«A»} all_of: ARRAY [«a»] do Result := {ARRAY [«A»]} <<>> end end)");
}

TEST_CASE("references parse only the files that have the name") {
    Fixture f("class A feature ‸rare do end end\nclass B feature f (a: A) do a.rare end end\nclass C feature rarely do "
              "end end");
    CHECK(references(f.project(), f.caret, 1).size() == 2);
    const model::Program& program = f.project().program();
    CHECK_FALSE(program.is_parsed(program.class_of_file("/test/c.e")));
}

TEST_CASE("highlights tell declarations, reads and writes apart") {
    Fixture f("class A feature «x»: A f do «‸x» := «x».«x»; create «x» end end\nclass B feature f (a: A) do print "
              "(a.x) end end");
    const std::vector<Reference> found = highlights(f.project(), f.caret);
    CHECK(f.show(locations_of(found)) == f.expected());
    std::vector<Use> uses;
    uses.reserve(found.size());
    for (const Reference& reference : found) {
        uses.push_back(reference.use);
    }
    CHECK(uses == std::vector{Use::declaration, Use::write, Use::read, Use::read, Use::write});
    const auto in_file = [](const Project& project, const Place& at) { return locations_of(highlights(project, at)); };
    check_locations(in_file, "class A feature f («x»: A) do print («‸x») end g (x: A) do print (x) end end");
}

TEST_CASE("call hierarchy") {
    Fixture f(R"(
class A feature ‸n: INTEGER do Result := m + m + k end m, k: INTEGER end
class B inherit A redefine n end feature n: INTEGER do Result := Precursor end end
class C feature a: A twice: INTEGER do Result := a.n + a.n end invariant a.n > 0 end)");
    CHECK(feature_item(f.project(), f.caret)->container == "A");
    CHECK(names_of(incoming_calls(f.project(), f.caret, 1)) == "n x1, twice x2, C x1");
    CHECK(names_of(outgoing_calls(f.project(), f.caret)) == "m x2, k x1");
}

TEST_CASE("type hierarchy") {
    Fixture f("class A end\nclass B inherit A inherit {NONE} C feature ‸end\nclass C end\nclass D inherit B end");
    CHECK(class_item(f.project(), f.caret)->name == "B");
    CHECK(names_of(supertypes(f.project(), f.caret)) == "A, C");
    CHECK(names_of(subtypes(f.project(), f.caret)) == "D");
}

TEST_CASE("who changes an attribute") {
    check_locations(all_writes, R"(
class A feature ‸x: A assign set
    set (a: A) do «x := a» end
    renew do «create x» end
    read: A do Result := x end end
class B inherit A rename x as y end feature clear do «y := Void» end end
class C feature f (a: A) do «a.x := a» end end)");
}

TEST_CASE("the writes behind a frame lead down the calls and leave out what is restored") {
    check_locations(all_writes, R"(
class A feature n, m: INTEGER b: B
    ‸f local saved: INTEGER do
        saved := m; m := 0
        «n := 1»
        b.bump
        m := saved
    end end
class B feature k: INTEGER bump do «k := k + 1» end end)");
}

} // namespace
} // namespace lens::ide
