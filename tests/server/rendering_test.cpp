#include "cli/finding_text.h"
#include "lsp/protocol/hover_text.h"
#include "lsp/protocol/markdown.h"
#include "project/memory_disk.h"
#include "text/printable.h"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <string>

namespace lens {
namespace {

namespace markdown = lsp::markdown;

TEST_CASE("text stays text in Markdown") {
    CHECK(markdown::escaped("![a](b) <c> *d* _e_ &f;") == R"(!\[a\](b) \<c\> \*d\* \_e\_ \&f;)");
    CHECK(markdown::escaped("# a\n1. b\n - c\nhttp://d www.e") == "\\# a\n1\\. b\n \\- c\nhttp\\://d www\\.e");
    CHECK(markdown::escaped("first_cell.right - 1 (x = y).") == "first_cell.right - 1 (x = y).");
}

TEST_CASE("code cannot leave its fence") {
    CHECK(markdown::code_span("a `` b\nc`") == "``` a `` b c` ```");
    CHECK(markdown::eiffel_block("s = \"```\"") == "````eiffel\ns = \"```\"\n````");
    CHECK(markdown::link("a]", "file:///b (c)") == R"([a\]](file:///b%20%28c%29))");
}

TEST_CASE("the names that a comment quotes become code") {
    CHECK(markdown::comment("Put `v' at `i`. It's *so*.") == R"(Put `v` at `i`. It's \*so\*.)");
    CHECK(markdown::comment("`a'`<b>' ``<c>`") == R"(`a`\`\<b\>' \`\`\<c\>\`)");
}

TEST_CASE("a hover in both markups") {
    const ide::HoverAlias must{.name = {"x"},
                               .certainty = alias::Certainty::must,
                               .causes = {{.location = {.path = "/a.e"}, .line = 4, .text = "y := x"}}};
    const ide::Hover hover{
        .signature = "y: NODE",
        .origin = "local",
        .insight = {.aliases = {{{.aliases = {.shown = {must, {.name = {"nodes", alias::PlainName::Kind::item}}},
                                              .hidden = 3}}}},
                    .holders = {.shown = {"Current", "a"}},
                    .frame = ide::Gist{.changes = {{"n"}}, .does_io = true}},
    };
    const auto uri_of = [](const std::string& path) { return "file://" + path; };
    const std::string title(ide::title_of(alias::Entry::distinct));
    CHECK(hover_text(hover, lsp::Markup::markdown, uri_of, "command:x") ==
          "```eiffel\ny: NODE -- local\n```\n\n**" + title +
              "**\n- **must** be `x`, after `y := x` ([line 4](file:///a.e#L4))\n- may be an item of `nodes`\n- and 3 "
              "more\n\n"
              "It may also be anything of its type that can be reached from `Current` or `a`.\n\n"
              "**Changes** `n`; does input or output.\n\n[Details](command:x)");
    CHECK(hover_text(hover, lsp::Markup::plain, uri_of, "command:x") ==
          "y: NODE -- local\n\n" + title +
              "\n- must be x, after y := x (line 4)\n- may be an item of nodes\n- and 3 more\n\n"
              "It may also be anything of its type that can be reached from Current or a.\n\nChanges n; does input or "
              "output.");
}

TEST_CASE("a comment gives no orders in a hover") {
    const std::string right_to_left{'\xE2', '\x80', '\xAE'};
    const ide::Hover hover{.signature = "f", .comment = "a\x1B[2J\nb" + right_to_left};
    CHECK(hover_text(hover, lsp::Markup::plain, {}) == "f\n\na?[2J\nb?");
}

TEST_CASE("a hover tells of fields and cycles") {
    const ide::HoverAlias cycle{.name = {"y.next"}, .cyclic = true};
    const ide::Hover hover{.signature = "y: NODE",
                           .origin = "attribute of LIST",
                           .insight = {.aliases = {{{.entry = alias::Entry::any, .aliases = {.shown = {cycle}}}}},
                                       .fields = {{"y.item", "v"}}}};
    CHECK(hover_text(hover, lsp::Markup::plain, {}) ==
          fmt::format("y: NODE\n\nattribute of LIST\n\n{}\n- y.item must be v\n\n{}\n- may lie on a cycle: y.next",
                      ide::title_of(alias::Entry::distinct), ide::title_of(alias::Entry::any)));
}

/// A warning on `marked`, with a fix that puts `inserted` after it.
std::string rendered(const std::string& text, std::string_view marked, const std::string& inserted = "") {
    project::MemoryDisk disk;
    disk.write("/nowhere/a.e", text);
    const workspace::Workspace workspace(disk);
    const auto start = static_cast<text::Offset>(text.find(marked));
    const auto end = static_cast<text::Offset>(start + marked.size());
    checks::Finding finding{.code = checks::Code::impure_query,
                            .severity = checks::Severity::warning,
                            .file = "/nowhere/a.e",
                            .range = {start, end},
                            .message = "Why."};
    if (!inserted.empty()) {
        finding.fixes = {{.title = "Mend", .preferred = true, .edits = {{finding.file, {{end, end}, inserted}}}},
                         {.title = "Or else"}};
    }
    return cli::finding_text(workspace, finding, {});
}

TEST_CASE("marks line up under tabs and wide characters") {
    CHECK(rendered("class\r\n\t\xC3\xA9\tname\r\nend", "name\r\nen") ==
          "/nowhere/a.e:2:4: warning: Why. [impure-query]\n"
          "    2 |     \xC3\xA9   name\n"
          "      |         ^~~~\n\n");
}

TEST_CASE("a fix shows the lines that it changes") {
    CHECK(rendered("a\nb\nc", "b", "\n\tnew").ends_with("  fix: Mend\n      +     new\n  or: Or else\n\n"));
    CHECK(rendered("a\nb\nc", "b", ", d").ends_with("  fix: Mend\n      - b\n      + b, d\n  or: Or else\n\n"));
}

TEST_CASE("a long line is cut around the finding") {
    const std::string text = rendered(std::string(10'000, 'a').insert(5000, " name "), "name");
    CHECK(text.size() < 500);
    CHECK(text.find("a name a") != std::string::npos);
}

TEST_CASE("source text gives no orders to the terminal") {
    CHECK(text::printable("a\x1B[2J\xC2\x9B\xC2\xA0\t\n\xE2\x80\x8F") == "a?[2J?\xC2\xA0\t??");
}

} // namespace
} // namespace lens
