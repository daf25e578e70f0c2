#include "fixture.h"
#include "ide/navigation/rename.h"

#include <doctest/doctest.h>

namespace lens::ide {
namespace {

/// The marked ranges, and no others, get the new name.
void check_rename(const std::string& classes, const std::string& name = "fresh") {
    INFO(classes);
    Fixture f(classes);
    const auto outcome = rename(f.project(), f.caret, name, 2);
    const auto* refusal = std::get_if<Refusal>(&outcome);
    REQUIRE_MESSAGE(refusal == nullptr, refusal->message);
    std::vector<Location> edited;
    for (const FileEdits& file : std::get<Renaming>(outcome).files) {
        for (const text::Edit& edit : file.edits) {
            edited.push_back({.path = file.path, .range = edit.range});
            CHECK(edit.new_text == name);
        }
    }
    CHECK(f.show(edited) == f.expected());
}

std::string refusal_of(const std::string& classes, const std::string& name = "fresh") {
    Fixture f(classes);
    return std::get<Refusal>(rename(f.project(), f.caret, name, 1)).message;
}

TEST_CASE("a feature is renamed with its redeclarations and in every list") {
    check_rename(R"(
class A create «make» convert «make» ({INTEGER}) feature
    n: INTEGER assign «make»
    «‸make» (i: INTEGER)
            -- Like `«make»', and make it so.
        do n := i end
end
class B inherit A export {NONE} «make» redefine «make» end create «MAKE» feature
    «make» (i: INTEGER) do Precursor (i) end
end
class C inherit A rename «make» as old_make end B select «make» end end
deferred class D inherit A undefine «make» end end
class E [G -> A create «make» end] feature
    make (a: A): G do create Result.«make» (1); a.n := 2; print (agent a.«make») end
end)");
}

TEST_CASE("a query is renamed in anchors, frame clauses and model notes") {
    check_rename(R"(
note model: «size»
class A feature
    «‸size»: INTEGER
    grow (other: A; by: like «size») note modify: «size», other__«size» do «size» := «size» + by end
    proved (other: A) require modify_model (["«size»"], other); modify_field ("«size»", Current) do end
    standard do «size» := 0 ensure size: «size» = 0 only «size» end
invariant «size» >= 0
end)");
}

TEST_CASE("a new name is renamed apart from the old one, even that of a library feature") {
    check_rename(R"(
class A feature f do end end
class B inherit A rename f as «g» end feature run do «‸g» end end
class C inherit A rename f as g end feature run do g end end)");
    check_rename("class A inherit ANY rename print as «‸show» end feature f do «show» (1) end end");
}

TEST_CASE("both sides of a join are renamed") {
    check_rename(R"(
deferred class A feature «‸f» deferred end end
class B feature «f» do end end
class C inherit A B end)");
}

TEST_CASE("arguments, locals and formal generics are renamed in their scope") {
    check_rename(R"(class A feature n: INTEGER
    f («‸x»: A; y: like «x»)
            -- Use `«x»'.
        note modify: «x»__n
        require x: «x» /= Void
        do «X».f («x», y) end
    g (x: A) do print (x) end end)");
    check_rename(
        "class A feature f (a: ANY) do if attached a as «‸x» then print («x») end if attached a as x then end end end");
    check_rename("class A [«‸G», H -> ARRAY [«G»]] feature item: «G» end\nclass B [G] end", "FRESH");
}

TEST_CASE("a class is renamed with its file") {
    const std::string classes = "class «‸A» feature {«A»} me: «A» end -- class «A»\nclass B inherit «a» end";
    check_rename(classes, "FRESH");
    Fixture f(classes);
    const auto renaming = std::get<Renaming>(rename(f.project(), f.caret, "fresh", 1));
    CHECK(renaming.files.front().edits.front().new_text == "FRESH");
    CHECK(renaming.moved_from == "/test/a.e");
    CHECK(renaming.moved_to == "/test/fresh.e");
}

TEST_CASE("the root of the ECF follows") {
    const auto root_after_renaming = [](std::string_view classes) {
        Fixture f(classes);
        f.add("/test/app.ecf", R"(<system name="app"><target name="app"><root feature = 'make' class="A"/>
                                  <cluster name="app" location="."/></target></system>)");
        const Project& project = f.files.workspace().load_for(f.caret.path);
        const FileEdits ecf = std::get<Renaming>(rename(project, f.caret, "fresh", 1)).files.back();
        const std::string edited = text::apply_edits(project.file(ecf.path)->text(), ecf.edits);
        return edited.substr(edited.find("<root"), edited.find("/>") - edited.find("<root"));
    };
    CHECK(root_after_renaming("class ‸A create make feature make do end end") ==
          R"(<root feature = 'make' class="FRESH")");
    CHECK(root_after_renaming("class A create make feature ‸make do end end") ==
          R"(<root feature = 'fresh' class="A")");
}

TEST_CASE("a clash is refused") {
    CHECK(refusal_of("class A feature ‸f do end end\nclass B inherit A feature fresh do end end") ==
          "`fresh` is already the name of a feature of B.");
    CHECK(refusal_of("class A feature ‸f do end end\nclass B inherit A feature g local fresh: A do end end") ==
          "`fresh` is already the name of an argument or a local in B.");
    CHECK(refusal_of("class A feature f (‸x: A) do end end", "twin") ==
          "`twin` is already the name of a feature of A.");
    CHECK(refusal_of("class A feature f (‸x, fresh: A) do end end") ==
          "`fresh` is already the name of an argument or a local here.");
    CHECK(refusal_of("class ‸A end", "string") == "`STRING` is already the name of a class.");
    CHECK(refusal_of("class ‸A end\nclass B [G] feature a: A end", "G") ==
          "`G` is already the name of a formal generic of B.");
}

TEST_CASE("a keyword, a library and text that cannot be seen are refused") {
    CHECK(refusal_of("class A feature ‸f do end end", "Loop") == "`Loop` is a keyword.");
    CHECK(refusal_of("class A feature ‸f do end end", "a b").starts_with("`a b` is no Eiffel name"));
    CHECK(refusal_of("class A inherit ANY redefine out end feature ‸out: STRING do end end") ==
          "Renaming `out` would change ANY, which is read-only or in a library outside the workspace.");
    CHECK(refusal_of("class A feature x: ‸ARRAY [A] end") ==
          "Renaming `ARRAY` would change ARRAY, which is read-only or in a library outside the workspace.");
    CHECK(refusal_of("class A feature ‸f do end end\nclass B feature g (a: A) do if ( a.f end end") ==
          "/test/b.e has a syntax error that may hide a use of `f`.");
    CHECK(refusal_of(R"(class A feature f (‸x: INTEGER) external "C inline" alias "$x + 1" end end)") ==
          "The external code of the routine uses `x`.");
}

TEST_CASE("preparing a rename gives the name, or says why there is none") {
    Fixture f("class A feature f (Thing: A) do print («Th‸ing») end end");
    const auto target = std::get<RenameTarget>(prepare_rename(f.project(), f.caret));
    CHECK(target.name == "Thing");
    CHECK(f.show({{.path = f.caret.path, .range = target.range}}) == f.expected());
    CHECK(refusal_of("class A feature f: A do ‸Result := Current end end") ==
          "There is no name here that can be renamed.");
}

} // namespace
} // namespace lens::ide
