// The part of a hover that needs no analysis: signature, origin, comment and contract.
#pragma once

#include "ide/hover.h"
#include "ide/occurrence.h"

namespace lens::ide {

/// `site` is null in the header of the class.
Hover hover_on_name(const model::Program& program, const Site* site, const Occurrence& occurrence);
Hover hover_on_expression(const model::Program& program, const Site& site, syntax::Node expression);

} // namespace lens::ide
