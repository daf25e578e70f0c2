#include "base/parallel.h"
#include "frames/verify/report.h"
#include "model/classes/program.h"
#include "model/core/ids.h"
#include "support/workspace/workspace_fixture.h"
#include "workspace/project.h"
#include "workspace/workspace.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace lens::workspace {
namespace {

/// All that is inferred about the classes of the project, as text.
std::string frames_of(const Project& project, unsigned jobs = 1) {
    const model::Program& program = project.program();
    const std::vector<std::string> paths = project.own_files();
    std::vector<std::string> texts(paths.size());
    parallel_for(paths.size(), jobs, [&](std::size_t i) {
        const model::ClassId id = program.class_of_file(paths[i]);
        texts[i] = fmt::format("{}: {} problems\n", paths[i], program.problems(id).size());
        for (const frames::RoutineOfClass& routine : frames::routines_of(program, id, frames::Listing::immediate)) {
            const frames::Report report = frames::report_of(project.inference(), routine);
            texts[i] += fmt::format("  {} changes [{}] queries [{}] assumes [{}]\n", routine.name.text(),
                                    fmt::join(report.changes, " "), fmt::join(report.queries, " "),
                                    fmt::join(report.assumes, " "));
        }
    });
    return fmt::format("{}", fmt::join(texts, ""));
}

bool has_syntax_error(const Project& project) {
    return std::ranges::any_of(project.own_files(),
                               [&](const std::string& path) { return !project.file(path)->syntax()->errors.empty(); });
}

/// MAIN calls a routine of COUNTER through several others.
struct Chain : test::WorkspaceFixture {
    Chain()
        : WorkspaceFixture(R"(
class MAIN feature
    counter: COUNTER
    first do second end
    second do third end
    third do counter.step end
end)") {
        edit("count := count + 1");
    }

    /// Gives `step` this body, asks for every frame again, and tells how many summaries that took.
    std::uint64_t edit(std::string_view body, std::string_view before = {}) {
        workspace().set_text(
            path_of("COUNTER"),
            fmt::format("{}class COUNTER feature\n count, steps: INTEGER\n step do {}\n end\nend", before, body));
        const std::uint64_t done = project().analysis().counters().summarised;
        frames = frames_of(project());
        return project().analysis().counters().summarised - done;
    }

    std::string frames;
};

/// Small classes that call, inherit from and refer to each other, and are sometimes broken.
class RandomClasses {
public:
    static constexpr std::size_t names = 4;

    explicit RandomClasses(unsigned seed) : random_(seed) {}

    std::size_t below(std::size_t bound) { return random_() % bound; }

    /// The next text of the file, which mostly differs from the last in one part.
    std::string next(std::size_t file) {
        const auto [entry, is_new] = parts_.try_emplace(file);
        Parts& parts = entry->second;
        const std::size_t changed = below(10);
        if (is_new || changed == 0) {
            parts.name = below(6) == 0 ? below(names) : file;
            parts.parent = below(2) == 0 ? "" : fmt::format("inherit C{} redefine f, g end", below(names));
        }
        if (is_new || changed == 1) {
            parts.supplier = below(names);
        }
        for (std::size_t i = 0; i < parts.bodies.size(); ++i) {
            if (is_new || changed % 2 == i) {
                parts.bodies.at(i) = instruction(file);
                parts.bodies.at(i) += "; " + instruction(file);
            }
        }
        return fmt::format(
            "{}class C{} {} feature\n a{}, b{}: C{}\n n{}: INTEGER\n f (x: C{}) do {} end\n g do {} end\nend",
            std::string(below(3), '\n'), parts.name, parts.parent, file, file, parts.supplier, file, parts.supplier,
            parts.bodies[0], parts.bodies[1]);
    }

private:
    struct Parts {
        std::size_t name = 0;
        std::size_t supplier = 0;
        std::string parent;
        std::array<std::string, 2> bodies;
    };

    std::string instruction(std::size_t file) {
        constexpr auto forms =
            std::to_array<std::string_view>({"a{0} := b{0}", "n{0} := n{0} + 1", "a{0}.g", "b{0}.f (a{0})", "g",
                                             "create a{0}", "do_nothing", "b{0} := Void"});
        return below(40) == 0 ? "if (" : fmt::format(fmt::runtime(forms.at(below(forms.size()))), file);
    }

    std::mt19937 random_;
    std::map<std::size_t, Parts> parts_;
};

} // namespace

TEST_CASE_FIXTURE(Chain, "a comment edit recomputes no summary") {
    const std::string before = frames;
    CHECK(edit("count := count + 1 -- One more.") == 0);
    CHECK(edit("count := count + 1", "-- Counts.\n\n") == 0);
    CHECK(frames == before);
}

TEST_CASE_FIXTURE(Chain, "a body edit reaches callers only if its summary differs") {
    const std::uint64_t same_summary = edit("count := count + 1; count := count - 2");
    // Once for the class and its heirs, and at most once more for a target that is exactly a COUNTER.
    CHECK(same_summary >= 1);
    CHECK(same_summary <= 2);

    CHECK(edit("steps := count + 1") >= same_summary + 3);
    CHECK(frames.find("first changes [counter.steps]") != std::string::npos);
}

TEST_CASE_FIXTURE(Chain, "a deferred edit answers for its routine at once, and for its callers after catching up") {
    const std::uint64_t at_once = edit("steps := 1");
    edit("count := count + 1");
    const std::uint64_t done = project().analysis().counters().summarised;
    workspace().set_text(path_of("COUNTER"), "class COUNTER feature count, steps: INTEGER step do steps := 1 end end",
                         0, Upkeep::deferred);
    CHECK(workspace().is_behind());
    frames = frames_of(project());
    CHECK(frames.find("step changes [steps]") != std::string::npos);
    CHECK(frames.find("first changes [counter.count]") != std::string::npos);
    CHECK(project().analysis().counters().summarised == done + 1);

    workspace().catch_up();
    CHECK_FALSE(workspace().is_behind());
    CHECK(frames_of(project()).find("first changes [counter.steps]") != std::string::npos);
    CHECK(project().analysis().counters().summarised == done + at_once);
}

TEST_CASE("after any edits, additions and deletions the results are those of a fresh start") {
    int comparisons = 0;
    for (unsigned seed = 1; seed <= 12; ++seed) {
        CAPTURE(seed);
        RandomClasses classes(seed);
        test::WorkspaceFixture fixture;
        const Project& project = fixture.project();
        for (int step = 0; step < 40; ++step) {
            CAPTURE(step);
            const std::size_t file = classes.below(RandomClasses::names);
            const std::string path = fmt::format("/test/c{}.e", file);
            const std::size_t action = classes.below(10);
            if (action == 0) {
                fixture.remove(path);
            } else if (action == 1) {
                fixture.workspace().close(path);
            } else if (action < 6) {
                fixture.save(path, classes.next(file));
            } else {
                fixture.workspace().set_text(path, classes.next(file), 0, Upkeep::deferred);
                // Provisional answers must leave no trace.
                frames_of(project, 3);
            }
            // Some changes pile up with no question in between.
            if (classes.below(4) == 0) {
                continue;
            }
            fixture.workspace().catch_up();
            const std::string frames = frames_of(project, 3);
            // A routine that does not parse keeps its last good summary, which a fresh start does not have.
            if (has_syntax_error(project)) {
                continue;
            }
            ++comparisons;
            Workspace fresh(fixture.disk());
            fresh.set_roots({"/test"});
            for (const std::string& open : fixture.workspace().open_paths()) {
                fresh.set_text(open, std::string(project.file(open)->text()));
            }
            REQUIRE(frames == frames_of(fresh.load(project.key())));
        }
    }
    CHECK(comparisons > 200);
}

} // namespace lens::workspace
