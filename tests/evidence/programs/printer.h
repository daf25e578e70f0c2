// Spells a random program in Eiffel.
#pragma once

#include "evidence/programs/listing.h"

namespace lens::evidence {

Listing print(const Program& program);

} // namespace lens::evidence
