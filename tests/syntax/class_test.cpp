#include "samples.h"
#include "syntax/lex/comments.h"
#include "syntax/lex/skim.h"

using namespace lens;
using namespace lens::syntax;
using namespace lens::test;
using namespace std::string_literals;

namespace {

constexpr const char* whole_class = R"(indexing
    description: "[
        class FAKE inherit NOTHING
    ]"
frozen deferred class Table [G -> {KEY rename code as hash end, ANY} create make end, expanded H]
obsolete "gone"
inherit
    MAP [G, LIST [H]] -- inherit OTHER
        rename
            put as force alias "[]" convert
        export
            {NONE} all
            {A, B} count
        undefine copy
        redefine out, item
        select out
        end;
    PLAIN end
inherit {NONE}
    TOOLS
creation {A} make
convert make ({STRING, PATH}), text: {STRING}
feature {NONE} -- Hidden
    frozen a, b: T assign set
feature
    c: T
invariant
    whole: a
note
    year: 1999
end)";

Fingerprint interface_of(const std::string& text) {
    return valid(text)->interface_fingerprint;
}

} // namespace

TEST_CASE("the header is plain data") {
    CHECK(dump(*valid(whole_class)) == R"(frozen deferred class TABLE
(note_entry description values:["class FAKE inherit NOTHING"])
(note_entry year values:[1999])
generic G -> KEY rename code as hash -> ANY create make
generic expanded H
obsolete "gone"
inherit (class_type MAP generics:[G (class_type LIST generics:[H])]) rename put as (feature_name force aliases:[(alias [] #converts)]) export { NONE } all export { A, B } count undefine copy redefine out, item select out
inherit PLAIN
inherit {NONE} TOOLS
create { A } make
convert make from STRING PATH
convert text to STRING
feature { NONE } -- Hidden
(feature names:[(feature_name a #frozen) b] type:T assigner:set)
feature
(feature names:[c] type:T)
(invariant (assertion whole value:a))
)");
}

TEST_CASE("skimming finds the name, the marks and the parents") {
    const Outline outline = skim(whole_class);
    CHECK(outline.name == Symbol("TABLE"));
    CHECK(outline.marks == ClassMarks{.is_deferred = true, .is_frozen = true});
    CHECK(outline.parents == std::vector{Symbol("MAP"), Symbol("PLAIN"), Symbol("TOOLS")});
    CHECK(outline.conforming == std::vector{true, true, false});
    CHECK(outline.adapted == std::vector{Symbol("put"), Symbol("force"), Symbol("out"), Symbol("item")});
    CHECK(skim("-- class A").name.empty());
}

TEST_CASE("an `end` after a parent is the class's if nothing follows") {
    CHECK(valid("class A inherit B end -- A\n")->header.parents.size() == 1);
    CHECK(valid("class A inherit B end end")->end == text::Range{22, 25});
}

TEST_CASE("notes after a last attribute are the class's") {
    const auto parsed = valid("class A feature x: T note year: 1 end");
    CHECK(parsed->header.notes.size() == 1);
    CHECK(text::slice(parsed->text, parsed->features.at(0).range) == "x: T");
    CHECK(parse("class A feature x: T note year: 1 feature end")->errors.size() == 1);
    CHECK(parse("class A feature x: T note option: stable note year: 1 end")->errors.size() == 1);
}

TEST_CASE("odd but valid texts") {
    CHECK(valid("class A -- it\0s\rfeature -- x\rf do end\rend"s)->features.size() == 1);
    CHECK(valid("note metadata: create {B}.make (True) end class A end")->header.notes.size() == 1);
    CHECK(valid("once class A inherit ;; B;; feature ;; x: T;; end")->header.marks.is_once);
}

TEST_CASE("a feature's fingerprint sees only its tokens") {
    const auto fingerprint = [](const std::string& text) {
        return with_features(text)->features.back().tree->fingerprint();
    };
    const Fingerprint plain = fingerprint("f do x := \"a\" end");
    CHECK(fingerprint("g: T\n\tF -- comment\n DO X:=\"a\"; END") == plain);
    CHECK(fingerprint("f do x := \"A\" end") != plain);
    CHECK(fingerprint("f do y := \"a\" end") != plain);
    CHECK(fingerprint("f do x ?= \"a\" end") != plain);
}

TEST_CASE("the interface leaves out bodies, contracts and comments") {
    const Fingerprint plain = interface_of("class A inherit B feature f (a: T) do end x: T end");
    CHECK(
        interface_of("class a inherit b; feature -- C\n f (a: T) note n: v require a local l: T do l := a ensure a end "
                     "x: T attribute end invariant x end") == plain);
    for (const char* changed : {
             "class A inherit B feature f (a: U) do end x: T end",
             "class A inherit B feature f (b: T) do end x: T end",
             "class A inherit B feature f (a: T) once end x: T end",
             "class A inherit B feature f (a: T) do end x: detachable T end",
             "class A inherit B feature f (a: T) do end x: T attribute f (x) end end",
             "class A inherit B feature x: T f (a: T) do end end",
             "class A inherit B feature {} f (a: T) do end x: T end",
             "class A inherit {NONE} B feature f (a: T) do end x: T end",
             "class A inherit B redefine f end feature f (a: T) do end x: T end",
             "class A inherit C feature f (a: T) do end x: T end",
             "class A inherit B create f feature f (a: T) do end x: T end",
             "expanded class A inherit B feature f (a: T) do end x: T end",
             "note model: x class A inherit B feature f (a: T) do end x: T end",
         }) {
        CAPTURE(changed);
        CHECK(interface_of(changed) != plain);
    }
    CHECK(interface_of("class A feature {B} x: T end") != interface_of("class A feature {C} x: T end"));
}

TEST_CASE("comments") {
    const auto parsed = with_features("f (a: T) is\n\t-- One\n\t--  two.\n do s := \"--\"; c := '\"' -- Inner\n end\n"
                                      "x: T -- Own.\n\n-- Not its own.\ny: T");
    CHECK(header_comment(*parsed, parsed->features.at(0)) == "One\n two.");
    CHECK(header_comment(*parsed, parsed->features.at(1)) == "Own.");
    CHECK(header_comment_range(*parsed, parsed->features.at(2)).empty());
    CHECK(comments_in(parsed->text).size() == 5);
    CHECK(comments_in(parsed->text, parsed->features.at(0).range).size() == 3);
}
