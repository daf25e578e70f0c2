// Holds the analysis of one program against runs of it, and against the paper's calculus.
#pragma once

#include "alias/query/probe.h"
#include "evidence/lookout.h"
#include "evidence/program.h"

#include <functional>
#include <optional>
#include <vector>

namespace lens::evidence {

struct Trial {
    enum class Routines : std::uint8_t { all, last };

    std::uint64_t seed = 0;
    alias::Entry entry = alias::Entry::distinct;
    /// The last routine is the one that may call all the others.
    Routines routines = Routines::all;
    /// The exit, and others drawn at random.
    std::size_t points = 2;
    /// For each routine and entry state.
    std::size_t runs = 60;
    Questions questions{.pairs = 200};
    /// Alters the code that the analysis is given, and keeps every address.
    std::function<void(ir::Code&)> sabotage;
};

struct Verdict {
    Tally tally;
    std::optional<Fault> fault;
};

Verdict against_runs(const Program& program, const Trial& trial);

/// At the exits of the routines of a program of `Repertoire::calculus`.
Verdict against_calculus(const Program& program, const Trial& trial);

} // namespace lens::evidence
