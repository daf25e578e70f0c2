#include "fixture.h"
#include "ide/frames/code_lens.h"
#include "ide/frames/inlay_hints.h"
#include "ide/hover/details.h"
#include "ide/hover/hover.h"

#include <doctest/doctest.h>

#include <algorithm>

namespace lens::ide {
namespace {

Hover hover_in(const std::string& classes, HoverDepth depth = HoverDepth::full) {
    Fixture f(classes);
    return hover(f.project(), f.caret, depth, f.cache).value();
}

std::string heading(const std::string& classes) {
    const Hover found = hover_in(classes, HoverDepth::declaration);
    return found.signature + " | " + found.origin;
}

std::string phrase(const alias::PlainName& name) {
    std::string text = phrase_of(name);
    std::erase(text, '`');
    return text;
}

std::string groups_of(const Hover& hover) {
    const std::vector<std::string> modes{"distinct", "class", "any"};
    std::vector<std::string> groups;
    for (const AliasGroup& group : hover.insight.aliases.value()) {
        std::vector<std::string> aliases;
        for (const HoverAlias& alias : group.aliases.shown) {
            aliases.push_back((alias.certainty == alias::Certainty::must ? "must " : "may ") + phrase(alias.name));
            for (const Cause& cause : alias.causes) {
                aliases.back() += " <" + std::to_string(cause.line) + ": " + cause.text + ">";
            }
        }
        groups.push_back(modes.at(std::size_t(group.entry)) + ": " + joined(aliases));
    }
    return joined(groups, " | ");
}

std::string changes_at(const std::string& classes) {
    return sentence_of(hover_in(classes).insight.frame.value(), Quotes::none, 100);
}

TEST_CASE("a hover starts with the declaration, in the types of its use") {
    CHECK(heading("class A feature f (c: CELL_OF [A]) do print (c.‸next) end end" + cell_class) ==
          "next: detachable CELL_OF [A] | attribute of CELL_OF");
    CHECK(heading("class A inherit CELL_OF [A] rename put as set end feature f do ‸set (Current) end end" +
                  cell_class) == "set (v: A) | procedure of A, from CELL_OF.put");
    CHECK(heading("class A feature f (s: detachable STRING) do print (‸s) end end") ==
          "s: detachable STRING | argument");
    CHECK(heading("class A feature f local l: like Current do ‸l := Current end end") == "l: A | local");
    CHECK(heading("class A feature f: INTEGER do ‸Result := 1 end end") == "Result: INTEGER | ");
    CHECK(heading("class A [G] feature f do print (‸Current) end end") == "Current: A [G] | ");
    CHECK(heading("class A feature ‸limit: INTEGER = 3 end") == "limit: INTEGER = 3 | constant of A");
    CHECK(heading("deferred class A [G] end\nclass B feature a: ‸A [B] end") == "deferred class A [G] | ");
    CHECK(heading("class A [G -> HASHABLE] feature x: ‸G end") == "G -> HASHABLE | formal generic of A");
    CHECK(heading("class A feature f do print (‸[Current]) end end") == "[Current]: TUPLE [A] | ");
}

TEST_CASE("keywords and comments have no hover") {
    for (const char* text : {"class A feature f d‸o end end", "class A feature f do -- f‸ \n end end", "cl‸ass A end",
                             "class A feature f do print (1 + -- o‸ne\n 1) end end"}) {
        Fixture f(text);
        CHECK_FALSE(hover(f.project(), f.caret, HoverDepth::full, f.cache));
    }
}

TEST_CASE("a routine shows its inherited comment and contract") {
    const Hover found = hover_in(R"(
deferred class A feature
    n: INTEGER
    bump
            -- Count one more.
        require small: n <   -- why not
            9
        deferred ensure n > old n end
end
class B inherit A feature
    ‸bump
            -- <Precursor>
        do n := n + 1 ensure then n = old n + 1 end
end)");
    CHECK(found.comment == "Count one more.");
    CHECK(found.preconditions.shown.at(0).text == "small: n < 9");
    CHECK(found.preconditions.shown.at(0).from == "A");
    CHECK(found.postconditions.shown.at(0).from.empty());
    CHECK(found.postconditions.shown.at(1).text == "n > old n");
    CHECK(sentence_of(found.insight.frame.value(), Quotes::backticks, 100) == "changes `n`");
}

const std::string three_groups = R"(class A feature
    x, y, z, spare: B
    share do z := y end
    run do
        x := y
        print (‸x)
    end end
class B end)";

TEST_CASE("aliases come in three groups, nearest first, each with its cause and none twice") {
    CHECK(groups_of(hover_in(three_groups)) == "distinct: must y <5: x := y> | class: may z | any: may spare");
    CHECK(joined(hover_in(three_groups).insight.holders.shown) == "Current");
}

TEST_CASE("a sure alias has the instructions that it takes to see why, and no more") {
    const Hover found = hover_in("class B end\nclass A feature w, x, y, z: B run do\nw := z\ny := z\nx := y\n"
                                 "print (‸x) end end",
                                 HoverDepth::distinct);
    CHECK(groups_of(found) == "distinct: must w <2: w := z> <4: x := y>, must y <4: x := y>, must z <4: x := y>");
}

TEST_CASE("a pattern that covers the expression itself is told without it") {
    const Hover found = hover_in(R"(class A feature x, y: CELL_OF [INTEGER] run (n: INTEGER) do
        x := y
        from until x.item = n loop x := x.next end
        print (‸x) end end)" + cell_class,
                                 HoverDepth::distinct);
    std::vector<std::string> paths;
    for (const HoverAlias& alias : found.insight.aliases.value().at(0).aliases.shown) {
        paths.push_back(alias.name.text);
    }
    CHECK(paths.front() == "y.next*");
    CHECK(std::ranges::count(paths, "x.next*") == 0);
}

TEST_CASE("a hover tells which variables the fields of the object must be") {
    const Hover found =
        hover_in("class A feature run (x: CELL_OF [A]) local y, z: CELL_OF [A] do y := x.next; z := y.next\n"
                 "print (‸x) end end" +
                 cell_class);
    REQUIRE(found.insight.fields.size() == 1);
    CHECK(found.insight.fields[0].field + " = " + found.insight.fields[0].variable == "x.next = y");
}

TEST_CASE("a shallow hover says that there is more") {
    Fixture f(three_groups);
    const Hover cheap = hover(f.project(), f.caret, HoverDepth::declaration, f.cache).value();
    CHECK((cheap.insight.partial && !cheap.insight.aliases));
    CHECK(f.project().analysis().counters().lowered == 0);
    const Hover near = hover(f.project(), f.caret, HoverDepth::distinct, f.cache).value();
    CHECK((near.insight.partial && near.insight.aliases->size() == 1));
    CHECK_FALSE(hover(f.project(), f.caret, HoverDepth::full, f.cache)->insight.partial);
}

TEST_CASE("the aliases that hold whatever the calls do need no summary") {
    const auto sure = [](const std::string& body) {
        Fixture f("class A feature a: A\nrun (x: A; p: PROCEDURE) local y, z: A do " + body + " end\n" +
                  "idle do end\nend");
        const Hover found = hover(f.project(), f.caret, HoverDepth::sure, f.cache).value();
        CHECK(f.project().analysis().counters().summarised == 0);
        CHECK(found.insight.partial);
        return found.insight.only_sure ? groups_of(found) : "none";
    };
    CHECK(sure("idle; ‸a := x") == "distinct: must x <2: a := x>");
    CHECK(sure("y := x; a := x; idle; print (‸y)") == "distinct: must x <2: y := x>");
    CHECK(sure("a := x; p.call (Void); print (‸a)") == "none");
    // The first call may leave its target in a once object, for the second to find.
    CHECK(sure("create z; x.idle; y := x.a; z.idle; print (‸y)") == "none");
}

TEST_CASE("an expanded value has no aliases, and an argument's declaration has those of the entry") {
    CHECK_FALSE(hover_in("class A feature n, m: INTEGER f do n := m; print (‸n) end end").insight.aliases);
    CHECK(groups_of(hover_in("class A feature f (‸p, q: B) do end end\nclass B end")) == "any: may q");
}

TEST_CASE("a path with a field that its holder cannot have is no alias") {
    const Hover found = hover_in(R"(class B end
        class C end
        class A feature scope: C; other: B
            poke external "C" end
            run local kept: C; unlike: B do
                poke; unlike := other; create kept; scope := kept
                print (‸kept)
            end end)");
    CHECK(groups_of(found).find("must scope") != std::string::npos);
    CHECK(groups_of(found).find("unlike.scope") == std::string::npos);
}

TEST_CASE("long lists are folded") {
    std::string attributes = "a0";
    std::string body;
    for (int i = 1; i <= 30; ++i) {
        attributes += ", a" + std::to_string(i);
        body += " a" + std::to_string(i) + " := a0";
    }
    const std::string start = "class B end\nclass A feature " + attributes + ": B ";
    const Folded<HoverAlias> aliases =
        hover_in(start + "f do" + body + " print (‸a0) end end").insight.aliases->front().aliases;
    CHECK(aliases.shown.size() == 5);
    CHECK(aliases.hidden == 25);
    CHECK(sentence_of(hover_in(start + "‸f do" + body + " end end").insight.frame.value(), Quotes::none, 32) ==
          "changes a1, a10, a11 and 27 more");
}

TEST_CASE("a call shows what it changes in the caller's words, over all versions") {
    const std::string counter = R"(
class C feature n: INTEGER
    give (other: C) do n := 0; other.take end
    take do n := n + 1 end end
class D inherit C redefine take end feature log: INTEGER take do log := 1 end end)";
    CHECK(changes_at("class A feature c: C f (l: ARRAY [C]) do c.‸give (l [1]) end end" + counter) ==
          "changes c.n, l [1].log and l [1].n");
    CHECK(changes_at("class A inherit C feature f (c: C) do c.‸give (Current) end end" + counter) ==
          "changes log, n and c.n");
    CHECK(changes_at("class A feature f (c: CELL_OF [A]) do c.next ‸:= c end end" + cell_class) == "changes c.next");
    CHECK(changes_at("class A feature n: INTEGER do end f do print (‸n) end end") == "pure");
}

TEST_CASE("an object of a library is one thing") {
    const std::string start = "class A feature words: ARRAYED_LIST [STRING]; ages: HASH_TABLE [INTEGER, STRING]\n"
                              "listeners: ARRAYED_LIST [PROCEDURE]; log: STRING once create Result.make_empty end\n";
    CHECK(changes_at(start + "‸f (s: STRING) do words.extend (s); ages [s] := 1 end end") == "changes ages and words");
    CHECK(changes_at(start + "‸f do words.first.wipe_out end end") == "changes the items of words");
    CHECK(changes_at(start + "f (s: STRING) do words.‸extend (s) end end") == "changes words");
    CHECK(changes_at(start + "‸f do log.extend ('a'); print (1) end end") == "changes log; does input or output");
    CHECK(changes_at(start + "‸f (p: PROCEDURE) do p.call (Void); listeners.first.call (Void) end end") ==
          "runs the agent p and the agents in listeners");
    CHECK(changes_at(start + "‸f (s: STRING): INTEGER do Result := ages [s] end end") == "pure");
    CHECK(groups_of(hover_in(start + "f local s: STRING do s := words.first; print (‸s) end end",
                             HoverDepth::distinct)) == "distinct: may an item of words <3: s := words.first>");
}

TEST_CASE("attributes that only get new objects are no aliases of each other") {
    const auto at_entry = [](const std::string& more) {
        return groups_of(hover_in("class B end\nclass A feature x, y: B make do create x; create y end\n"
                                  "show do print (‸x) end " +
                                  more));
    };
    CHECK(at_entry("end").empty());
    CHECK(at_entry("set (b: B) do y := b end end").ends_with("may y"));
    CHECK(at_entry("end\nclass C inherit A feature set (b: B) do y := b end end").ends_with("may y"));
}

TEST_CASE("the details have the paths and the assumptions") {
    const auto details_in = [](const std::string& classes) {
        Fixture f(classes);
        std::vector<std::string> sections;
        const Details details = details_at(f.project(), f.caret, f.cache).value();
        sections.reserve(details.sections.size());
        for (const Details::Section& section : details.sections) {
            sections.push_back(section.title + ": " + joined(section.items));
        }
        return joined(sections, " | ");
    };
    CHECK(details_in(R"(class A feature poke (a: A) external "C" end ‸f do poke (Current) end end)")
              .ends_with("Takes on trust: external A.poke"));
    CHECK(details_in("class A feature l: ARRAYED_LIST [A] f local a: A do a := l.first; print (‸a) end end")
              .starts_with("From this routine: a may be l.area"));
}

TEST_CASE("each routine has a lens with its frame") {
    Fixture f("class A\nfeature\n\tn, m: INTEGER\n\t«reset», clear\n\t\tdo\n\t\t\tn := 0; m := 0\n\t\tend\n"
              "\t«sum»: INTEGER do Result := n + m end\nend");
    std::vector<Location> places;
    for (const text::Range range : lens_ranges(f.project(), "/test/a.e")) {
        places.push_back({.path = "/test/a.e", .range = range});
    }
    REQUIRE(f.show(places) == f.expected());
    CHECK(lens_title(f.project(), {places[0].path, places[0].range.start}) == "changes m and n");
    CHECK(lens_title(f.project(), {places[1].path, places[1].range.start}) == "pure");
}

TEST_CASE("a hint follows each call that changes something") {
    Fixture f("class A feature f (c: CELL_OF [A]) do c.put (c.item)‸; c.do_nothing end end" + cell_class);
    const std::vector<InlayHint> hints = inlay_hints(f.project(), f.caret.path, {0, 999});
    REQUIRE(hints.size() == 1);
    CHECK(hints[0].offset == f.caret.offset);
    CHECK(hints[0].label == "changes c.item");
    CHECK(inlay_hints(f.project(), f.caret.path, {0, 9}).empty());
}

} // namespace
} // namespace lens::ide
