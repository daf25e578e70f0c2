// Makes a program that shows a fault as small as it can.
#pragma once

#include "evidence/programs/program.h"

#include <functional>

namespace lens::evidence {

/// No one step, such as dropping an instruction or shortening a path, leaves a smaller program that `still_fails`.
Program shrink(Program program, const std::function<bool(const Program&)>& still_fails);

} // namespace lens::evidence
