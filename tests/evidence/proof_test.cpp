// The engine beside the rules that proof/ proves sound, and both beside runs. `scripts/test proof` compiles the proofs
// and names their folder in EVIDENCE_PROOFS. docs/internals/proof.md has the method.
#include "evidence/core_language.h"
#include "evidence/programs/generator.h"
#include "evidence/programs/hardship.h"
#include "evidence/setting.h"
#include "evidence/witness.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace lens::evidence {
namespace {

struct Case {
    std::string program;
    /// A Coq term for the diagrams on exit.
    std::string analysis;
    std::vector<Claim> claims;
};

/// Of the routines that meet no recursion, since the rules inline calls.
void add_cases(std::uint64_t seed, const Sabotage& sabotage, std::vector<Case>& cases) {
    const Program program = generate(seed, seed % 2 == 0 ? Repertoire::calculus : Repertoire::core);
    const Subject subject(program, {});
    Random random(seed);
    Census census = census_of(program, seed);
    Coverage coverage;
    const World world{.program = program, .random = random, .census = census, .coverage = coverage, .assumes = {}};
    for (const Start start : starts_of(program)) {
        const Feature& feature = program.features[start.feature];
        if (feature.role == Feature::Role::setter || hardship_of(program, start.feature) == Hardship::recursion ||
            program.version(start.feature, start.cls).owner != start.cls) {
            continue;
        }
        Case one{.program = in_core_language(program),
                 .analysis = fmt::format("{} {} {}", program.features.size(), routine_number(program, start),
                                         feature.arguments.size() + 1),
                 .claims = claims_about(subject, start, world, sabotage)};
        for (Claim& claim : one.claims) {
            claim.words =
                fmt::format("seed {}, {}.{}: {}", seed, program.classes[start.cls].name, feature.name, claim.words);
        }
        cases.push_back(std::move(one));
    }
}

/// Has Coq run the rules. It prints a line for each claim, and none for a routine on which they give up.
void ask_coq(std::vector<Case>& cases) {
    const std::filesystem::path folder = std::getenv("EVIDENCE_PROOFS");
    {
        std::ofstream script(folder / "Trials.v");
        script << "From Lens Require Import Answers.\nSet Printing Depth 100000.\nSet Printing Width 1.\n";
        for (const Case& one : cases) {
            script << "Compute option_map (fun ds => ";
            for (const Claim& claim : one.claims) {
                script << claim.question << " :: ";
            }
            script << fmt::format("[]) (analyse 3 {} {}).\n", one.program, one.analysis);
        }
    }
    const std::string command = fmt::format("cd '{}' && coqc -Q . Lens Trials.v >answers", folder.string());
    REQUIRE(std::system(command.c_str()) == 0); // NOLINT(bugprone-command-processor): it is ours.
    std::ifstream answers(folder / "answers");
    const auto next_is = [&](std::string_view yes, std::string_view no) {
        for (std::string word; answers >> word;) {
            if (word.find(yes) != std::string::npos || word.find(no) != std::string::npos) {
                return word.find(yes) != std::string::npos;
            }
        }
        throw std::runtime_error("Coq gave too few answers");
    };
    for (Case& one : cases) {
        REQUIRE_MESSAGE(next_is("Some", "None"), "the rules gave up on ", one.program);
        for (Claim& claim : one.claims) {
            claim.is_allowed = next_is("true", "false");
        }
    }
}

std::vector<Claim> try_claims(std::uint64_t programs, const Sabotage& sabotage) {
    std::vector<Case> cases;
    const std::uint64_t first = setting("EVIDENCE_SEED", 1);
    for (std::uint64_t seed = first; seed < first + programs; ++seed) {
        add_cases(seed, sabotage, cases);
    }
    ask_coq(cases);
    std::vector<Claim> claims;
    for (const Case& one : cases) {
        claims.insert(claims.end(), one.claims.begin(), one.claims.end());
    }
    MESSAGE(fmt::format("{} programs, {} routines", programs, cases.size()));
    return claims;
}

bool is_denied(const Claim& claim) {
    return claim.is_seen && claim.is_allowed && !claim.is_reported;
}

const doctest::skip without_coq(std::getenv("EVIDENCE_PROOFS") == nullptr);

TEST_CASE("proved rules: the engine denies nothing that they and a run show" * without_coq) {
    const std::vector<Claim> claims = try_claims(setting("EVIDENCE_PROGRAMS", 100), [](ir::Code&) {});
    for (const Claim& claim : claims) {
        CHECK_MESSAGE(!is_denied(claim), claim.words);
        // The theorems leave only the translation, or the semantics that they assume, to blame for this.
        CHECK_MESSAGE((!claim.is_seen || claim.is_allowed), "the rules deny it: ", claim.words);
    }
    const auto seen = std::ranges::count(claims, true, &Claim::is_seen);
    const auto ruled_out = std::ranges::count(claims, false, &Claim::is_allowed);
    MESSAGE(fmt::format("{} claims: runs show {}, the rules deny {}, the engine denies {}", claims.size(), seen,
                        ruled_out, std::ranges::count(claims, false, &Claim::is_reported)));
    CHECK(seen > 0);
    CHECK(ruled_out > 0);
}

TEST_CASE("proved rules: an engine that overlooks assignments is noticed" * without_coq) {
    const Sabotage forget_sources = [](ir::Code& code) {
        for (ir::Instruction& instruction : code.instructions) {
            if (const auto* copy = std::get_if<ir::Copy>(&instruction)) {
                instruction = ir::Set{.to = copy->to, .value = ir::Set::To::nothing};
            }
        }
    };
    CHECK(std::ranges::any_of(try_claims(10, forget_sources), is_denied));
}

} // namespace
} // namespace lens::evidence
