// Which code a question is about. The same text does different things on objects of different classes.
#pragma once

#include "base/hash.h"
#include "model/core/ids.h"

#include <cstdint>
#include <utility>

namespace lens::alias {

struct Routine {
    enum class Scope : std::uint8_t {
        /// The declaration `feature` on a direct instance of `cls`. Where it calls a feature that is deferred in
        /// `cls`, every implementation counts.
        own,
        /// The declaration `feature` on an instance of `cls` or of any descendant.
        heirs,
        /// Whatever a call may run on a target of class `cls`; here `feature` is a seed.
        any_version,
    };

    model::FeatureId feature{};
    model::ClassId cls = model::no_class;
    Scope scope = Scope::heirs;
    std::uint16_t part = 0; ///< Above 0, an agent within the declaration.
    /// For `any_version`, which descendants of `cls` the target can have: a number from callgraph/receivers.h. With 0,
    /// all that are live.
    std::uint16_t receivers = 0;

    friend bool operator==(const Routine&, const Routine&) = default;
    template <typename State> friend State AbslHashValue(State state, const Routine& routine) {
        return State::combine(std::move(state), routine.feature, routine.cls, routine.scope, routine.part,
                              routine.receivers);
    }
};

inline Fingerprint key_of(const Routine& routine) {
    return key_from(routine.feature, routine.cls, routine.scope, routine.part, routine.receivers);
}

} // namespace lens::alias
