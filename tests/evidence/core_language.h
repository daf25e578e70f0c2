// The random programs as terms of the language of proof/Language.v.
#pragma once

#include "evidence/runs/starts.h"

#include <string>

namespace lens::evidence {

/// A Coq term of type `program`. Throws on a construct that the core language lacks, which a program of
/// `Repertoire::calculus` or `Repertoire::core` has none of.
[[nodiscard]] std::string in_core_language(const Program& program);

/// The `routine` there that the start runs.
[[nodiscard]] std::size_t routine_number(const Program& program, Start start);

} // namespace lens::evidence
