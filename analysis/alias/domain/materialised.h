// Letting go of materialised nodes. One is worth its cost while a variable can lead to it, since it then proves a must
// alias.
#pragma once

#include "alias/domain/diagram.h"

namespace lens::alias {

/// Puts its choices in place of each materialised node that nothing surely leads to, and of each among the values of a
/// region. The diagram then allows all that it did.
void dematerialise(AnalysisContext& context, AliasDiagram& diagram);

} // namespace lens::alias
