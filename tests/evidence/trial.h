// Holds the analysis of one program against runs of it, and against the paper's calculus.
#pragma once

#include "alias/query/probe.h"
#include "evidence/lookout.h"
#include "evidence/programs/program.h"
#include "frames/verify/report.h"

#include <functional>
#include <optional>
#include <vector>

namespace lens::evidence {

/// For `Trial::feature`: the routine that may call all the others.
inline constexpr std::size_t last_routine = ~std::size_t{0};

struct Trial {
    std::uint64_t seed = 0;
    alias::Entry entry = alias::Entry::distinct;
    /// The one feature to hear, if not all.
    std::optional<std::size_t> feature;
    /// The exit, and others drawn at random.
    std::size_t points = 2;
    /// For each routine and entry state.
    std::size_t runs = 60;
    Questions questions{.pairs = 200};
    alias::Limits limits;

    // The rest is for the tests that a trial can fail.

    /// Alters the code that the analysis is given, and keeps every address.
    std::function<void(ir::Code&)> sabotage;
    std::function<void(frames::Report&)> forgery;
    bool keeps_to_type_sets = true;
};

Verdict against_runs(const Program& program, const Trial& trial);

/// At the exits of the routines of a program of `Repertoire::calculus`.
Verdict against_calculus(const Program& program, const Trial& trial);

} // namespace lens::evidence
