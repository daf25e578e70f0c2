// From a name or an operator to its declarations. Each location is that of a declared name.
#pragma once

#include "ide/core/place.h"

#include <vector>

namespace lens::ide {

/// For a feature, the version that the static type of the target has. On the name in a redeclaration, its precursors.
std::vector<Location> definition(const Project& project, const Place& place);
/// The base class of the type; for a formal generic, its constraints.
std::vector<Location> type_definition(const Project& project, const Place& place);
/// The effective versions of a feature in the target's class and its descendants, or the descendants of a class.
std::vector<Location> implementations(const Project& project, const Place& place);

} // namespace lens::ide
