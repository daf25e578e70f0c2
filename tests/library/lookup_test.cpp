#include "library/lookup.h"
#include "support/model/program_fixture.h"

#include <doctest/doctest.h>

namespace lens::library {
namespace {

TEST_CASE("a feature is known by its seed, and a declaration only as itself") {
    test::ProgramFixture fixture(R"(
class HEIR inherit ANY rename copy as take redefine take end
feature
    take (other: like Current) do end
    copy (other: like Current) do end
end)");
    const auto about_feature = [&](std::string_view name) {
        return about<BuiltIn>(fixture.program(), fixture.feature("HEIR", name));
    };
    CHECK(about_feature("take") == BuiltIn::copy);
    CHECK(!about_feature("copy"));
    CHECK(about<BuiltIn>(fixture.program(), fixture.declaration("ANY", "copy")) == BuiltIn::copy);
    CHECK(!about<BuiltIn>(fixture.program(), fixture.declaration("HEIR", "take")));

    fixture.write("class HEIR feature take (other: like Current) do end end");
    CHECK(!about_feature("take"));
    CHECK(about_feature("copy") == BuiltIn::copy);
}

TEST_CASE("a row for any class goes by the final name and the arity") {
    const test::ProgramFixture fixture(R"(
class ROW feature force (v: ANY; i: INTEGER) do end; count: INTEGER; make_filled do end; make_one do end end
class PILE inherit ROW rename force as place, count as size end feature force (v: ANY) do end end)");
    const auto does = [&](std::string_view cls, std::string_view name) {
        return about<Container>(fixture.program(), fixture.feature(cls, name));
    };
    CHECK(does("ROW", "force") == Container::put_at);
    CHECK(does("PILE", "force") == Container::extend);
    CHECK(!does("PILE", "size"));
    CHECK(does("ROW", "make_one") == Container::make);
    CHECK(does("ROW", "make_filled") == Container::make_filled);
}

TEST_CASE("patterns match features and classes") {
    const test::ProgramFixture fixture("class NODE end");
    const model::Program& program = fixture.program();
    const auto is_intrinsic = [&](std::string_view cls, std::string_view name) {
        return about<Intrinsic>(
                   {.program = &program, .cls = fixture.class_id(cls), .feature = Symbol(name), .arity = 1})
            .has_value();
    };
    CHECK(is_intrinsic("TUPLE", "boolean_item"));
    CHECK(!is_intrinsic("TUPLE", "is_boolean_item"));
    CHECK(!is_intrinsic("NODE", "boolean_item"));
    CHECK(about<Nature>({.class_name = Symbol("MML_MISSING")}) == Nature::mathematical);
    CHECK(!about<Nature>({.program = &program, .cls = fixture.class_id("NODE")}));
}

TEST_CASE("a role is found only in the classes of its row") {
    const test::ProgramFixture fixture("class NODE feature last_result: ANY end");
    const auto in = [&](std::string_view cls) {
        return feature_in_role(fixture.program(), fixture.class_id(cls), Role::last_result);
    };
    CHECK(in("FUNCTION") == &fixture.feature("FUNCTION", "last_result"));
    CHECK(in("NODE") == nullptr);
}

} // namespace
} // namespace lens::library
