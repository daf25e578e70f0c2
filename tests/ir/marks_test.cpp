// Marks, scopes, inherited contracts and fingerprints: what the layers above rely on besides the instructions.
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lower.h"
#include "support/model/program_fixture.h"

#include <doctest/doctest.h>

#include <algorithm>

namespace lens::test {
namespace {

using ir::Mark;

std::string test_classes(std::string_view features) {
    return R"(
class NODE feature
    right: NODE
    value: INTEGER
    set_right (n: NODE) do right := n end
    next: NODE do Result := right end
    is_last: BOOLEAN do Result := right = Void end
end
class TEST feature
    a, b: NODE
    count: INTEGER
)" + std::string(features) +
           "\nend\n";
}

struct Marked {
    explicit Marked(std::string_view feature)
        : text(feature), fixture(test_classes(feature)),
          routine(ir::lower(fixture.program(), fixture.declaration("TEST", "f").id, ir::Detail::marked)) {}

    [[nodiscard]] const ir::Code& code() const { return routine.parts[0]; }

    [[nodiscard]] std::vector<ir::Address> marks(Mark::Kind kind) const {
        std::vector<ir::Address> found;
        for (ir::Address at = 0; at < code().instructions.size(); ++at) {
            const auto* mark = std::get_if<Mark>(&code().instructions[at]);
            if (mark != nullptr && mark->kind == kind) {
                found.push_back(at);
            }
        }
        return found;
    }

    [[nodiscard]] std::vector<ir::Address> points_at(std::size_t offset) const {
        std::vector<ir::Address> found = marks(Mark::Kind::point);
        std::erase_if(
            found, [&](ir::Address at) { return offset < code().spans[at].begin || offset >= code().spans[at].end; });
        return found;
    }

    /// How many stores precede, in the code, the point that stands for this piece of text.
    [[nodiscard]] std::ptrdiff_t stores_before(std::string_view piece) const {
        return std::ranges::count_if(std::span(code().instructions).first(points_at(text.find(piece)).at(0)),
                                     [](const ir::Instruction& i) { return std::holds_alternative<ir::Store>(i); });
    }

    [[nodiscard]] std::string spelt(ir::Span span) const { return text.substr(span.begin, span.end - span.begin); }

    [[nodiscard]] std::string spelt(Mark::Kind kind) const {
        std::string all;
        for (const ir::Address at : marks(kind)) {
            all += spelt(code().spans[at]) + "|";
        }
        return all;
    }

    std::string text;
    ProgramFixture fixture;
    ir::Routine routine;
};

constexpr std::string_view every_form = R"(f (x: NODE)
        -- header
    require x /= Void
    do
        -- first
        a := x
        if x = b then
            b := x
            -- then-end
        else
            -- else-start
        end
        from until count > 0 loop
            a := b
            -- loop-end
        end
        inspect count when 1 then
            -- empty-when
        else b := a end
        check a /= b then end
        debug ("key") a := x end
        -- last
    ensure
        -- ensured
        a /= Void
    rescue
        b := x
        retry
        -- after-retry
    end)";

TEST_CASE("every offset of a routine has one point") {
    const Marked marked(every_form);
    for (std::size_t offset = 0; offset < marked.text.size(); ++offset) {
        CAPTURE(offset);
        REQUIRE(marked.points_at(offset).size() == 1);
    }
}

TEST_CASE("a comment stands for the point between its neighbours") {
    const Marked marked(every_form);
    CHECK(marked.stores_before("header") == 0);
    CHECK(marked.stores_before("first") == 0);
    CHECK(marked.stores_before("then-end") == 2);
    CHECK(marked.points_at(marked.text.find("then-end")) != marked.points_at(marked.text.find("else-start")));
    CHECK(marked.stores_before("loop-end") == 3);
    CHECK(marked.stores_before("empty-when") == 3);
    CHECK(marked.stores_before("last") == 5);
    CHECK(marked.stores_before("ensured") == 6);
    CHECK(marked.stores_before("after-retry") == 6);
}

TEST_CASE("each reference-valued expression has a mark, and a target has its mark last") {
    const Marked marked("f (x: NODE) local y: NODE do y := x.right.next; count := Current.a.value; create b end");
    CHECK(marked.spelt(Mark::Kind::expression) == "x|y|x|x.right|x.right.next|y|Current|Current.a|b|");
}

TEST_CASE("only the conjuncts of assertions are distinctions") {
    const Marked marked("f (x: NODE) require x /= a and (x /= b); x = Void or a /= b do if a /= x then end end");
    CHECK(marked.spelt(Mark::Kind::distinct) == "x /= a|x /= b|");
}

TEST_CASE("locals of one name have scopes that do not overlap") {
    const Marked marked("f do if attached a as n then elseif attached b as n then end; a := b end");
    std::string scopes;
    for (const ir::Variable& variable : marked.code().variables) {
        scopes += variable.name == Symbol("n") ? marked.spelt(variable.scope) + "|" : "";
    }
    CHECK(scopes == "n then elseif attached b as |n then end|");
}

TEST_CASE("an agent is the same part in both details") {
    const Marked marked("f require attached agent a.is_last do (agent b.set_right).call ([a]) end");
    const ir::Routine body =
        ir::lower(marked.fixture.program(), marked.fixture.declaration("TEST", "f").id, ir::Detail::body);
    REQUIRE(body.parts.size() == 3);
    REQUIRE(marked.routine.parts.size() == 3);
    for (std::size_t part = 1; part < 3; ++part) {
        CHECK(marked.spelt(body.parts[part].extent) == marked.spelt(marked.routine.parts[part].extent));
    }
}

TEST_CASE("the fingerprint follows the code, not the layout") {
    const auto fingerprint = [](std::string_view feature) {
        const ProgramFixture fixture(test_classes(feature));
        return ir::lower(fixture.program(), fixture.declaration("TEST", "f").id, ir::Detail::body).fingerprint;
    };
    CHECK(fingerprint("f do a := b; count := 1 end") == fingerprint("f do -- note\n a := b\n count := 2 end"));
    CHECK(fingerprint("f do a := b end") != fingerprint("f do b := a end"));
}

TEST_CASE("a field has its name in the viewer, and the type that introduced it") {
    const ProgramFixture fixture(R"(
class A feature item: A cache: A once ("OBJECT") end end
class B inherit A rename item as first redefine first end feature first: B end)");
    const std::vector<ir::Field> fields = ir::fields_of(fixture.program(), fixture.class_id("B"));
    REQUIRE(fields.size() == 2);
    CHECK(fields[0].name == Symbol("first"));
    CHECK(fields[0].holds == fixture.class_id("A"));
    CHECK(fields[1].name == Symbol("{A}cache"));
    CHECK(ir::field_of(fixture.program(), fixture.class_id("A"), fields[0].id).name == Symbol("item"));
}

TEST_CASE("the late items of a long tuple share a field that the tuple is known to have") {
    const ProgramFixture fixture("class A end");
    const std::vector<ir::Field> fields = ir::fields_of(fixture.program(), fixture.class_id("TUPLE"));
    CHECK(std::ranges::count(fields, ir::tuple_item(1)) == 1);
    CHECK(std::ranges::count(fields, ir::tuple_item(40)) == 1);
}

} // namespace
} // namespace lens::test
