// What heirs make of an attribute, as far as the code of its own class must allow for it.
//
// Outlines tell which heirs rename or redefine an attribute, and only those are parsed.
#pragma once

#include "model/ids.h"
#include "model/program.h"

#include <utility>
#include <vector>

namespace lens::model {

/// What the heirs of one class do to the fields that it introduces, and perhaps to others.
struct Redeclarations {
    std::vector<FeatureId> self_initializing;
    /// Two fields that an heir redeclares as one attribute.
    std::vector<std::pair<FeatureId, FeatureId>> joins;
};

/// For `Program::State` alone, which keeps the answer.
[[nodiscard]] Redeclarations find_redeclarations(const Program& program, ClassId id);

/// The fields that are one attribute with `field` in some class, itself included, in order. Nearly always empty.
[[nodiscard]] std::vector<FeatureId> joined_fields(const Program& program, FeatureId field);
/// Has any class two of these as different attributes? If not, one field can stand for them all.
[[nodiscard]] bool are_kept_apart(const Program& program, const std::vector<FeatureId>& joined);
/// May reading the field of some object run the body of an attribute that an heir declares?
[[nodiscard]] bool is_initialized_by_heir(const Program& program, FeatureId field);

} // namespace lens::model
