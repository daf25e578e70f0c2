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
