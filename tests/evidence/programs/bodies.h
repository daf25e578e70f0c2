// Draws the instructions of one version.
#pragma once

#include "evidence/programs/program.h"

namespace lens::evidence {

/// Replaces the body and the rescue clause of `version`, which is one of `feature`.
void write_body(const Program& program, std::size_t feature, Version& version, Random& random);

} // namespace lens::evidence
