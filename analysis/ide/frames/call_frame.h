// What one call may change, in the caller's words: the callee's frame with the actual target and arguments put in.
#pragma once

#include "ide/core/occurrence.h"

#include <string>

namespace lens::ide {

struct CallFrame {
    std::vector<std::string> changes; ///< Sorted.
    std::vector<std::string> assumes;
    bool coarse = false;
};

/// Whether the occurrence runs a routine: it is no plain attribute, no agent and no mere mention.
bool is_routine_call(const Occurrence& occurrence);
/// Unites the versions that dynamic binding may select.
CallFrame frame_of_call(const Project& project, const Site& site, const Occurrence& occurrence);

} // namespace lens::ide
