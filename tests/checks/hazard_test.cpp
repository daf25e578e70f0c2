#include "checks/driver/actions.h"
#include "support/checks/checks_fixture.h"

#include <doctest/doctest.h>

#include <array>

namespace lens::test {
namespace {

using checks::Code;

constexpr std::array hazard_codes{Code::aliasing_hazard};

constexpr std::string_view tank = R"(class TANK feature
level, spare: INTEGER; label: ANY
set_level (n: INTEGER) do level := n end
drain do level := 0 end
)";

std::string in_tank(std::string_view routines, std::string_view others = "") {
    return std::string(tank) + std::string(routines) + "\nend\n" + std::string(others);
}

std::string surprises(const std::string& classes) {
    return ChecksFixture(classes, hazard_codes).surprises();
}

/// The routines after `check --fix`, which must leave no finding.
std::string fixed(std::string_view routines) {
    ChecksFixture fixture(in_tank(routines), hazard_codes);
    fixture.fix_all();
    CHECK(fixture.surprises() == "");
    const std::string& text = fixture.text("TANK");
    return text.substr(tank.size(), text.rfind("\nend") - tank.size());
}

TEST_CASE("a write that reaches a later access through another name is a hazard") {
    CHECK(surprises(in_tank(R"(
pour (other: TANK) do
    --! aliasing-hazard If `other` is `Current`, the write to `level` is undone by the later write to `other.level`
    level := level + other.level; other.drain end
measure (other: TANK) do
    --! aliasing-hazard the write to `level` spoils the later read of `other.level`
    level := 0; spare := other.level end
level_out (a, b: TANK) do
    --! aliasing-hazard If `a` is `b`
    a.set_level (1); b.set_level (2) end
fill_up_to (other: TANK) do
    --! aliasing-hazard the later read of `other.level`
    from until spare > other.level loop level := level + 1 end end
through_a_local (other: TANK) local t: TANK do
    --! aliasing-hazard If `other` is `Current`
    t := other; drain; spare := t.level end
reads_first (other: TANK) do spare := other.level; level := 0 end
other_fields (other: TANK) do level := 0; label := other.label end
either (other: TANK; c: BOOLEAN) do if c then level := 0 else spare := other.level end end
only_checks (other: TANK) do label := Void; check other.label /= Void end end
)")) == "");
}

TEST_CASE("a hazard is passed up through calls and recursion, but only if the callee has it") {
    CHECK(surprises(in_tank(R"(
pour (other: TANK) do level := level + other.level; other.drain
    --! aliasing-hazard If `other` is `Current`
    end
second (a, b: TANK) do a.pour (b)
    --! aliasing-hazard If `a` is `b`
    end
third (t: TANK; n: INTEGER) do if n > 0 then third (t, n - 1) else second (t, Current) end
    --! aliasing-hazard If `t` is `Current`
    end
add (other: TANK) do level := level + other.level end
adds (other: TANK) do add (other) end
pours_a_copy (other: TANK) do pour (other.twin) end
)")) == "");
}

TEST_CASE("guards rule a pair out, in the routine or in what it calls") {
    CHECK(surprises(in_tank(R"(
pour (other: TANK) do if other /= Current then level := level + other.level; other.drain end end
negated (other: TANK) do if not (other = Current) and spare > 0 then drain; spare := other.level end end
otherwise (other: TANK) do if other = Current then spare := 0 else drain; spare := other.level end end
passes (other: TANK) do pour (other) end
twice (other: TANK) do pour (other); pour (other) end
then_reads (other: TANK) do pour (other); spare := other.level end
takes_a_copy (other: TANK) local t: TANK do
    if other = Current then t := twin else t := other end; drain; spare := t.level end
lets_voids_in (a, b: TANK) do if a /= Void implies a /= b then a.drain; spare := b.level end end
by_a_flag (other: TANK) local same: BOOLEAN do same := other = Current; if not same then drain; spare := other.level end end
differs (t: TANK): BOOLEAN do Result := t /= Current end
by_a_function (other: TANK) do if differs (other) then drain; spare := other.level end end
by_a_check (other: TANK) do check other /= Current end; drain; spare := other.level end
on_purpose (other: TANK) do if other = Current then drain end; spare := other.level end
half (other: TANK; c: BOOLEAN) do if other /= Current or c then drain; spare := other.level end
    --! aliasing-hazard If `other` is `Current`
    end
)")) == "");
}

TEST_CASE("own and inherited preconditions rule a pair out, unless an heir weakens them") {
    CHECK(surprises(in_tank(R"(
pour (other: TANK) require other /= Current do drain; spare := other.level end
lenient (other: detachable TANK) require other /= Void implies not (Current = other) do
    if attached other then drain; spare := other.level end end
lower (other: TANK) require level < other.level do drain; spare := other.level end
is_dry: BOOLEAN do Result := level = 0 end
refill (other: TANK) require is_dry do if not other.is_dry then level := 1; spare := other.level end end
wrong_pair (a, b: TANK) require a /= b do drain; spare := a.level
    --! aliasing-hazard If `a` is `Current`
    end
)",
                            R"(
class VAT inherit TANK redefine pour end feature
pour (source: TANK) do level := 1; spare := source.level end end
class DRUM inherit TANK redefine pour end feature
pour (source: TANK) require else spare > 0 do level := 1; spare := source.level
    --! aliasing-hazard If `source` is `Current`
    end end
)")) == "");
}

TEST_CASE("types rule a pair out, generics included") {
    CHECK(surprises(R"(
class BOX [G] feature item: G; put (v: G) do item := v end end
class USER feature
last: ANY
apart (a: BOX [STRING]; b: BOX [USER]) do a.put ("x"); last := b.item end
alike (a, b: BOX [STRING]) do a.put ("x"); last := b.item
    --! aliasing-hazard If `a` is `b`
    end
end)") == "");
}

TEST_CASE("harmless aliasing is not reported") {
    CHECK(surprises(in_tank(R"(
both_empty (other: TANK) do drain; other.drain end
both_seven (other: TANK) do level := 7; other.set_level (7) end
both_given (other: TANK; n: INTEGER) do set_level (n); other.set_level (n) end
copies (other: TANK) do level := other.level; spare := other.level end
copies_by_setter (other: TANK) do set_level (other.level); spare := other.level end
shares (other: TANK) do level := spare + 1; other.set_level (level) end
swap (other: TANK) local n: INTEGER do n := level; level := other.level; other.set_level (n) end
peek local n: INTEGER do n := level; level := 0; level := n end
restores (other: TANK) do peek; spare := other.level end
open: BOOLEAN; set_open (b: BOOLEAN) do open := b end
mirrors (other: TANK) do if open then other.set_open (True) else other.set_open (False) end; label := open end
block: POINTER
grows (other: TANK) do block := block.memory_realloc (8); label := other.block end
rewind do if spare > 0 then level := 1 else level := 2 end end
both_rewind (other: TANK) do rewind; other.rewind end
copies_all (other: TANK) do standard_copy (other); spare := other.level end
)")) == "");
}

TEST_CASE("items clash only where the indexes suggest it, and a resized area keeps them") {
    CHECK(surprises(R"(class ROW feature area: SPECIAL [INTEGER]
add (x: ROW; n: INTEGER) local i: INTEGER do from until i = n loop area [i] := area [i] + x.area [i]; i := i + 1 end end
append (x: ROW; n: INTEGER) local i: INTEGER do
    area := area.resized_area_with_default (0, 2 * n)
    from until i = n loop area.put (x.area [i], n + i); i := i + 1 end end
mirror (x: ROW; n: INTEGER) local i: INTEGER do from until i > n loop area [i] := x.area [n - i]; i := i + 1 end
    --! aliasing-hazard the write to `area.[]` spoils the later read of `x.area.[]`
    end
clear_first (x: ROW; i: INTEGER) do area.put (0, i); area.put (x.area.item (i), i + 1)
    --! aliasing-hazard `x.area.[]`
    end
replace (x: ROW) do create area.make_filled (0, 9); area.copy_data (x.area, 0, 0, 9)
    --! aliasing-hazard the write to `area` spoils the later read of `x.area`
    end
end)") == "");
}

TEST_CASE("an heir that may change anything does not hide what the others do") {
    CHECK(surprises(in_tank(
              R"(
pour (other: TANK) do level := level + other.level; other.drain
    --! aliasing-hazard If `other` is `Current`
    end
passes (t: TANK) do t.pour (Current)
    --! aliasing-hazard the write to `t.level` is undone by the later write to `level`
    end
)",
              R"(class SEALED_TANK inherit TANK redefine drain end feature drain external "C" end end)")) == "");
}

TEST_CASE("a set may be given its own items, and a bag may not") {
    CHECK(surprises(R"(class HEAP feature count, item: INTEGER
has (v: INTEGER): BOOLEAN do Result := v < count end
include (v: INTEGER) do if not has (v) then count := count + 1 end ensure old has (v) implies count = old count end
add (v: INTEGER) do count := count + 1 end
unite (other: HEAP) local i: INTEGER do from until i = other.count loop include (other.item); i := i + 1 end end
add_all (other: HEAP) local i: INTEGER do from until i = other.count loop add (other.item); i := i + 1 end
    --! aliasing-hazard the later read of `other.count`
    end
end)") == "");
}

TEST_CASE("caches, and the links of a structure, are left alone") {
    CHECK(surprises(R"(class TWIG feature left, right: TWIG; red: BOOLEAN
weight: INTEGER do if known = 0 then known := 7 end; Result := known end
is_lighter (other: TWIG): BOOLEAN do Result := weight < other.weight end
set_left (t: TWIG) do left := t end
set_red (b: BOOLEAN) do red := b end
graft (t: TWIG) do left.set_left (Void); t.set_left (Current) ; red := t.left = Void
    --! aliasing-hazard If `t` is `Current`
    left := Void end
dim do red := False; left.set_red (True)
    --! aliasing-hazard If `left` is `Current`
    end
flip do left.set_red (True); right.set_red (False) end
feature {NONE} known: INTEGER
recolour (a, b: TWIG) do a.set_red (True); b.set_red (False) end
end)") == "");
}

TEST_CASE("attributes count where a client can make them the other object") {
    CHECK(surprises(in_tank("", R"(
class PUMP create make feature
source, sink, own: TANK; total: INTEGER
make (a, b: TANK) do source := a; sink := b; create own; create secret end
run do sink.drain; total := source.level
    --! aliasing-hazard If `sink` is `source`
    end
top_up (other: TANK) do own.drain; total := other.level
    --! aliasing-hazard If `other` is `own`
    end
flush do own.drain; total := source.level end
rinse (other: TANK) do secret.drain; total := other.level end
feature {NONE} secret: TANK
end
class FILLER inherit TANK feature
fill_from (pump: PUMP) do drain; spare := pump.source.level
    --! aliasing-hazard If `pump.source` is `Current`
    end
end)")) == "");
}

TEST_CASE("a procedure that only creates has a new `Current`") {
    CHECK(surprises(R"(class GAUGE create make, reset feature level, spare: INTEGER
reset (other: GAUGE) do level := 0; spare := other.level
    --! aliasing-hazard If `other` is `Current`
    end
feature {NONE}
make (other: GAUGE) do level := 0; spare := other.level end
end)") == "");
}

TEST_CASE("the related locations lead to the write and to the later access") {
    const ChecksFixture fixture(in_tank("inner (t: TANK) do drain; spare := t.level end\n"
                                        "outer (other: TANK) do inner (other) end"),
                                hazard_codes);
    std::vector<std::string> places;
    for (const checks::Related& related : fixture.finding("TANK", "outer").related) {
        places.push_back(fixture.text_at(related.file, related.range));
    }
    CHECK(spaced(places) == "inner (other) drain level := 0 t.level");
}

TEST_CASE("the precondition is tagged, in the routine's own layout") {
    CHECK(fixed("  f (x: TANK)\n      -- Header.\n    do\n      drain; spare := x.level\n    end") ==
          "  f (x: TANK)\n      -- Header.\n    require\n      x_not_current: x /= Current\n"
          "    do\n      drain; spare := x.level\n    end");
    CHECK(fixed("f (x: TANK) require X_not_current: spare > 0 do drain; spare := x.level end") ==
          "f (x: TANK) require X_not_current: spare > 0; x_not_current_2: x /= Current do drain; spare := x.level end");
}

TEST_CASE("the precondition lets voids through") {
    const std::string body = " do if attached a and attached b then a.drain; spare := b.level end end";
    CHECK(fixed("f (a, b: detachable TANK)" + body) ==
          "f (a, b: detachable TANK) require a_not_b: a /= Void implies a /= b" + body);
}

TEST_CASE("a redeclaration is fixed where the routine is introduced, and wherever it is weakened") {
    ChecksFixture fixture(in_tank("mix (first: TANK) do end", R"(
class VAT inherit TANK rename mix as blend redefine blend end feature
blend (second: TANK) require else spare > 0 do end end
class DRUM inherit VAT redefine blend end feature
blend (third: TANK) do drain; spare := third.level end end)"),
                          hazard_codes);
    CHECK(fixture.fix_all() == 1);
    CHECK(fixture.surprises() == "");
    CHECK(fixture.text("TANK").find("mix (first: TANK) require first_not_current: first /= Current do") !=
          std::string::npos);
    CHECK(fixture.text("VAT").find("require else spare > 0; second_not_current: second /= Current do") !=
          std::string::npos);
    CHECK(fixture.text("DRUM").find("require") == std::string::npos);
}

TEST_CASE("a routine that a library introduces gets a guard") {
    ChecksFixture fixture(
        "class JAR inherit ANY redefine copy end feature a, b: INTEGER\n"
        "\tcopy (other: like Current)\n\t\tdo\n\t\t\ta := 0 -- First.\n\n\t\t\tb := other.a\n\t\tend\nend",
        hazard_codes);
    CHECK(fixture.finding("JAR", "copy").fixes.size() == 1);
    fixture.fix_all();
    CHECK(fixture.surprises() == "");
    CHECK(fixture.text("JAR").find("\t\tdo\n\t\t\tif other /= Current then\n\t\t\t\ta := 0 -- First.\n\n"
                                   "\t\t\t\tb := other.a\n\t\t\tend\n\t\tend") != std::string::npos);
}

TEST_CASE("a precondition names nothing secret, and a function gets no guard") {
    const ChecksFixture fixture(in_tank("", R"(
class PUMP feature total: INTEGER
connect (t: TANK) do sink := t end
run (other: TANK) do sink.drain; total := other.level end
rest (a, b: TANK): INTEGER do a.drain; Result := b.level end
feature {NONE} sink: TANK end)"),
                                hazard_codes);
    REQUIRE(fixture.finding("PUMP", "run").fixes.size() == 1);
    CHECK(fixture.finding("PUMP", "run").fixes.front().title == "Guard the body with `if other /= sink then`");
    REQUIRE(fixture.finding("PUMP", "rest").fixes.size() == 1);
    CHECK(fixture.finding("PUMP", "rest").fixes.front().title == "Require `a /= b`");
}

TEST_CASE("where aliasing only widens the frame, the precondition is an action") {
    ChecksFixture fixture(in_tank("add (x: TANK) do level := level + x.level end\n"
                                  "exceeds (x: TANK): BOOLEAN do Result := level > x.level end"),
                          hazard_codes);
    const auto offered = [&](std::string_view routine) {
        const auto offset = text::Offset(fixture.text("TANK").find(routine));
        std::vector<checks::Fix> all =
            actions_at(fixture.inference(), fixture.class_id("TANK"), offset, fixture.options());
        std::erase_if(all, [](const checks::Fix& fix) { return fix.title != "Require `x /= Current`"; });
        return all;
    };
    CHECK(fixture.surprises() == "");
    CHECK(offered("exceeds").empty());
    REQUIRE(offered("add (").size() == 1);
    fixture.apply(offered("add (").front().edits);
    CHECK(offered("add (").empty());
}

TEST_CASE("a call that passes one object twice") {
    constexpr std::array codes{Code::aliased_call};
    const ChecksFixture fixture(in_tank(R"(
next: TANK
pour (other: TANK) do level := level + other.level; other.drain end
strict (other: TANK) require other /= Current do end
beyond (other: TANK) require other /= next do end
add (other: TANK) do level := level + other.level end
itself do pour (Current)
    --! aliased-call `pour` gets one object as `other` and as its target, so the write to `level`
    end
by_a_local (t: TANK) local u: TANK do u := t; t.strict (u)
    --! aliased-call which its precondition forbids
    end
by_an_attribute (t: TANK) do next := t; beyond (t)
    --! aliased-call as `other` and as `next`
    end
perhaps (t, u: TANK; c: BOOLEAN) do next := t; if c then next := u end; next.pour (u)
    --! aliased-call may get
    end
tested (t, u: TANK; c: BOOLEAN) do next := t; if c then next := u end; if next /= u then next.pour (u) end end
last: TANK; remember do last := next end
by_the_class do last.pour (next)
    --! aliased-call may get
    end
harmless do add (Current) end
two (t, u: TANK) do t.pour (u); t.strict (create {TANK}) end
)"),
                                codes);
    CHECK(fixture.surprises() == "");
    CHECK(fixture.finding("TANK", "itself").severity == checks::Severity::warning);
    CHECK(fixture.finding("TANK", "perhaps").severity == checks::Severity::information);
}

TEST_CASE("assertions are proved or refuted for any caller") {
    constexpr std::array codes{Code::proved_distinct, Code::aliased_assertion};
    ChecksFixture fixture(in_tank(R"(
x, y: TANK
fresh do create x ensure x /= y and then not (x = Current)
    --! proved-distinct `x` and `y`
    --! proved-distinct `x` and `Current`
    end
required (t: TANK) require t /= y do x := t ensure x /= y
    --! proved-distinct `x` and `y`
    end
tested (t: TANK) do if t /= y then check t /= y end end
    --! proved-distinct `t` and `y`
    end
passed (t: TANK) do x := t ensure x /= y end
both_void do x := Void ensure x /= y end
same local t: TANK do t := y; x := t ensure x /= y
    --! aliased-assertion `x` and `y` are the same
    end
forget do y := Void end
same_unless_aliased (t: TANK) do x := y; t.forget ensure x /= y end
numbers do level := spare ensure level /= spare; x /= Void end
)",
                                  "deferred class MAKER feature made: MAKER deferred ensure Result /= Current end end"),
                          codes);
    fixture.options().min_severity = checks::Severity::hint;
    CHECK(fixture.surprises() == "");
}

} // namespace
} // namespace lens::test
