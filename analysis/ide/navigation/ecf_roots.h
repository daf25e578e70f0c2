// Where an ECF names its root classes and their creation procedures, so that a renaming can follow them there.
#pragma once

#include "text/range.h"

#include <string_view>
#include <vector>

namespace lens::ide {

/// Each is the value of an attribute, without its quotes; empty if the attribute is absent.
struct EcfRoot {
    text::Range class_name, procedure;
};

std::vector<EcfRoot> roots_in(std::string_view ecf);

} // namespace lens::ide
