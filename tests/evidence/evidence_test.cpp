// The analysis against execution and against the paper. docs/measurements/evidence.md describes the method and the
// variables that make a long run.
#include "evidence/programs/generator.h"
#include "evidence/programs/printer.h"
#include "evidence/programs/shrink.h"
#include "evidence/setting.h"
#include "evidence/trial.h"
#include "support/alias/tiny_limits.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <string>
#include <utility>

namespace lens::evidence {
namespace {

using Judge = Verdict (*)(const Program&, const Trial&);

/// The fault, and a small program that has one of its kind.
std::string explain(const Program& program, Trial trial, const Verdict& verdict, Judge judge) {
    trial.feature = verdict.fault->feature;
    trial.points = trial.questions.false_alarms || verdict.fault->is_about_a_frame() ? 1 : 100;
    trial.questions.pairs *= verdict.fault->is_about_a_frame() ? 0 : 2;
    trial.runs = std::max<std::size_t>(trial.runs, 200);
    const Program small = shrink(program, [&](const Program& candidate) {
        const std::optional<Fault> fault = judge(candidate, trial).fault;
        return fault && fault->kind == verdict.fault->kind;
    });
    const Fault fault = judge(small, trial).fault.value_or(*verdict.fault);
    return fmt::format("seed {}: {}\n{}", trial.seed, fault.description, print(small).whole());
}

/// Fails the test with each of the first few faults.
Tally try_programs(std::uint64_t count, Repertoire repertoire, Trial trial, Judge judge) {
    const std::uint64_t first = setting("EVIDENCE_SEED", 1);
    const std::uint64_t most_explained = setting("EVIDENCE_FAULTS", 3);
    Tally tally;
    std::uint64_t faults = 0;
    for (trial.seed = first; trial.seed < first + count; ++trial.seed) {
        const Program program = generate(trial.seed, repertoire);
        const Verdict verdict = judge(program, trial);
        tally.add(verdict.tally);
        if (verdict.fault) {
            FAIL_CHECK((++faults <= most_explained
                            ? explain(program, trial, verdict, judge)
                            : fmt::format("seed {}: {}", trial.seed, verdict.fault->description)));
        }
    }
    return tally;
}

/// Whether some program with a construct shows a fault in the spoilt trial, and none in a fair one.
bool is_noticed(Trial spoilt, bool Constructs::* construct = &Constructs::core) {
    for (spoilt.seed = 1; spoilt.seed <= 1000; ++spoilt.seed) {
        const Program program = generate(spoilt.seed, Repertoire::everything);
        if (program.uses.*construct && against_runs(program, spoilt).fault &&
            !against_runs(program, {.seed = spoilt.seed}).fault) {
            return true;
        }
    }
    return false;
}

bool is_noticed(const std::function<void(ir::Code&)>& sabotage) {
    return is_noticed({.sabotage = sabotage});
}

/// With the entries that have these words struck from one list of each frame.
Trial without(std::vector<std::string> frames::Report::* list, std::string_view words) {
    return {.forgery = [=](frames::Report& report) {
        std::erase_if(report.*list, [&](const std::string& entry) { return entry.find(words) != std::string::npos; });
    }};
}

Tally try_soundness(std::uint64_t usual_programs, const Trial& trial) {
    const std::uint64_t programs = setting("EVIDENCE_PROGRAMS", usual_programs);
    const Tally tally = try_programs(programs, Repertoire::everything, trial, against_runs);
    MESSAGE(fmt::format("{} programs, {} routines ({} coarse), {} runs ({} returned); {} aliases checked, {} of them "
                        "must; {} changes and {} queries checked",
                        programs, tally.probes, tally.coarse_probes, tally.runs, tally.returned_runs,
                        tally.aliases_seen, tally.musts_held, tally.changes_seen, tally.queries_seen));
    // A trial whose runs all stopped early, or showed nothing, would pass whatever the analysis said.
    CHECK(tally.returned_runs * 3 > tally.runs);
    CHECK(tally.musts_held > 0);
    CHECK((tally.changes_seen > 0) == (trial.entry != alias::Entry::within_class));
    return tally;
}

std::uint64_t percent_seen(Share share) {
    return share.seen * 100 / std::max<std::uint64_t>(share.reported, 1);
}

std::string describe(std::string_view what, Share share) {
    return fmt::format("{}: {} of {} reported pairs were seen ({}%)", what, share.seen, share.reported,
                       percent_seen(share));
}

Share try_precision(Repertoire repertoire) {
    const Trial trial{.runs = setting("EVIDENCE_RUNS", 200),
                      .questions = {.short_pairs = true, .false_alarms = setting("EVIDENCE_ALARMS", 0) != 0}};
    const Tally tally = try_programs(setting("EVIDENCE_PROGRAMS", 30), repertoire, trial, against_runs);
    Share all;
    for (std::size_t i = 0; i < hardship_names.size(); ++i) {
        all += tally.short_pairs.at(i);
        MESSAGE(describe(hardship_names.at(i), tally.short_pairs.at(i)));
    }
    MESSAGE(describe("all", all));
    CHECK(percent_seen(tally.short_pairs[0]) >= 90);
    return all;
}

/// Calls `change` on each instruction of this kind, with its place in the code.
template <typename Kind, typename Change> std::function<void(ir::Code&)> for_each(Change change) {
    return [change](ir::Code& code) {
        for (ir::Address at = 0; at < code.instructions.size(); ++at) {
            if (const auto* found = std::get_if<Kind>(&code.instructions[at])) {
                change(Kind(*found), code, at);
            }
        }
    };
}

constexpr ir::Copy nothing{.to = ir::current, .from = ir::current};

TEST_CASE("soundness from a distinct entry") {
    const Tally tally = try_soundness(40, {.entry = alias::Entry::distinct});
    for (std::size_t i = 0; i < event_names.size(); ++i) {
        const std::uint64_t count = tally.coverage.count(Event(i));
        MESSAGE(fmt::format("{} times, {}", count, event_names.at(i)));
        CHECK(count > 0);
    }
}

TEST_CASE("soundness with tiny limits") {
    const Tally tally = try_soundness(20, {.questions = {.pairs = 100}, .limits = test::tiny_limits()});
    CHECK(tally.coarse_probes > 0);
}

TEST_CASE("soundness from what the routines of the class set up") {
    try_soundness(20, {.entry = alias::Entry::within_class, .feature = last_routine, .questions = {.pairs = 100}});
}

TEST_CASE("soundness from a tangled entry") {
    try_soundness(20, {.entry = alias::Entry::any, .feature = last_routine, .questions = {.pairs = 100}});
}

TEST_CASE("precision on calls, recursion, redefinition, loops and creation does not fall") {
    CHECK(percent_seen(try_precision(Repertoire::core)) >= 80);
}

TEST_CASE("precision with agents, SPECIAL, twin, once and rescue does not fall") {
    CHECK(percent_seen(try_precision(Repertoire::extended)) >= 50);
}

TEST_CASE("lists: every alias seen follows from the pairs and the aliases that are listed") {
    const std::uint64_t programs = setting("EVIDENCE_PROGRAMS", 7);
    const Trial trial{.runs = setting("EVIDENCE_RUNS", 200), .questions = {.all_pairs = true, .aliases_of = true}};
    const Tally tally = try_programs(programs, Repertoire::extended, trial, against_runs);
    MESSAGE(describe("listed", tally.listed_pairs));
    CHECK(tally.listed_pairs.seen > 0);
}

TEST_CASE("calculus: without loops, no pair is reported that neither the paper nor a run has") {
    const std::uint64_t programs = setting("EVIDENCE_PROGRAMS", 20);
    const Tally tally = try_programs(programs, Repertoire::calculus, {.points = 1, .runs = 2000}, against_calculus);
    MESSAGE(fmt::format("{} programs, {} routines; of {} pairs reported, {} are not in the calculus but were seen",
                        programs, tally.probes, tally.beside_calculus.reported, tally.beside_calculus.seen));
    CHECK(tally.beside_calculus.reported > tally.beside_calculus.seen);
}

TEST_CASE("a renamed field in a region, and aliases passed to a coarse routine, are not missed") {
    for (const std::uint64_t seed : {597U, 8093U, 8210U}) {
        const Verdict verdict = against_runs(generate(seed, Repertoire::everything), {.seed = seed});
        CHECK_MESSAGE(!verdict.fault, seed);
    }
}

TEST_CASE("the trial notices an assignment that forgets its target before it reads its source") {
    // `x := x.f` is a mark on x, a load, a mark on the value and a copy.
    CHECK(is_noticed(for_each<ir::Load>([](ir::Load load, ir::Code& code, ir::Address at) {
        const auto* copy =
            at + 2 < code.instructions.size() ? std::get_if<ir::Copy>(&code.instructions[at + 2]) : nullptr;
        if (copy != nullptr && copy->to == load.object && copy->from == load.to) {
            code.instructions[at - 1] = ir::Set{.to = load.object, .value = ir::Set::To::nothing};
        }
    })));
}

TEST_CASE("the trial notices a loop that runs at most once") {
    CHECK(is_noticed(for_each<ir::Loop>(
        [](ir::Loop loop, ir::Code& code, ir::Address at) { code.instructions[at] = ir::Label{loop.live}; })));
}

TEST_CASE("the trial notices a call that ignores redefinition") {
    CHECK(is_noticed(for_each<ir::Call>([](ir::Call call, ir::Code& code, ir::Address at) {
        if (call.binding == ir::Call::Binding::dynamic) {
            call.binding = ir::Call::Binding::exact;
            code.instructions[at] = call;
        }
    })));
}

TEST_CASE("the trial notices a test of identity that is read the wrong way round") {
    CHECK(is_noticed(for_each<ir::Branch>([](ir::Branch branch, ir::Code& code, ir::Address at) {
        const auto* jump = std::get_if<ir::Jump>(&code.instructions[at + 1]);
        if (branch.test == ir::Branch::Test::same && jump != nullptr) {
            const ir::Address if_same = std::exchange(branch.otherwise, jump->to);
            code.instructions[at] = branch;
            code.instructions[at + 1] = ir::Jump{if_same};
        }
    })));
}

TEST_CASE("the trial notices a rescue clause that is never entered") {
    CHECK(is_noticed(for_each<ir::Protect>(
        [](ir::Protect /*protect*/, ir::Code& code, ir::Address at) { code.instructions[at] = nothing; })));
}

TEST_CASE("the trial notices a frame that lacks a region, once state, the target of an agent or a renamed field") {
    using frames::Report;
    CHECK(is_noticed(without(&Report::changes, "**.")));
    CHECK(is_noticed(without(&Report::changes, "{NODE}"), &Constructs::once_state));
    CHECK(is_noticed(without(&Report::changes, "action."), &Constructs::stored_agents));
    CHECK(is_noticed(without(&Report::changes, "_2"), &Constructs::renaming));
}

TEST_CASE("the trial notices a frame that lacks a function, or a query of an argument") {
    CHECK(is_noticed(without(&frames::Report::queries, "weight"), &Constructs::queries));
    CHECK(is_noticed(without(&frames::Report::queries, "a.")));
}

TEST_CASE("the trial notices an object that the code of the system cannot have put in its field") {
    CHECK(is_noticed({.keeps_to_type_sets = false}, &Constructs::secrets));
}

TEST_CASE("a fault is shrunk to the few instructions that show it") {
    const auto has_loop = [](const Program& program) {
        return print(program).whole().find("until") != std::string::npos;
    };
    std::uint64_t seed = 1;
    while (!has_loop(generate(seed, Repertoire::everything))) {
        ++seed;
    }
    const Program small = shrink(generate(seed, Repertoire::everything), has_loop);
    std::vector<Instruction> left;
    for (const Feature& feature : std::span(small.features).subspan(small.attributes.size())) {
        for (const Version& version : feature.versions) {
            left.insert(left.end(), version.body.begin(), version.body.end());
        }
    }
    REQUIRE(left.size() == 1);
    CHECK(left[0].kind == Instruction::Kind::loop);
    CHECK(left[0].body.empty());
}

} // namespace
} // namespace lens::evidence
