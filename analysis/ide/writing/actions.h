// Code that a programmer would otherwise type: missing features, redefinitions, locals and setters. There is none for
// a class that has a syntax error or is read-only.
#pragma once

#include "ide/core/place.h"
#include "ide/writing/offers.h"

namespace lens::ide {

WritingActions writing_actions_at(const Project& project, const Place& place);

} // namespace lens::ide
