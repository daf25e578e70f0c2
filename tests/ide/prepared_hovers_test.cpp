#include "base/cancellation.h"
#include "fixture.h"
#include "ide/hover/hover.h"
#include "ide/hover/prepared_hovers.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <atomic>
#include <random>
#include <utility>

namespace lens::ide {
namespace {

/// Places in the two classes, each with the texts that it can have. Some hover in USER rests on every one.
const std::vector<std::vector<std::string_view>>& variants() {
    static const std::vector<std::vector<std::string_view>> all = {
        {"give (c: BOX): BOX do Result := c end", "give (c: BOX): BOX do create Result end",
         "give (c: BOX): BOX do Result := c.next; n := 1 end", "give (c: BOX): BOX do Result := c; Result := c end"},
        {"link (c: BOX) do next := c end", "link (c: BOX) do end", "link (c: BOX) external \"C\" end"},
        {"size: INTEGER do Result := n end", "size: INTEGER do Result := 0 end", "size: INTEGER"},
        {"", "-- A remark.\n"},
        {"join do end", "join do a := b end", "join do a := b.next end", "join do   a := b -- Both.\n end"},
        {"x := a.give (b)", "x := a.give  (b)", "x := b.give (a)"},
        {"", "invariant a /= b"},
    };
    return all;
}

struct Edited : test::WorkspaceFixture {
    Edited() { write(*this); }

    void write(test::WorkspaceFixture& files) const {
        const auto text = [&](std::size_t place) { return variants()[place][chosen[place]]; };
        files.workspace().set_text(path_of("BOX"), fmt::format("class BOX feature next: BOX; n: INTEGER\n"
                                                               "bump do n := n + 1 end\n{}\n{}\n{}\nend",
                                                               text(0), text(1), text(2)));
        files.workspace().set_text(path, fmt::format("class USER feature {}a, b: BOX\n{}\n"
                                                     "take local x: BOX do\n{}\nx.bump; print (x) end\n"
                                                     "chain (c: BOX) do a.link (c); print (a.next) end\n"
                                                     "alone (c: BOX) local y: BOX do y := c; y.bump end\n{} end",
                                                     text(3), text(4), text(5), text(6)));
    }

    std::size_t prepare() {
        return prepared.prepare(project(), path, [] { return 0; });
    }

    std::size_t prepare_after(std::size_t place, std::size_t variant) {
        chosen[place] = variant;
        write(*this);
        return prepare();
    }

    std::optional<Insight> prepared_at(std::string_view name) {
        const auto start = static_cast<text::Offset>(project().file(path)->text().find(name));
        return prepared.find(project(), {.path = path, .range = {start, start + text::Offset(name.size())}});
    }

    std::string path = path_of("USER");
    std::vector<std::size_t> chosen = std::vector<std::size_t>(variants().size());
    PreparedHovers prepared;
};

TEST_CASE_FIXTURE(Edited, "after any edits a prepared hover is that of a fresh start") {
    for (const unsigned seed : {1U, 2U}) {
        std::mt19937 random(seed);
        for (int step = 0; step < 30; ++step) {
            const std::size_t place = random() % chosen.size();
            prepare_after(place, random() % variants()[place].size());
            test::WorkspaceFixture fresh;
            write(fresh);
            RoutineCache cache;
            text::Range last;
            std::size_t compared = 0;
            for (text::Offset offset = 0; offset < project().file(path)->size(); ++offset) {
                const std::optional<Hover> shallow =
                    hover(fresh.project(), {path, offset}, HoverDepth::declaration, cache);
                const std::optional<Insight> found = shallow && std::exchange(last, shallow->range) != shallow->range
                                                         ? prepared.find(project(), {path, last})
                                                         : std::nullopt;
                if (found) {
                    CAPTURE(project().file(path)->text());
                    CAPTURE(offset);
                    REQUIRE((*found == hover(fresh.project(), {path, offset}, HoverDepth::full, cache)->insight));
                    ++compared;
                }
            }
            CHECK(compared >= 20);
        }
    }
}

TEST_CASE_FIXTURE(Edited, "only the features that an edit can reach are prepared again") {
    CHECK(prepare() == 5);
    CHECK(prepare() == 0);
    CHECK(prepare_after(3, 1) == 0); // A comment moves them all.
    CHECK(prepare_after(5, 1) == 1); // So do blanks, within one.
    CHECK(prepare_after(2, 1) == 0); // None calls `size`.
    CHECK(prepare_after(0, 1) > 0);
}

TEST_CASE_FIXTURE(Edited, "nothing is found for a revision that is not prepared") {
    prepare();
    CHECK(prepared_at("give"));
    chosen[0] = 1;
    write(*this);
    CHECK_FALSE(prepared_at("give"));
}

TEST_CASE("far from the focus, a feature is prepared once, and again only when the focus comes near") {
    test::WorkspaceFixture files;
    const std::string path = test::WorkspaceFixture::path_of("LONG");
    PreparedHovers prepared;
    const auto prepare = [&](std::string_view body, std::uint32_t line) {
        files.workspace().set_text(path, fmt::format("class LONG feature a: LONG; near do {} end{}far do near end end",
                                                     body, std::string(2000, '\n')));
        return prepared.prepare(files.project(), path, [line] { return line; });
    };
    CHECK(prepare("", 0) == 3);
    CHECK(prepare("a := Current", 0) == 1);
    CHECK(prepare("a := Current", 1900) == 1);
    CHECK(prepare("a := Current", 1900) == 0);
}

TEST_CASE_FIXTURE(Edited, "the feature at the focus comes first, and stays if the rest is cancelled") {
    std::atomic<bool> stop = false;
    int turns = 0;
    const auto focus = [&] {
        stop = ++turns > 1;
        return 5;
    };
    {
        const CancellationScope scope(&stop);
        CHECK_THROWS_AS(prepared.prepare(project(), path, focus), Cancelled);
    }
    CHECK(prepared_at("link"));
    CHECK_FALSE(prepared_at("give"));
    CHECK(prepare() == 4);
}

} // namespace
} // namespace lens::ide
