// What is aliased on entry to a routine.
#pragma once

#include <cstdint>

namespace lens::alias {

enum class Entry : std::uint8_t {
    distinct,     ///< Nothing: the objects reachable on entry form a tree.
    within_class, ///< What the routines of the class can set up among its attributes.
    any,          ///< Whatever the classes allow.
};

} // namespace lens::alias
