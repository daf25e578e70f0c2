#include "fixture.h"
#include "ide/aliases/aliases.h"
#include "ide/aliases/graph_dot.h"
#include "ide/aliases/probed_routine.h"

#include <doctest/doctest.h>

namespace lens::ide {
namespace {

using alias::Entry;

std::string in_routine(const std::string& body) {
    return R"(class A feature
    x, y, z: CELL_OF [A]
    words: CELL_OF [STRING]
    n, m: INTEGER
    run (c: BOOLEAN; given: CELL_OF [A]) do
        )" +
           body + "\n    end end" + cell_class;
}

/// `a = b` for must and `a ~ b` for may; or the refusal.
std::string ask(Fixture& f, AliasQuery::About subject, std::vector<std::string> paths, Entry entry) {
    const auto answer = aliases_at(
        f.project(), {.place = f.caret, .subject = subject, .paths = std::move(paths), .entry = entry}, f.cache);
    if (const auto* refusal = std::get_if<Refusal>(&answer)) {
        return refusal->message;
    }
    std::vector<std::string> pairs;
    for (const AliasedPair& pair : std::get<Aliasing>(answer).pairs) {
        pairs.push_back(pair.a + (pair.certainty == alias::Certainty::must ? " = " : " ~ ") + pair.b);
    }
    return joined(pairs);
}

std::string among(const std::string& body, std::vector<std::string> paths, Entry entry = Entry::distinct) {
    Fixture f(in_routine(body));
    return ask(f, AliasQuery::About::paths, std::move(paths), entry);
}

std::string at_caret(const std::string& body, AliasQuery::About subject = AliasQuery::About::expression) {
    Fixture f(in_routine(body));
    return ask(f, subject, {}, Entry::distinct);
}

TEST_CASE("a list says so where the class may share more than it names") {
    const auto assumes = [](const std::string& body, Entry entry) {
        Fixture f(in_routine(body));
        const AliasQuery query{.place = f.caret, .subject = AliasQuery::About::expression, .entry = entry};
        return joined(std::get<Aliasing>(aliases_at(f.project(), query, f.cache)).assumes);
    };
    CHECK(assumes("x := ‸y", Entry::within_class).find("two given paths") != std::string::npos);
    CHECK(assumes("x := ‸y", Entry::distinct).empty());
    CHECK(assumes("if ‸y = Void then n := m end", Entry::within_class).empty());
}

TEST_CASE("where whole regions may have changed, a list has the nearest names and the regions") {
    Fixture f(R"(class A feature
    x, y: A
    stir (a: A) external "C" end
    run local near, far: A do
        stir (Current)
        far := y.x.y
        near := far
        x := ‸near
    end end)");
    const std::string listed = ask(f, AliasQuery::About::expression, {}, Entry::distinct);
    CHECK(listed.find("near = far") != std::string::npos);
    CHECK(listed.find("near ~ **") != std::string::npos);
    CHECK(listed.find("y.x") == std::string::npos);
}

TEST_CASE("a place stands for the state when control reaches it") {
    CHECK(among("‸x := y", {"x", "y"}).empty());
    CHECK(among("x := y\n ‸-- here\n x := z", {"x", "y", "z"}) == "x = y");
    CHECK(among("x := y\n ‸-- at the end", {"X", "Current.y"}) == "x = y");
    CHECK(among("if c then x := y else x := z end ‸", {"x", "y", "z"}) == "x ~ y, x ~ z");
    CHECK(among("if c then x := y ‸ else x := z end", {"x", "y", "z"}) == "x = y");
    CHECK(among("x := y ‸", {"x"}) == "x = y");
    CHECK(at_caret("x := y; z := given ‸", AliasQuery::About::everything) == "given = z, x = y");
}

TEST_CASE("a column picks the expression") {
    CHECK(at_caret("x := y; z := given; print (‸x)") == "x = y");
    CHECK(at_caret("‸x := y.next") == "x = y.next");
    CHECK(at_caret("x.link (z); print (x.‸next)") == "x.next = z");
    CHECK(at_caret("x := y; n := m; print (‸n)").empty());
    CHECK(at_caret("x := y; ‸if c then end") == "x = y");
}

TEST_CASE("an inline agent has its own variables") {
    CHECK(among("print (agent (p: CELL_OF [A]) do x := p ‸end)", {"x", "p"}) == "x = p");
}

TEST_CASE("types rule out pairs, generics included") {
    CHECK(among("‸", {"given", "x", "words"}, Entry::any) == "given ~ x");
    CHECK(among("‸", {"given.item", "words.item", "Current"}, Entry::any) == "given.item ~ Current");
    CHECK(among("‸", {"given.next*", "words.next"}, Entry::any).empty());
    CHECK(among("n := m ‸", {"n", "m"}).empty());
}

TEST_CASE("a place outside any routine and a path that names nothing are refused") {
    Fixture header("class ‸A feature f do end end");
    CHECK(ask(header, AliasQuery::About::everything, {}, Entry::distinct) == "The place is outside any routine.");
    Fixture attribute("class A feature ‸x: A end");
    CHECK(ask(attribute, AliasQuery::About::everything, {}, Entry::distinct) ==
          "The place is outside any routine: A.x has no instructions.");
    CHECK(among("‸", {"x", "x.nowhere"}) ==
          "No such path in A.run: in `x.nowhere`, `nowhere` is no attribute of CELL_OF.");
}

TEST_CASE("a name is refused where it is out of scope") {
    const std::string refusal =
        "`t` is out of scope at that place in A.run: ask at an instruction inside the construct that declares it.";
    for (const char* body : {"if attached x as t then y := z ‸end", "if attached x as t then y := z end; ‸y := z",
                             "‸if attached x as t then y := z end", "if attached x as t then y := z ‸else z := y end",
                             "if attached x as t then else ‸z := y end", "if attached x as t and then ‸t = y then end",
                             "if not attached x as t then ‸y := z end", "check attached x as t then y := z ‸end",
                             "across <<x>> is t loop y := z end ‸y := z"}) {
        CAPTURE(body);
        CHECK(among(body, {"t", "x"}) == refusal);
        CHECK(among(body, {"T.next"}) == refusal);
    }
    for (const char* body :
         {"if attached x as t then ‸y := z end", "if attached x as t then y := z ‸ end",
          "if not attached x as t then else ‸y := z end", "check attached x as t then ‸y := z end",
          "if not attached x as t then ‸elseif c then end", "from until not attached x as t loop ‸y := z end",
          "if attached y as t then end; if attached x as t then ‸y := z end"}) {
        CAPTURE(body);
        CHECK(among(body, {"t", "x"}) == "t = x");
    }
    CHECK(among("across <<x>> is t loop y := t ‸ end", {"t", "y"}) == "t = y");
}

TEST_CASE("probes are kept while the text stays, and dropped when it changes") {
    Fixture f(in_routine("x := y ‸; x := z"));
    CHECK(ask(f, AliasQuery::About::paths, {"x"}, Entry::distinct) == "x = y");
    const auto first = f.cache.last;
    f.caret.offset += 8;
    CHECK(ask(f, AliasQuery::About::paths, {"x"}, Entry::distinct) == "x = z");
    CHECK(f.cache.last == first);
    CHECK(first->probe_count() == 1);

    f.add("/test/a.e", "class A feature x, y, z: A run do x := Current ‸end end");
    CHECK(ask(f, AliasQuery::About::paths, {"x"}, Entry::distinct) == "x = Current");
}

TEST_CASE("highlighting marks the expressions that name the same object at the caret") {
    Fixture f("class A feature run (c: BOOLEAN; p, q, r: A) local l: A do\n"
              "  if c then l := p else l := q end; print (r); print (‸l) end end");
    const std::string text = f.text(f.caret.path);
    std::vector<std::string> shown;
    for (const AliasHighlight& each : highlight_aliases(f.project(), f.caret, f.cache)) {
        shown.push_back(std::string(text::slice(text, each.range)) +
                        (each.certainty == alias::Certainty::must ? "" : "?"));
    }
    CHECK(joined(shown, " ") == "p? q? l l p? l q? l");
}

TEST_CASE("the diagram has a case for each branch, with shared arrows for aliases") {
    Fixture f(in_routine("if c then x := y else create z.put (Current) end ‸"));
    const auto diagram = std::get<Diagram>(diagram_at(f.project(), f.caret, Entry::distinct, f.cache));
    CHECK(diagram.title == "A.run, line 6");
    for (const char* part :
         {"Case 2 of 2", R"(label=" x, y ", class="field")", R"(label="old y", class="object aliased")",
          R"(label="new CELL_OF", class="object created")", R"(label="Current")"}) {
        CHECK_MESSAGE(diagram.dot.find(part) != std::string::npos, diagram.dot);
    }
}

TEST_CASE("past a few cases the rest are merged, and none of their arrows is lost") {
    Fixture f("class A feature a, b, c, d, e, g: A run (n: INTEGER) local l: A do inspect n when 1 then l := a\n"
              "when 2 then l := b when 3 then l := c when 4 then l := d when 5 then l := e else l := g end ‸end end");
    const std::string dot = std::get<Diagram>(diagram_at(f.project(), f.caret, Entry::distinct, f.cache)).dot;
    for (const char* part : {"Case 3 of 6", "Cases 4 to 6, merged", "old a", "old b", "old c", "old d", "old e",
                             "old g", R"(label=" l ", class="variable may")"}) {
        CHECK_MESSAGE(dot.find(part) != std::string::npos, dot);
    }
}

} // namespace
} // namespace lens::ide
