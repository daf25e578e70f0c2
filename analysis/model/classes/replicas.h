// What inherited code means in a class that has several copies of a feature through repeated inheritance.
//
// Compilers differ on a name in such code: it may denote the selected feature, or the copy that came through the same
// parents as the code. Where the two are not the same, the routine has a version of its own, which allows for both.
#pragma once

#include "model/classes/program.h"
#include "model/core/feature.h"
#include "model/core/ids.h"

#include <optional>

namespace lens::model {

/// An inherited feature that has a version of its own.
struct Replica {
    ClassId cls = no_class;
    const Feature* feature = nullptr;
};

/// Nearly always `feature.version()`, and then this is cheap. Otherwise an id for which `Program::declaration` gives
/// the same declaration. Bodies are not looked at, so it may turn out to do just what the declaration does.
[[nodiscard]] FeatureId version_in(const Program& program, ClassId id, const Feature& feature);
/// For such an id, or the seed or field of an unselected feature; not for the id of a declaration.
[[nodiscard]] std::optional<Replica> replica_of(const Program& program, FeatureId version);
/// Did it lose a seed to the selected feature?
[[nodiscard]] bool is_unselected(const Program& program, const Replica& replica);
/// The copy of `used`, a feature of its declaring class, that came with the replica. Null if that is the selected one.
[[nodiscard]] const Feature* companion(const Program& program, const Replica& replica, const Feature& used);

} // namespace lens::model
