// A case must not pass for the wrong reason.
#include "runner/run.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

namespace lens::test {
namespace {

std::optional<std::string> common(std::string_view name) {
    if (name == "box") {
        return "class BOX feature n: INTEGER end";
    }
    return name == "noisy" ? std::optional<std::string>("class NOISY end\n--: check all") : std::nullopt;
}

std::string failures(std::string_view text) {
    std::string lines;
    for (const Failure& failure : run_cases(text, common).failures) {
        lines += fmt::format("{}: {}\n", failure.line, failure.message);
    }
    return lines;
}

/// The lines start at line 3, in an impure query.
std::string in_query(std::string_view lines) {
    return fmt::format("class T feature a, b, c: T\nf: INTEGER do a := b\n{}\nend end\n", lines);
}

TEST_CASE("what holds passes") {
    CHECK(failures(in_query("--: must a, b\n--: never a, c\n--: may a, c [any]\n--: aliases a = b\n--: changes a\n"
                            "--: T.f frame changes a\n--: type T\n--: assumes nothing\n--: use box\n"
                            "--: check impure-query\n--: finding hint impure-query `a`")) == "");
    CHECK(failures(in_query("c.typo --: unresolved typo")) == "");
    CHECK(failures(in_query("create {GONE} c --: missing GONE\n--: unresolved default_create")) == "");
    CHECK(failures(in_query("  c := c. --: finding syntax-error")) == "");
    CHECK(failures(in_query("--: check impure-query\n--: library T")) == "");
    CHECK(failures(in_query("print (\"--: no directive\") --: must a, b")) == "");
}

TEST_CASE("what is false, misspelt or malformed fails, and says why") {
    const std::vector<std::pair<std::string_view, std::string_view>> faults{
        {"", "1: the case expects nothing"},
        {"--: use box", "1: the case expects nothing"},
        {"--: may a, b", "3: `may a, b`: found must"},
        {"--: never a, b", "found must"},
        {"--: must a, c", "found never"},
        {"--: aliases a = nothing", "found b"},
        {"--: changes a, b", "found a"},
        {"--: changes", "found a"},
        {"--: reads nothing", "found b"},
        {"--: restores a", "found nothing"},
        {"--: assumes agent", "found nothing"},
        {"--: assumes", "must follow"},
        {"--: frame declared nothing", "found no clause"},
        {"--: type ANY", "found T"},
        {"--: chnages a", "no directive is called `chnages`"},
        {"--:", "no directive is called"},
        {"-- : changes a", "3: a directive starts with"},
        {"--! impure-query", "3: a directive starts with"},
        {"--| a", "3: a directive starts with"},
        {"--: changes a\n--| a", "takes no snapshot"},
        {"--: never a, d", "`d` is no path"},
        {"--: never a", "`` is no path"},
        {"--: never a, c [all]", "is none of"},
        {"end --: never a, c\ng do", "before the end of its routine"},
        {"--: T changes a", "in no feature"},
        {"--: T.g changes a", "no feature g"},
        {"--: frame change a", "is none of"},
        {"--: ir markd", "is none of"},
        {"--: option strict please", "`please` means nothing"},
        {"--: option strikt", "is none of"},
        {"--: use crate", "no class in common/crate.e"},
        {"--: use noisy", "may hold only classes"},
        {"--: library U", "no class U"},
        {"--: check", "a list must follow"},
        {"--: check impure", "is no code"},
        {"--: check impure-query", "unexpected in T.f: finding hint impure-query"},
        {"--: finding impure-query", "no `check` directive"},
        {"--: check all\n--: finding error impure-query", "no such finding"},
        {"--: check all\n--: finding impure-query `c`", "no such finding"},
        {"--: check all\nend g do --: finding impure-query", "no such finding"},
        {"--: check all\n--: finding impure-query\n--: finding impure-query", "5: `finding impure-query`: found no"},
        {"--: fixed Do it", "no fix has this title"},
        {"--: changes a\nend g do c.typo", "unexpected in T.g: unresolved typo"},
        {"--: changes a\nensure typo", "unexpected in T.f: unresolved typo"},
        {"--: changes a\nend invariant typo end\nclass U feature g do", "unresolved typo"},
        {"--: changes a\nend g (x: GONE) do", "unexpected in T.g: missing GONE"},
        {"--: changes a\nend g do c := :=", "syntax-error"},
        {"--: library T\n--: changes a\nend g do c := :=", "syntax-error"},
        {"--: unresolved a", "found no unresolved `a`"},
        {"--: missing T", "does not miss T"},
        {"--: changes a\nend end\nclass T feature g do", "a name of its own"},
        {"--: changes a\nend end\n--: case none\nf do", "is in no class"},
    };
    for (const auto& fault : faults) {
        const std::string found = failures(in_query(fault.first));
        INFO(std::string(fault.first), " gave ", found);
        CHECK(found.find(fault.second) != std::string::npos);
    }
}

TEST_CASE("each case has the shared classes but for its own, and must expect something") {
    const std::string text = "class T feature a, b: T; f do a := b end end\n"
                             "--: case shared\n--: T.f changes a\n"
                             "--: case own\nclass T feature a, b: T; f do b := a end end --: changes b\n"
                             "--: case idle\nclass U end\n";
    CHECK(failures(text) == "6: the case expects nothing\n");
    CHECK(run_cases(text, common).cases == 3);
    CHECK(run_cases(text, common, "own").cases == 1);
}

TEST_CASE("a snapshot that is empty or differs is stale, and its update is not") {
    const std::string right = in_query("  --: ir\n  --| %1 := Current.b\n  --| Current.a := %1");
    CHECK(run_cases(right, common).stale.empty());
    for (const std::string_view lines : {"  --: ir", "  --: ir\n--| one\n--| two\n--| three"}) {
        const Outcome outcome = run_cases(in_query(lines), common);
        CHECK(outcome.stale.size() == 1);
        CHECK(outcome.updated == right);
    }
}

} // namespace
} // namespace lens::test
