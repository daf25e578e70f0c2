// One edited body can change what calls are bound to anywhere, and the results must still be those of a fresh start.
#include "evidence/edited_project.h"
#include "evidence/programs/generator.h"
#include "evidence/programs/printer.h"
#include "evidence/setting.h"

#include <doctest/doctest.h>
#include <fmt/args.h>
#include <fmt/format.h>

#include <array>
#include <set>
#include <vector>

namespace lens::evidence {
namespace {

using workspace::Upkeep;

constexpr std::string_view tools = R"(
class TOOL feature
    wear: INTEGER
    apply (piece: PIECE) do end
    pass (from_piece, to_piece: PIECE) do end
    work (piece: PIECE) do apply (piece) end
end
class SAW inherit TOOL redefine apply, pass end feature
    apply (piece: PIECE) do piece.shorten; wear := wear + 1 end
    pass (from_piece, to_piece: PIECE) do to_piece.shorten; wear := from_piece.length end
end
class DRILL inherit TOOL redefine apply end feature
    apply (piece: PIECE) do piece.pierce end
end
class KIT feature
    tool: TOOL do create {DRILL} Result end
end
class PIECE feature
    length, holes: INTEGER
    shorten do length := length - 1 end
    pierce do holes := holes + 1 end
end
)";

/// No edit touches CLIENT, nor the routines of BENCH that have a frame clause.
constexpr std::string_view workshop = R"(
class BENCH feature
    piece: PIECE
    cuts, rests: INTEGER
    equip (given: TOOL) do {} end
    refit do {} end
    arm (given: PROCEDURE) do {} end
    use note modify: nothing__ do fitted.apply (piece) end
    use_spare note modify: nothing__ do spare.work (piece) end
    use_made note modify: nothing__ do made.apply (piece) end
    move (other: PIECE) do fitted.pass (piece, other) end
    fire note modify: cuts do action.call (Void) end
feature {{NONE}}
    fitted: TOOL
    action: PROCEDURE
    fit (tool: TOOL) do fitted := tool end
    spare: TOOL once {} end
    made: TOOL do {} end
    cut do cuts := cuts + 1 end
    rest do rests := rests + 1 end
end
class STORE feature
    stock local tool: TOOL do {} end
end
class CLIENT feature
    any_tool (tool: TOOL; piece: PIECE) note modify: nothing__ do tool.apply (piece) end
    inherited (tool: TOOL; piece: PIECE) note modify: nothing__ do tool.work (piece) end
    through (bench: BENCH) note modify: nothing__ do bench.use end
    twice (bench: BENCH) do bench.move (bench.piece) end
    fired (bench: BENCH): INTEGER do bench.fire end
end
)";

enum Place : std::uint8_t { equip, refit, arm, spare, made, stock };

/// The bodies that each place can have.
const std::array<std::vector<std::string_view>, 6> bodies{{
    {"create fitted", "create {SAW} fitted", "create {DRILL} fitted", "fitted := given", "fitted := made", ""},
    {"fit (create {TOOL})", "fit (create {SAW})", "", "fit (spare)", "action := agent rest"},
    {"action := agent cut", "action := agent rest", "action := given", "",
     "action := agent do piece.pierce end; action := agent cut"},
    {"create Result", "create {SAW} Result", "Result := fitted"},
    {"create Result", "create {DRILL} Result", "Result := (create {KIT}).tool", "Result := spare"},
    {"", "create {SAW} tool", "tool := (create {KIT}).tool"},
}};

struct Workshop {
    [[nodiscard]] std::string text() const {
        fmt::dynamic_format_arg_store<fmt::format_context> filling;
        for (std::size_t place = 0; place < bodies.size(); ++place) {
            filling.push_back(bodies.at(place)[chosen.at(place)]);
        }
        return fmt::vformat(workshop, filling);
    }

    void edit(std::size_t place, std::size_t body, Upkeep upkeep = Upkeep::at_once) {
        chosen.at(place) = body;
        project.edit(text(), upkeep);
    }

    std::string results() {
        const std::string kept = project.results();
        INFO(text());
        REQUIRE(kept == project.fresh_results());
        return kept;
    }

    /// Each of `facts` must come with this body, and go with it.
    void check_brings(Place place, std::size_t body, std::initializer_list<std::string_view> facts) {
        const std::size_t earlier = chosen.at(place);
        const std::string before = results();
        edit(place, body);
        const std::string after = results();
        for (const std::string_view fact : facts) {
            INFO(fact, " in\n", after);
            CHECK(before.find(fact) == std::string::npos);
            CHECK(after.find(fact) != std::string::npos);
        }
        edit(place, earlier);
        CHECK(project.results() == before);
    }

    std::array<std::size_t, bodies.size()> chosen{};
    EditedProject project{tools, text()};
};

TEST_CASE_FIXTURE(Workshop, "edits: a creation anywhere brings its class into the calls of other classes") {
    check_brings(stock, 1,
                 {"CLIENT.any_tool changes [piece.length tool.wear]", "CLIENT.any_tool has missing-modifies",
                  "CLIENT.inherited changes [piece.length tool.wear]"});
}

TEST_CASE_FIXTURE(Workshop, "edits: so does a call that is the first to reach a creation in a library") {
    check_brings(stock, 2, {"CLIENT.any_tool changes [piece.holes]", "CLIENT.any_tool has missing-modifies"});
}

TEST_CASE_FIXTURE(Workshop, "edits: a class that is live already starts to flow to a field") {
    edit(stock, 1);
    for (const Place place : {equip, refit}) {
        check_brings(place, 1,
                     {"BENCH.use changes [fitted.wear piece.length]", "BENCH.use has missing-modifies",
                      "CLIENT.through changes [bench.fitted.wear bench.piece.length]"});
    }
}

TEST_CASE_FIXTURE(Workshop, "edits: a class starts to flow to the result of a once function") {
    edit(stock, 1);
    check_brings(spare, 1, {"BENCH.use_spare changes [piece.length {BENCH}spare.wear]"});
}

TEST_CASE_FIXTURE(Workshop, "edits: another agent flows to a field, or one that is unknown") {
    check_brings(arm, 1, {"BENCH.fire has missing-modifies"});
    check_brings(arm, 2, {"calls [action]", "calls [bench.action]"});
}

TEST_CASE_FIXTURE(Workshop, "edits: any series of them, some piled up, ends as a fresh start does") {
    Random random(setting("EVIDENCE_SEED", 1));
    const std::uint64_t steps = setting("EVIDENCE_PROGRAMS", 20);
    std::set<std::string> seen;
    for (std::uint64_t step = 0; step < steps; ++step) {
        for (std::size_t edits = random.between(1, 3); edits > 0; --edits) {
            const std::size_t place = random.below(bodies.size());
            edit(place, random.below(bodies.at(place).size()), random.percent(60) ? Upkeep::deferred : Upkeep::at_once);
        }
        seen.insert(results());
    }
    CHECK(seen.size() > 10);
}

TEST_CASE("edits: new bodies in random programs end as a fresh start does") {
    const std::uint64_t first = setting("EVIDENCE_SEED", 1);
    for (std::uint64_t seed = first, left = setting("EVIDENCE_PROGRAMS", 2); left > 0; ++seed) {
        Program program = generate(seed, Repertoire::everything);
        // The bindings of the others do not depend on their bodies.
        if (!program.uses.secrets && !program.uses.stored_agents && !program.uses.library && !program.uses.onces) {
            continue;
        }
        --left;
        Random random(seed);
        EditedProject project(print(program).library, print(program).project);
        const std::string at_first = project.results();
        for (int edits = 0; edits < 4; ++edits) {
            rewrite_a_body(program, random);
            const Listing listing = print(program);
            project.edit(listing.library + listing.project, random.percent(50) ? Upkeep::deferred : Upkeep::at_once);
            if (edits % 2 == 1) {
                INFO("seed ", seed, "\n", listing.whole());
                REQUIRE(project.results() == project.fresh_results());
            }
        }
        CHECK(project.results() != at_first);
    }
}

} // namespace
} // namespace lens::evidence
