// Draws the classes of a random program, with their attributes, setters, signatures and invariants.
#pragma once

#include "evidence/programs/program.h"

namespace lens::evidence {

/// Only the setters have bodies.
Program declare(const Constructs& uses, Random& random);

} // namespace lens::evidence
