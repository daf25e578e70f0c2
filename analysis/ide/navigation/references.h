// Where the thing at a place is named. A feature counts under all its names, together with the versions that it
// redeclares and those that redeclare it, but not with those of classes that can share no object with its own.
#pragma once

#include "ide/core/place.h"

#include <vector>

namespace lens::ide {

enum class Use : std::uint8_t { declaration, read, write };

struct Reference {
    Location location;
    Use use = Use::read;
};

/// In the project and its libraries, by path and then by offset.
std::vector<Reference> references(const Project& project, const Place& place, unsigned jobs);
/// Those in the file of `place`.
std::vector<Reference> highlights(const Project& project, const Place& place);

} // namespace lens::ide
