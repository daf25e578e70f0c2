#include "base/parallel.h"
#include "model/resolve/resolution.h"
#include "support/model/program_fixture.h"

#include <doctest/doctest.h>

#include <map>
#include <random>
#include <string>
#include <vector>

namespace lens::model {
namespace {

using test::ProgramFixture;

constexpr std::string_view family = R"(
    class BASE feature x: ANY; f do end end
    class HEIR inherit BASE end
    class CLIENT feature g (h: HEIR): ANY do Result := h.x end end
)";

std::string describe(const Program& program, ClassId id) {
    std::string text = dump(program, id);
    for (const Declaration& declaration : program.declarations(id)) {
        text += dump(program, resolve(program, declaration));
    }
    return text;
}

std::string describe_project(const Program& program) {
    std::string text;
    for (const ClassId id : program.classes()) {
        text += program.is_library(id) ? "" : describe(program, id);
    }
    return text;
}

TEST_CASE("an edit of a body flattens nothing again") {
    ProgramFixture f(family);
    const Feature* before = &f.feature("HEIR", "f");
    const std::size_t flattenings = f.program().flattenings();
    CHECK(f.write("class BASE feature\n x: ANY;\n f require True do x := Void end end") == Change::bodies);
    CHECK(&f.feature("HEIR", "f") == before);
    CHECK(dump(f.program(), f.resolve("HEIR", "f")) == "unqualified BASE.x: ANY\n");
    CHECK(f.program().flattenings() == flattenings);
}

TEST_CASE("an edit of an interface flattens only the class and its heirs again") {
    ProgramFixture f(family);
    describe_project(f.program());
    const std::size_t flattenings = f.program().flattenings();
    CHECK(f.write("class BASE feature f do end x: CLIENT end") == Change::interface);
    CHECK(dump(f.program(), f.resolve("CLIENT", "g")).ends_with("qualified HEIR.x: CLIENT\n"));
    CHECK(f.program().flattenings() == flattenings + 2);
}

TEST_CASE("ids outlast changes to the hierarchy") {
    ProgramFixture f(family);
    const ClassId base = f.class_id("BASE");
    const ClassId heir = f.class_id("HEIR");
    const FeatureId x = f.declaration("BASE", "x").id;
    CHECK(f.write("class ADDED end") == Change::hierarchy);
    CHECK(f.write("class HEIR inherit ADDED end") == Change::hierarchy);
    CHECK(f.class_id("HEIR") == heir);
    CHECK_FALSE(f.program().conforms(heir, base));
    CHECK(f.program().is_parsed(base));

    f.remove("BASE");
    CHECK(f.program().declaration(x) == nullptr);
    CHECK(f.program().features(base).empty());
    f.write("class BASE feature x: ANY end");
    CHECK(f.class_id("BASE") == base);
    CHECK(f.program().declaration(x) == &f.declaration("BASE", "x"));
}

TEST_CASE("after any edits the program is that of a fresh start") {
    const std::vector<std::pair<std::string, std::string>> versions{
        {"A", "class A [G] feature x: G; f: like x do Result := x end end"},
        {"A", "class A [G] feature x: G; f: like x do end end"},
        {"A", "class A [G] feature f: INTEGER do end x: ARRAY [G] end"},
        {"A", "class A [G -> TUPLE] feature x: G end"},
        {"A", "class A [G] inherit C end"},
        {"A", ""},
        {"B", "class B inherit A [C] rename x as y end end"},
        {"B", "class B inherit A [STRING] end"},
        {"B", ""},
        {"C", "class C feature a: A [B]; g (b: B): ANY do Result := [b.y, b.f, a.x] end end"},
        {"C", "class C inherit B feature g: ANY do Result := [f, x] end end"},
    };
    std::mt19937 random(7); // NOLINT(bugprone-random-generator-seed): the same run every time
    std::map<std::string, std::string> texts;
    ProgramFixture edited("");
    for (int step = 0; step < 150; ++step) {
        const auto& [name, text] = versions[random() % versions.size()];
        texts[name] = text;
        if (text.empty()) {
            edited.remove(name);
        } else {
            edited.write(text);
        }
        const ProgramFixture fresh(texts["C"] + "\n" + texts["B"] + "\n" + texts["A"]);
        REQUIRE(describe_project(edited.program()) == describe_project(fresh.program()));
    }
}

TEST_CASE("threads that ask at once get what one thread gets") {
    const ProgramFixture alone(family);
    const ProgramFixture shared(family);
    std::vector<std::string> answers(shared.program().class_capacity());
    parallel_for(answers.size(), 4,
                 [&](std::size_t index) { answers[index] = describe(shared.program(), static_cast<ClassId>(index)); });
    for (std::size_t index = 0; index < answers.size(); ++index) {
        CHECK(answers[index] == describe(alone.program(), static_cast<ClassId>(index)));
    }
    CHECK(shared.program().flattenings() == alone.program().flattenings());
}

} // namespace
} // namespace lens::model
