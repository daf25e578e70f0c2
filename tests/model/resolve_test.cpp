#include "model/classes/typing.h"
#include "model/resolve/resolution.h"
#include "support/model/program_fixture.h"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <string>

namespace lens::model {
namespace {

using test::ProgramFixture;

constexpr std::string_view suppliers = R"(
    class NODE create default_create, make feature
        make (n: NODE) do end
        right: NODE assign set_right
        set_right (n: NODE) do end
        at alias "[]" (i: INTEGER): NODE assign put do end
        put (n: NODE; i: INTEGER) do end
        joined alias "+" (n: NODE): NODE do end
        flipped alias "-": NODE do end
        item: NODE
        same (x: ANY): like x do end
    end
    class LABEL create from_node convert from_node ({NODE}), size: {INTEGER} feature
        from_node (n: NODE) do end
        size: INTEGER
        glued alias "*" convert (other: LABEL): LABEL do end
    end
    class NODES inherit ITERABLE [NODE] rename new_cursor as walk end feature
        walk: ITERATION_CURSOR [NODE] do end
    end
)";

/// What the routine `f` means in a class T with these features.
std::string resolved(std::string_view features, project::Options options = {}) {
    const ProgramFixture f(fmt::format("{}class T feature {} end", suppliers, features), options);
    CHECK(f.program().syntax(f.class_id("T")).errors.empty());
    return "\n" + dump(f.program(), f.resolve("T", "f"));
}

std::string type_of(std::string_view expression) {
    const ProgramFixture f(
        fmt::format("{}class T feature f (n: NODE; i: INTEGER; big: INTEGER_64): ANY do Result := {} end end",
                    suppliers, expression));
    const Resolution resolution = f.resolve("T", "f");
    CHECK(resolution.unresolved().empty());
    return to_string(f.program(),
                     resolution.type_of(resolution.root()[syntax::Slot::body].child(0)[syntax::Slot::value]));
}

TEST_CASE("variables, attributes and calls") {
    CHECK(resolved("first: NODE f (a: NODE): NODE local l: like a do l := a.right; first := l; Result := first end") ==
          R"(
local l: NODE
argument a: NODE
qualified NODE.right: NODE
unqualified T.first: NODE
local l: NODE
result: NODE
unqualified T.first: NODE
)");
}

TEST_CASE("operators, brackets and assigners") {
    CHECK(resolved("f (a: NODE) do a [1] := - a + a; a.right := Void end") == R"(
argument a: NODE
qualified NODE.at: NODE
argument a: NODE
qualified NODE.flipped: NODE
argument a: NODE
qualified NODE.joined: NODE
qualified NODE.put
argument a: NODE
qualified NODE.right: NODE
qualified NODE.set_right
)");
}

TEST_CASE("the types of constants and other manifest forms") {
    CHECK(type_of("1") == "INTEGER_32");
    CHECK(type_of("0x1_0000_0000") == "INTEGER_64");
    CHECK(type_of("{NATURAL_8} 1") == "NATURAL_8");
    CHECK(type_of("1 + big") == "INTEGER_64");
    CHECK(type_of("i * 0.5") == "REAL_64");
    CHECK(type_of("'a'") == "CHARACTER_8");
    CHECK(type_of("\"a\"") == "STRING_8");
    CHECK(type_of("\"\xE2\x88\x80\"") == "STRING_32");
    CHECK(type_of("{NODE}") == "TYPE [NODE]");
    CHECK(type_of("<<n, Void>>") == "ARRAY [NODE]");
    CHECK(type_of("<<n, 1>>") == "ARRAY [ANY]");
    CHECK(type_of("[n, i]") == "TUPLE [NODE, INTEGER_32]");
    CHECK(type_of("if i > 0 then Void else n end") == "NODE");
    CHECK(type_of("inspect i when 1 .. 2 then n else n.right end") == "NODE");
    CHECK(type_of("n.same (\"a\")") == "STRING_8");
    CHECK(type_of("n.twin.old_") == "NODE");
    CHECK(type_of("create {NODE}.make (n)") == "NODE");
}

TEST_CASE("sources, arguments and operands convert") {
    CHECK(resolved("f (n: NODE) local l: LABEL; i: INTEGER do l := n; n.put (n, l); l := n * l end") == R"(
local l: LABEL
argument n, converted by creation LABEL.from_node: NODE
argument n: NODE
argument n: NODE
local l, converted by qualified LABEL.size: LABEL
qualified NODE.put
local l: LABEL
argument n, converted by creation LABEL.from_node: NODE
local l: LABEL
qualified LABEL.glued: LABEL
)");
}

TEST_CASE("creation") {
    const ProgramFixture f(R"(
        class A feature
            part: A
            f do create part; create {LOST} part.make end
        end
        class B inherit A redefine part end feature part: B end
    )");
    const Resolution resolution = f.resolve("A", "f");
    const syntax::Node body = resolution.root()[syntax::Slot::body];
    const Call* plain = resolution.call(body.child(0));
    REQUIRE(plain != nullptr);
    CHECK(plain->feature == &f.feature("A", "default_create"));
    CHECK(plain->target == f.type("A"));
    CHECK(seen_from(f.program(), plain->declared, f.type("B")) == f.type("B"));
    REQUIRE(resolution.call(body.child(1)) != nullptr);
    CHECK(resolution.call(body.child(1))->feature == nullptr);
    CHECK(resolution.unresolved().size() == 1);
}

TEST_CASE("Precursor is the effective version, or that of the parent named") {
    const ProgramFixture f(R"(
        class A feature f do end end
        class B feature g do end end
        class C inherit A undefine f end B rename g as f redefine f end feature f do Precursor end end
        class D inherit A redefine f end B rename g as f redefine f end feature
            f do Precursor {B}; Precursor {A}; {B}.g end
        end
    )");
    CHECK(dump(f.program(), f.resolve("C", "f")) == "precursor B.g\n");
    CHECK(dump(f.program(), f.resolve("D", "f")) == "precursor B.g\nprecursor A.f\nstatic B.g\n");
}

TEST_CASE("multiple constraints with renaming") {
    const ProgramFixture f(R"(
        class A feature size: INTEGER end
        class B feature size: STRING end
        class T [G -> {A rename size as count alias "#" end, B}] feature
            f (x: G) local y: ANY do y := [x.count, x.size, # x, x.twin] end
        end
    )");
    CHECK(dump(f.program(), f.resolve("T", "f")) == R"(local y: ANY
argument x: G
qualified A.size: INTEGER_32
argument x: G
qualified B.size: STRING_8
argument x: G
qualified A.size: INTEGER_32
argument x: G
qualified A.twin: G
)");
}

TEST_CASE("an object-test local is that of the test which holds there") {
    CHECK(resolved(R"(f (a: ANY) do
        if not attached {NODE} a as x then
            if attached {LABEL} a as x and then x = Void then end
        else
            x.do_nothing
        end
    end)") == R"(
argument a: ANY
qualified BOOLEAN.negated: BOOLEAN
argument a: ANY
object test x: LABEL
qualified BOOLEAN.conjuncted_semistrict: BOOLEAN
object test x: NODE
qualified NODE.do_nothing
)");
}

TEST_CASE("tuple labels") {
    CHECK(resolved("f (t: TUPLE [size: INTEGER; node: NODE]) do t.node := t.node.right end") == R"(
argument t: TUPLE [size: INTEGER_32; node: NODE]
label 1: NODE
argument t: TUPLE [size: INTEGER_32; node: NODE]
label 1: NODE
qualified NODE.right: NODE
)");
}

TEST_CASE("agent calls wrap their arguments in a tuple where the text does not") {
    const auto wraps = [](const std::string& call) {
        return resolved("p: PROCEDURE [NODE]; q: PROCEDURE [NODE, NODE]; r: PROCEDURE f (n: NODE) do " + call + " end")
                   .find("PROCEDURE.call with a tuple from 0") != std::string::npos;
    };
    CHECK(wraps("p (n)"));
    CHECK(wraps("p.call (n)"));
    CHECK(wraps("q (n, n)"));
    CHECK(wraps("r.call"));
    CHECK_FALSE(wraps("p.call ([n])"));
    CHECK_FALSE(wraps("r.call (Void)"));
    CHECK(resolved("f (g: FUNCTION [NODE, LABEL]): LABEL do Result := g (Void) end") == R"(
result: LABEL
argument g, then qualified FUNCTION.item: LABEL
)");
}

TEST_CASE("agents and their open operands") {
    CHECK(type_of("agent n.put") == "PROCEDURE [TUPLE [NODE, INTEGER_32]]");
    CHECK(type_of("agent n.put (?, 1)") == "PROCEDURE [TUPLE [NODE]]");
    CHECK(type_of("agent {NODE}.at (1)") == "FUNCTION [TUPLE [NODE], NODE]");
    CHECK(type_of("agent n.is_equal") == "PREDICATE [TUPLE [NODE]]");
    CHECK(resolved("f (n: NODE): ANY do Result := agent {NODE}.put (n, ?) end") == R"(
result: ANY
argument n: NODE
qualified NODE.put, agent open [0, 2]: PROCEDURE [TUPLE [NODE, INTEGER_32]]
)");
}

TEST_CASE("an inline agent has its own variables and does not see the routine's") {
    CHECK(resolved("f (n: NODE): ANY do Result := agent (a, b: NODE): NODE do Result := n end (n, ?) end") == R"(
result: ANY
result: NODE
unresolved n (unknown name)
argument n: NODE
agent open [2]: FUNCTION [TUPLE [NODE], NODE]
)");
}

TEST_CASE("the name after `as` is the cursor or the item, by the option or else by its use") {
    const auto meaning = [](const std::string& use, project::AcrossAs option) {
        const std::string text =
            resolved("f (s: NODES): ANY do across s as x loop Result := " + use + " end end", {.across_as = option});
        CHECK(text.find("across qualified NODES.walk") != std::string::npos);
        CHECK(text.find("unresolved") == std::string::npos);
        return text.find("item x: NODE") != std::string::npos ? project::AcrossAs::item : project::AcrossAs::cursor;
    };
    using enum project::AcrossAs;
    CHECK(meaning("x.item", cursor) == cursor);
    CHECK(meaning("x.item", item) == item);
    CHECK(meaning("x.item", unknown) == cursor);
    CHECK(meaning("[x, x.after]", unknown) == cursor);
    CHECK(meaning("x", unknown) == item);
    CHECK(meaning("x.out", unknown) == item);
    CHECK(meaning("[x.item, x.right]", unknown) == item);
    CHECK(meaning("[x.item, @ x.after]", unknown) == item);
    CHECK(type_of("across <<n>> is x all x.right = n end") == "BOOLEAN");
}

TEST_CASE("an unresolved name says why") {
    const ProgramFixture f(R"(
        class A feature f (x: LOST) do x.g.h; typo end end
        class B inherit GONE feature f do wrap end end
    )");
    CHECK(dump(f.program(), f.resolve("A", "f")) == R"(argument x: LOST
unresolved g (missing class LOST)
unresolved h (unknown target)
unresolved typo (unknown name)
)");
    CHECK(f.resolve("A", "f").call_count() == 3);
    CHECK(dump(f.program(), f.resolve("B", "f")) == "unresolved wrap (missing class GONE)\n");
}

TEST_CASE("ghost features stand in only for names that mean nothing else") {
    CHECK(resolved("owner: NODE f do wrap; owner.unwrap end") == R"(
ghost AUTOPROOF_GHOST.wrap
unqualified T.owner: NODE
ghost AUTOPROOF_GHOST.unwrap
)");
}

TEST_CASE("contracts resolve apart from the body") {
    const ProgramFixture f(R"(
        class A feature
            before, during, later: BOOLEAN
            f require before do check during end ensure old later end
        invariant
            attached Current as me implies me.later
        end
    )");
    const auto part = [&](Parts parts) {
        return dump(f.program(), resolve(f.program(), f.declaration("A", "f"), parts));
    };
    CHECK(part(Parts::body) == "unqualified A.during: BOOLEAN\n");
    CHECK(part(Parts::contracts) == "unqualified A.before: BOOLEAN\nunqualified A.later: BOOLEAN\n");
    CHECK(resolve_invariant(f.program(), f.class_id("A")).call_count() == 2);
    CHECK(resolve_invariant(f.program(), f.class_id("A")).unresolved().empty());
}

TEST_CASE("the variables in scope at an offset") {
    const ProgramFixture f(R"(
        class A feature
            f (a: separate ANY) require first local l: ANY do
                if attached a as x then second else third end
                separate a as s do fourth end
                l := agent (i: ANY) do fifth end
            end
        end
    )");
    const Resolution resolution = f.resolve("A", "f");
    const auto at = [&](std::string_view word) {
        const std::size_t offset = f.program().syntax(f.class_id("A")).text.find(word);
        std::string names;
        for (const Variable* variable :
             resolution.variables_at(offset - f.program().syntax(f.declaration("A", "f")).range.start)) {
            names += variable->name.text();
        }
        return names;
    };
    CHECK(at("first") == "a");
    CHECK(at("second") == "alx");
    CHECK(at("third") == "al");
    CHECK(at("fourth") == "als");
    CHECK(at("fifth") == "i");
}

TEST_CASE("every prefix of a class resolves as far as it goes") {
    const std::string text = R"(class T [G -> NODE] inherit NODE redefine put end feature
        put (n: like right; i: INTEGER) require attached {G} n as g local t: TUPLE [a: NODE] do
            across <<n>> as c loop t.a := Precursor (c.item [i], - i) end
            create right.make (if i > 0 then n else agent (x: G) do end (?) end)
        ensure old right ~ {NODE}.item end
    end)";
    ProgramFixture f(suppliers);
    std::size_t calls = 0;
    for (std::size_t size = std::string_view("class T").size(); size <= text.size(); ++size) {
        f.write(text.substr(0, size));
        for (const Declaration& declaration : f.program().declarations(f.class_id("T"))) {
            const Resolution resolution = resolve(f.program(), declaration);
            CHECK(resolution.unresolved().size() <= resolution.call_count());
            calls = resolution.call_count();
        }
    }
    CHECK(calls == 10);
}

TEST_CASE("the embedded classes resolve in full") {
    const ProgramFixture f("");
    const Program& p = f.program();
    REQUIRE(p.classes().size() > 50);
    for (const ClassId id : p.classes()) {
        INFO(p.name(id).text());
        CHECK(p.problems(id).empty());
        CHECK(resolve_invariant(p, id).unresolved().empty());
        for (const Declaration& declaration : p.declarations(id)) {
            const Resolution resolution = resolve(p, declaration);
            for (const Unresolved& failure : resolution.unresolved()) {
                FAIL_CHECK(declaration.name.text() << ": " << failure.name.text());
            }
        }
    }
}

} // namespace
} // namespace lens::model
