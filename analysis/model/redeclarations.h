// What heirs make of an attribute, as far as the code of its own class must allow for it.
//
// Outlines tell which heirs rename or redefine an attribute, and only those are parsed.
#pragma once

#include "model/ids.h"
#include "model/program.h"

#include <utility>
#include <vector>

namespace lens::model {

struct Fate {
    FeatureId field = no_feature;
    /// The fields that are one attribute with it in some class, itself included, in order; or none.
    std::vector<FeatureId> joined;
    /// Some class has two of those as different attributes.
    bool is_kept_apart = false;
    /// Reading it may run the body that an heir gives it.
    bool is_initialized_by_heir = false;

    /// One field can stand for all that are joined.
    [[nodiscard]] bool is_unified() const { return !joined.empty() && !is_kept_apart; }
};

/// Nearly always an empty one.
[[nodiscard]] const Fate& fate_of(const Program& program, FeatureId field);

// The rest is for `Program::State`, which keeps the answers.

/// What the heirs of one class do to the fields that it introduces, and perhaps to others.
struct Redeclarations {
    std::vector<FeatureId> self_initializing;
    /// Two fields that an heir redeclares as one attribute.
    std::vector<std::pair<FeatureId, FeatureId>> joins;
};

[[nodiscard]] Redeclarations find_redeclarations(const Program& program, ClassId id);
/// Those that are not empty, of the fields that the class introduces.
[[nodiscard]] std::vector<Fate> find_fates(const Program& program, ClassId id);

} // namespace lens::model
