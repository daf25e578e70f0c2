// Spells one routine of a random program.
#pragma once

#include "evidence/programs/listing.h"

#include <string_view>

namespace lens::evidence {

std::string_view type_name(const Program& program, Type type);

/// Appends it to the text of its class, and its points to those of the listing.
void print_version(const Program& program, const Feature& feature, const Version& version, Listing& listing);

} // namespace lens::evidence
