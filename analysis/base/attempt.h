// For work done ahead of need, whose failure will come again where it can be reported.
#pragma once

#include "base/cancellation.h"

#include <exception>

namespace lens {

/// Runs `work` and drops its failure, but not a cancellation.
template <typename Work> void attempt(const Work& work) {
    try {
        work();
    } catch (const std::exception&) {
        poll_cancellation();
    }
}

} // namespace lens
