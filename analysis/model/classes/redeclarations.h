// What heirs make of a class and of its attributes, as far as code written for the class must allow for it.
//
// Outlines tell which heirs rename or redefine an attribute, and only those are parsed.
#pragma once

#include "model/classes/program.h"
#include "model/core/ids.h"

#include <vector>

namespace lens::model {

/// From the class `heir` down, the attribute is kept in `field`.
struct Relocation {
    ClassId heir = no_class;
    FeatureId field = no_feature;
};

/// Attributes that an heir joins are one field everywhere, unless some class has them apart or one has a generic type,
/// and so serves heirs that have nothing else in common. Then the field is relocated in that heir alone.
struct Fate {
    FeatureId field = no_feature;
    /// All that some class joins with it, itself included, in order; or none.
    std::vector<FeatureId> joined;
    bool is_one_field = false;
    /// Heirs before their parents.
    std::vector<Relocation> relocations;
    /// Reading it may run the body that an heir gives it.
    bool is_initialized_by_heir = false;
};

/// Nearly always an empty one.
[[nodiscard]] const Fate& fate_of(const Program& program, FeatureId field);

/// The class and all that inherit from it in any way, each after its parents.
[[nodiscard]] std::vector<ClassId> with_all_heirs(const Program& program, ClassId id);
/// Those of them that do not conform to it, less the descendants of another such. There `like Current` is no type that
/// conforms to the class.
[[nodiscard]] std::vector<ClassId> non_conforming_heirs(const Program& program, ClassId id);

/// Is some descendant of the class expanded, and no basic type?
[[nodiscard]] bool has_expanded_descendant(const Program& program, ClassId id);
/// The attribute of the class for which an heir has `field`, which the class itself has not; or null.
[[nodiscard]] const Feature* attribute_joined_with(const Program& program, ClassId id, FeatureId field);

// The rest is for `Program::State`, which keeps the answers.

/// What the heirs of one class do to the fields that it introduces, and perhaps to others.
struct Redeclarations {
    /// The heir redeclares two attributes as one, which has the field `kept`.
    struct Join {
        ClassId heir = no_class;
        FeatureId kept = no_feature, lost = no_feature;
    };

    std::vector<FeatureId> self_initializing;
    std::vector<Join> joins;
};

[[nodiscard]] Redeclarations find_redeclarations(const Program& program, ClassId id);
/// Those that are not empty, of the fields that the class introduces.
[[nodiscard]] std::vector<Fate> find_fates(const Program& program, ClassId id);

} // namespace lens::model
