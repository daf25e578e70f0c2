// Whether what a computation once read of the program is still so: see dependency.h. Every cache that outlasts an edit
// asks here. It is for edits that leave all interfaces as they were; after any other, nothing holds.
//
// It may solve summaries, and polls for cancellation. A question that fails does not hold, so that the failure comes
// again where the work is redone.
#pragma once

#include "base/dependency.h"
#include "base/sharded_map.h"

#include <functional>
#include <memory>
#include <utility>

namespace lens {

/// Where tokens may have changed since the dependencies were known to hold.
struct Edits {
    bool anywhere = true;
    std::function<bool(std::uint32_t unit)> in_unit;
};

/// For one state of the program, and any number of threads.
class Validator {
public:
    Validator(const Sources& sources, Edits edits) : sources_(sources), edits_(std::move(edits)) {}

    [[nodiscard]] bool holds(const Dependency& dependency);
    /// Sets have much in common, which is asked only once.
    [[nodiscard]] bool holds(const std::shared_ptr<const DependencySet>& dependency_set);

private:
    const Sources& sources_;
    Edits edits_;
    ShardedMap<Dependency, bool> dependencies_;
    ShardedMap<std::shared_ptr<const DependencySet>, bool> parts_;
};

} // namespace lens
