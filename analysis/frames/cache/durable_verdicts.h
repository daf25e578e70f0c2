// Answers that cost many runs of the calculus, and that each keystroke in a routine would ask for again. Unlike those
// of the memo they outlast an edit of bodies, for as long as all that they read is still so.
#pragma once

#include "base/dependency.h"

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <memory>
#include <mutex>

namespace lens::frames {

class DurableVerdicts {
public:
    /// What `decide` says. Nothing is kept unless a `Recording` is on, as it is wherever edits may follow.
    bool verdict(const Sources& sources, Fingerprint key, const std::function<bool()>& decide);
    /// Only while nobody asks.
    void clear() { known_.clear(); }

private:
    struct Known {
        bool verdict = false;
        std::shared_ptr<const DependencySet> dependency_set; ///< It has no parts.
    };

    std::mutex mutex_;
    absl::flat_hash_map<Fingerprint, Known> known_;
};

} // namespace lens::frames
