// Random programs that are valid Eiffel without void safety. A seed always gives the same program.
#pragma once

#include "evidence/programs/program.h"

namespace lens::evidence {

enum class Repertoire : std::uint8_t {
    /// What section 3 of the paper has rules for, less loops and recursion: one class, procedures, conditionals.
    calculus,
    /// Adds loops, recursion, functions, redefinition and integers, and has no tests of identity.
    core,
    /// Adds tests of identity, agents, SPECIAL, `twin`, a once function and rescue clauses.
    extended,
    /// Adds the rest of the `Constructs`.
    everything,
};

Program generate(std::uint64_t seed, Repertoire repertoire);

/// Gives one routine another body.
void rewrite_a_body(Program& program, Random& random);

} // namespace lens::evidence
