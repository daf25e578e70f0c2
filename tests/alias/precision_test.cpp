// Aliases that no run has, and that a plainer analysis would report.
#include "alias/expectations.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

namespace lens::test {
namespace {

TEST_CASE("a branch that calls a void target links nothing, but its changes stay") {
    check_expectations(R"(
class SUBJECT feature
    a, b: NODE
    count: INTEGER
    fails_one_way (c: BOOLEAN)
        local nothing: NODE
        do
            if c then
                count := 1
                nothing.set_right (a)
                a := b
            end
            --: never a, b
            --: changes a, count
        end
    always_fails
        local nothing: NODE
        do
            nothing.set_right (a)
            a := b
            --: must a, b
        end
    calls_it (c: BOOLEAN)
        do
            if c then always_fails end
            --: never a, b
        end
    recovers
        local nothing: NODE; tried: BOOLEAN
        do
            if not tried then
                a := b
                nothing.set_right (a)
            end
            --: may a, b
        rescue
            tried := True
            retry
        end
end)");
}

TEST_CASE("the default of a formal generic may be an expanded object") {
    check_expectations(R"(
class SUBJECT [G] feature
    a, b: NODE
    goes_on (c: BOOLEAN)
        local item: G
        do
            if c then
                item.do_nothing
                a := b
            end
            --: may a, b
        end
end)");
}

TEST_CASE("a recursion does at least what its last call does") {
    check_expectations(R"(
class SUBJECT feature
    a, b: NODE
    again (n: INTEGER)
        do
            if n > 0 then again (n - 1) else a := b end
            --: must a, b
        end
end)");
}

TEST_CASE("the first steps of a walk stay apart") {
    check_expectations(R"(
class SUBJECT feature
    first: NODE
    walk (n: INTEGER)
        local x: NODE
        do
            from x := first.right.right until n = 0 loop x := x.right end
            --: never x, first.right
            --: may x, first.right.right.right.right.right.right.right
        end
    beside_a_write (n: INTEGER; other: NODE)
        local x: NODE
        do
            other.set_right (other)
            from x := first until n = 0 loop x := x.right end
            --: never x, x.right
        end
end)");
}

TEST_CASE("a variable is one of its objects at a time") {
    check_expectations(R"(
class SUBJECT feature
    items: SPECIAL [NODE]
    either (p, q: NODE)
        local x: NODE
        do
            p.set_right (q)
            create items.make_filled (p, 2)
            items.put (q, 1)
            x := items.item (0)
            --: may x, q
            --: may x.right, q
            --: never x, x.right
        end
end)");
}

TEST_CASE("the versions that Current selects belong to one class") {
    check_expectations(R"(
class PARENT feature
    a, b, c: NODE
    first do a := b end
    second do end
    both
        do
            first
            second
            --: may a, b
            --: may a, c
            --: never b, c
        end
end
class HEIR inherit PARENT redefine first, second end feature
    first do end
    second do c := a end
end)");
}

TEST_CASE("each class of Current makes agents of its own") {
    check_expectations(R"(
class PARENT feature
    a, b, c: NODE
    link do a := b end
    later
        local action: PROCEDURE
        do
            action := agent link
            action.call ([])
            --: may a, b
            --: may a, c
        end
end
class HEIR inherit PARENT redefine link end feature
    link do a := c end
end)");
}

TEST_CASE("a recursion through a wrapper of many kinds names its fields") {
    std::string classes = R"(
deferred class WALKER feature
    step deferred end
end
class WRAPPER inherit WALKER feature
    inner: WALKER
    step do inner.step end
end)";
    for (int kind = 0; kind < 24; ++kind) {
        classes += fmt::format("\nclass KIND_{0} inherit WALKER feature place_{0}: NODE; count_{0}: INTEGER\n"
                               "step do place_{0} := place_{0}.right; count_{0} := count_{0} + 1 end end",
                               kind);
    }
    const std::string changes = AnalysisFixture(classes).changes("WRAPPER", "step");
    CHECK(changes.find("place_23") != std::string::npos);
    CHECK(changes.find("**") == std::string::npos);
}

TEST_CASE("a SPECIAL of scalars leads to no object") {
    check_expectations(R"(
class SUBJECT feature
    codes: SPECIAL [INTEGER]
    fill (target: SPECIAL [INTEGER]) external "C" ensure class end
    refill (other: SUBJECT)
        do
            codes.put (other.codes.item (0), 0)
            --: never codes.[], other.codes.[]
            fill (codes)
            --: changes codes.**
        end
end)");
}

TEST_CASE("what a test binds survives a join with the branch that skips the test") {
    check_expectations(R"(
class SUBJECT feature
    a, b, c: NODE
    tested (skip: BOOLEAN)
        do
            if skip or else a = b then
                c := a
                --: may c, b
            end
        end
end)");
}

TEST_CASE("after an unknown call, a write through a variable that is then reused still shows") {
    check_expectations(R"(
class SUBJECT feature
    a, b: NODE
    poke (n: NODE) external "C" ensure class end
    run (elsewhere: NODE; flag: BOOLEAN)
        local
            x, y, made: NODE
        do
            poke (elsewhere)
            create made
            from x := b until flag loop x := x.right end
            y := x
            --: must x, y
            x.set_left (made)
            --: must y.left, made
            x := Void
            y := Void
            poke (elsewhere)
            --: may b.left, made
            --: may b.right.right.right.right.right.right.left, made
            --: never a.left, made
        end
end)");
}

} // namespace
} // namespace lens::test
