#include "fixture.h"
#include "ide/editing/ranges.h"
#include "ide/editing/semantic_tokens.h"
#include "ide/navigation/symbols.h"

#include <doctest/doctest.h>

namespace lens::ide {
namespace {

std::string outline(const std::vector<OutlineItem>& items) {
    std::vector<std::string> shown;
    for (const OutlineItem& item : items) {
        CHECK(item.range.contains(item.name_range));
        shown.push_back(item.name + item.detail + (item.children.empty() ? "" : " <" + outline(item.children) + ">"));
    }
    return joined(shown);
}

TEST_CASE("the outline has the class, its clauses and their features") {
    Fixture f("class A\nfeature -- Access\n x, y: A\nfeature {A, NONE}\n f (i: INTEGER) do end\nend");
    CHECK(outline(document_symbols(f.project(), "/test/a.e")) ==
          "A <Access <x: A, y: A>, feature{A, NONE} <f(i: INTEGER)>>");
    CHECK(document_symbols(f.project(), "/test/b.e").empty());
}

TEST_CASE("workspace symbols come best first") {
    Fixture f("class ZEBRA_HERD feature zebra do end add_zebra do end end\nclass ZEBRA end\nclass ZOO_EMBRACE end");
    const auto found = [&](std::string_view query, std::size_t limit) {
        std::vector<std::string> names;
        for (const Declaration& each : workspace_symbols(f.project(), query, limit)) {
            names.push_back(each.name);
        }
        return joined(names);
    };
    CHECK(found("Zebra", 9) == "ZEBRA, zebra, ZEBRA_HERD, add_zebra, ZOO_EMBRACE");
    CHECK(found("zebra", 2) == "ZEBRA, zebra");
    CHECK(found("herd.add", 9) == "add_zebra");
}

TEST_CASE("folds leave the closing end in sight") {
    Fixture f(R"(note
    a: 1
    b: 2
class A
inherit
    ANY
        redefine out
        end
feature
    out: STRING
            -- One,
            -- two.
        do
            if True then
                print (1)
            end
        end
end)");
    const auto file = f.project().file("/test/a.e");
    std::vector<std::string> lines;
    for (const Fold& fold : folding_ranges(f.project(), "/test/a.e")) {
        lines.push_back(std::to_string(file->lines().line_of(fold.range.start) + 1) + "-" +
                        std::to_string(file->lines().line_of(fold.range.end) + 1));
    }
    CHECK(joined(lines) == "1-3, 6-7, 9-17, 10-16, 11-12, 13-16, 14-15");
}

TEST_CASE("a selection grows along the tree") {
    Fixture f("class A feature n: INTEGER f do n := n.m‸ax (1) + 2 end end");
    const std::string text = f.text(f.caret.path);
    std::vector<std::string> steps;
    for (const text::Range range : selection_ranges(f.project(), f.caret)) {
        steps.emplace_back(text::slice(text, range));
    }
    steps.pop_back();
    CHECK(joined(steps, " | ") == "max | n.max (1) | n.max (1) + 2 | n := n.max (1) + 2 | do n := n.max (1) + 2 | "
                                  "f do n := n.max (1) + 2 end | feature n: INTEGER f do n := n.max (1) + 2 end");
}

TEST_CASE("semantic tokens tell what each name is") {
    Fixture f(R"(deferred class A [G] feature n: G f (a: G): G local l: G do l := a; n := l; p; unknown end
                 p obsolete "no" deferred end end)");
    const std::string text = f.text("/test/a.e");
    const auto shown = [&](std::optional<text::Range> within) {
        const std::vector<std::string> kinds{"class", "formal",   "procedure", "creator", "function",
                                             "field", "constant", "argument",  "local"};
        std::vector<std::string> tokens;
        for (const SemanticToken& token : semantic_tokens(f.project(), "/test/a.e", within)) {
            tokens.push_back(std::string(text::slice(text, token.range)) + ":" + kinds.at(std::size_t(token.kind)) +
                             (token.declaration ? "!" : "") + (token.written ? "=" : "") + (token.deferred ? "*" : "") +
                             (token.obsolete ? "-" : ""));
        }
        return joined(tokens, " ");
    };
    CHECK(shown(std::nullopt) ==
          "A:class!* G:formal! n:field! G:formal f:function! a:argument! G:formal G:formal l:local! G:formal "
          "l:local= a:argument n:field= l:local p:procedure*- p:procedure!*-");
    const auto start = static_cast<text::Offset>(text.find("n := l"));
    CHECK(shown(text::Range{start, start + 6}) == "n:field= l:local");
}

} // namespace
} // namespace lens::ide
