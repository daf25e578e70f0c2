// The actions that redeclare what a class inherits.
#pragma once

#include "ide/core/place.h"
#include "ide/writing/offers.h"
#include "model/classes/program.h"

namespace lens::ide {

void add_redeclarations(const model::Program& program, model::ClassId cls, const Place& place, WritingActions& actions);

} // namespace lens::ide
