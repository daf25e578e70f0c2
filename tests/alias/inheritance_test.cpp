// What heirs do to inherited attributes and routines: replication, joins and self-initialisation.
#include "alias/expectations.h"

#include <doctest/doctest.h>

using namespace lens;
using test::check_expectations;

namespace {

constexpr std::string_view twice = R"(
class SLOT feature
    item: NODE
    put (n: NODE) do item := n end
    renew (n: NODE) do put (n) end
    held: NODE do Result := item end
    cached: NODE once create Result end
end
class PAIR inherit
    SLOT rename item as first, put as put_first, renew as renew_first, held as held_first, cached as cached_first
        select first, put_first, renew_first, held_first, cached_first end
    SLOT rename item as second, put as put_second, renew as renew_second, held as held_second, cached as cached_second
        end
end
class LATER inherit PAIR rename second as last end end
)";

} // namespace

TEST_CASE("a replicated routine may use the selected attribute or its own copy") {
    check_expectations(std::string(twice) + R"(
class T feature
    a, b: NODE
    selected (p: PAIR; s: SLOT) do
        p.put_first (a); s.renew (b)
        --: must p.first, a
        --: never p.second, a
        --: must s.item, b
        --: changes p.first, s.item
    end
    replica (p: PAIR) do
        p.put_second (a)
        --: may p.second, a
        --: may p.first, a
        --: changes p.first, p.second
    end
    through_a_call (p: LATER) do
        p.renew_second (a)
        --: changes p.first, p.last
    end
    query (p: PAIR) do
        a := p.held_second
        --: may a, p.second
        b := p.held_first
        --: must b, p.first
    end
    once_functions (p: PAIR) do
        a := p.cached_first; b := p.cached_second
        --: may a, b
    end
end)");
}

TEST_CASE("a routine of one branch may use that branch's attribute, though it is not selected") {
    check_expectations(R"(
class PLACE feature address: NODE end
class HOME inherit PLACE rename address as home end feature move (n: NODE) do home := n end end
class WORK inherit PLACE rename address as office end feature hire (n: NODE) do office := n end end
class BOTH inherit HOME WORK select office end feature
    at_home (n: NODE) do move (n)
        --: changes home, office
    end
    at_work (n: NODE) do hire (n)
        --: changes office
    end
    directly (n: NODE) do home := n
        --: changes home
    end
end)");
}

TEST_CASE("an edit of a replicated routine reaches the callers of the replica") {
    test::AnalysisFixture f(R"(
class SLOT feature item, other: NODE; put (n: NODE) do other := n end end
class PAIR inherit SLOT select item, put end SLOT rename item as second, put as put_second end end
class T feature f (p: PAIR) do p.put_second (Void) end end)");
    CHECK(f.changes("T", "f") == "p.other");
    f.edit("SLOT", "class SLOT feature item, other: NODE; put (n: NODE) do item := n end end");
    CHECK(f.changes("T", "f") == "p.item, p.second");
    f.edit("SLOT", "class SLOT feature item, other: NODE; put (n: NODE) do item := n; other := n end end");
    CHECK(f.changes("T", "f") == "p.item, p.other, p.second");
}

namespace {

std::string joining_pipe() {
    return R"(
class SOURCE feature input: NODE; set_input (n: NODE) do input := n end end
class SINK feature output: NODE; set_output (n: NODE) do output := n end end
class PIPE inherit
    SOURCE rename input as cell redefine cell end
    SINK rename output as cell redefine cell end
feature cell: NODE end)";
}

} // namespace

TEST_CASE("two attributes that an heir joins are one field") {
    check_expectations(joining_pipe() + R"(
class T feature
    a, b: NODE
    both_views (p: PIPE) local source: SOURCE; sink: SINK do
        source := p; sink := p
        --: must source.input, sink.output
        source.set_input (a); sink.set_output (b)
        --: must source.input, b
        --: never p.cell, a
        --: changes p.cell
    end
    one_view (source: SOURCE; sink: SINK) do
        source.set_input (a); sink.set_output (b)
        --: changes sink.output, source.input
    end
end)");
}

TEST_CASE("attributes that one heir joins and another keeps apart are one field in that heir alone") {
    check_expectations(joining_pipe() + R"(
class T feature
    f (sink: SINK) do sink.set_output (Void)
        --: changes sink.output
    end
end
class FILTER inherit SOURCE SINK feature
    connect (x, y: NODE) do
        set_input (x); set_output (y)
        --: must input, x
        --: must output, y
        --: changes input, output
    end
    plumb (x, y: NODE) local p: PIPE; sink: SINK do
        create p; sink := p
        p.set_output (x)
        --: may p.cell, x
        p.set_input (y); input := sink.output
        --: must input, y
    end
end)");
}

TEST_CASE("reading an attribute runs the body that an heir gives it") {
    check_expectations(R"(
class PLAIN feature
    item, other: NODE
    own: NODE do Result := item end
end
class MIDDLE inherit PLAIN rename item as thing end end
class LAZY inherit MIDDLE redefine thing end feature
    spare: NODE
    uses: INTEGER
    thing: NODE attribute uses := uses + 1; Result := spare end
end
class T feature
    a: NODE
    qualified (p: PLAIN) do a := p.item
        --: changes a, p.item, p.uses
    end
    unqualified (p: LAZY) do a := p.own
        --: may a, p.spare
    end
    untouched (p: PLAIN) do a := p.other
        --: must a, p.other
        --: changes a
    end
end)");
}

TEST_CASE("code is lowered again when an heir starts to initialise an attribute") {
    test::AnalysisFixture f(R"(
class PLAIN feature item: NODE end
class LAZY inherit PLAIN end
class T feature f (p: PLAIN): NODE do Result := p.item end end)");
    CHECK(f.changes("T", "f") == "nothing");
    f.edit("LAZY", "class LAZY inherit PLAIN redefine item end feature item: NODE attribute create Result end end");
    CHECK(f.changes("T", "f") == "p.item");
}

TEST_CASE("an attribute that holds an object does not initialise itself again") {
    check_expectations(R"(
class T feature
    a, b: NODE
    lazy: NODE attribute Result := a end
    f do
        create lazy; b := lazy
        --: must b, lazy
        --: never b, a
    end
end)");
}

TEST_CASE("an object test on Current is decided for each heir") {
    check_expectations(R"(
deferred class TEXT feature
    wide: WIDE do if attached {WIDE} Current as same then Result := same else create Result end end
end
class NARROW inherit TEXT end
class WIDE inherit TEXT end
class T feature
    a: ANY
    f (n: NARROW; w: WIDE) do
        a := n.wide
        --: never a, n
        a := w.wide
        --: may a, w
    end
end)");
}

TEST_CASE("a routine with no rescue clause fails through the default_rescue of its class") {
    check_expectations(R"(
class T inherit ANY redefine default_rescue end feature
    failures, ratio: INTEGER
    default_rescue do failures := failures + 1 end
    risky do ratio := 1 // ratio
        --: changes failures, ratio
    end
    guarded do ratio := 1 // ratio
        --: changes ratio
    rescue
    end
end)");
}
