// The variables of the environment that make a long run: see docs/measurements/evidence.md.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace lens::evidence {

inline std::uint64_t setting(const char* name, std::uint64_t otherwise) {
    const char* text = std::getenv(name);
    return text != nullptr ? std::stoull(text) : otherwise;
}

} // namespace lens::evidence
