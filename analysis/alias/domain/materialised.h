// Letting go of picks. One is worth its cost while a variable can lead to it, since it then proves a must alias.
#pragma once

#include "alias/domain/diagram.h"

namespace lens::alias {

/// Puts its choices in place of each pick that nothing surely leads to, and of each among the values of a region.
/// The diagram then allows all that it did.
void dissolve_picks(Space& space, AliasDiagram& diagram);

} // namespace lens::alias
