// The calls that an object makes on itself: unqualified calls, `Precursor` and agents. Unlike a client's call, such a
// call may come in the middle of a change, while the invariant does not hold.
#pragma once

#include "model/classes/program.h"

#include <absl/container/flat_hash_set.h>

#include <span>
#include <utility>
#include <vector>

namespace lens::model {

/// Features go by their seeds, so all the versions of one count as the same.
class InnerCalls {
public:
    /// Of the objects of these classes. It reads every routine that they have, and resolves none.
    InnerCalls(const Program& program, std::span<const ClassId> classes);

    /// Whether anything but a qualified call may run it.
    [[nodiscard]] bool is_inner(const Feature& routine) const;
    /// Whether it may start while the object is being created, or while a routine changes one of the attributes.
    /// A null among them stands for `Current`, which never changes.
    [[nodiscard]] bool may_interrupt(const Feature& routine, std::span<const Feature* const> attributes) const;

private:
    using Seeds = absl::flat_hash_set<FeatureId>;

    void read_text(const Program& program, ClassId cls);
    [[nodiscard]] bool is_called(const Feature& routine) const;

    /// From a routine to a feature that it calls or assigns to.
    std::vector<std::pair<FeatureId, FeatureId>> calls_, assignments_;
    /// These may run in any state: creation procedures, the routines of agents, and what the runtime calls.
    Seeds unguarded_;
};

} // namespace lens::model
