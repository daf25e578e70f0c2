// Features: a `Declaration` is what one class writes, a `Feature` is what a class has once inheritance is applied.
// Both belong to their `Program`. They outlive an edit of bodies and no other update, so keep ids in caches.
#pragma once

#include "base/symbol.h"
#include "model/core/ids.h"
#include "model/core/type.h"

#include <cstdint>
#include <span>
#include <vector>

namespace lens::model {

enum class FeatureKind : std::uint8_t { attribute, self_initializing, constant, deferred, routine, once, external };

struct Alias {
    /// An operator in lower case, `[]` or `()`.
    Symbol spelling;
    /// Marked `convert`: the target may be converted to the type of the argument.
    bool converts = false;
};

struct Argument {
    Symbol name;
    Type type;
};

/// Types as declared, with formal generics and anchors: `result_type` and `argument_type` (typing.h) evaluate them.
struct Signature {
    std::vector<Argument> arguments;
    Type result;
    bool has_result = false;
    /// If the result is `like` an argument, its position from 1; else 0. `result` is then the type of that argument.
    std::uint32_t result_anchor = 0;
};

/// Who may call a feature: everyone, or else the descendants of `classes`.
struct Clients {
    bool everyone = true;
    std::vector<ClassId> classes;

    [[nodiscard]] bool is_secret() const { return !everyone && classes.empty(); }
    friend bool operator==(const Clients&, const Clients&) = default;
};

/// One name of a feature declaration: synonyms are declarations of their own. `Program::syntax` gives its text.
struct Declaration {
    FeatureId id = no_feature;
    ClassId owner = no_class;
    Symbol name;
    /// Into `ClassSyntax::features`.
    std::uint32_t index = 0;
    /// Among the names of that feature.
    std::uint32_t synonym = 0;
    FeatureKind kind = FeatureKind::routine;
    bool is_frozen = false;
    bool is_obsolete = false;
    /// As named in `owner`; empty if none.
    Symbol assigner;
    std::vector<Alias> aliases;
    Signature signature;
    const Clients* clients = nullptr;
};

struct Feature;

struct Precursor {
    ClassId parent = no_class;
    /// As that parent has it.
    const Feature* feature = nullptr;
};

/// A class that inherits a feature and changes nothing about it shares its parent's `Feature`.
struct Feature {
    /// The final name.
    Symbol name;
    /// `deferred` if it was undefined, else that of its declaration.
    FeatureKind kind = FeatureKind::routine;
    /// Never null. The latest declaration; of a join, the effective one.
    const Declaration* declaration = nullptr;
    /// Never null. That of the declaration, unless its class is inherited twice with different actual generics.
    const Signature* signature = nullptr;
    /// Never null.
    const Clients* clients = nullptr;
    /// For an attribute, else `no_feature`. A replica that is not selected has a field of its own.
    FeatureId field = no_feature;
    /// Never empty; several after a join. A replica that is not selected has a seed of its own.
    std::span<const FeatureId> seeds;
    std::span<const Alias> aliases;
    /// What it redeclares or joins, in the nearest class that did either.
    std::span<const Precursor> precursors;

    /// Any seed finds the feature in a descendant: see `Program::feature_by_seed`.
    [[nodiscard]] FeatureId seed() const { return seeds.front(); }
    [[nodiscard]] FeatureId version() const { return declaration->id; }
    [[nodiscard]] ClassId declaring_class() const { return declaration->owner; }
    [[nodiscard]] std::size_t arity() const { return signature->arguments.size(); }
    [[nodiscard]] bool is_query() const { return signature->has_result; }
    [[nodiscard]] bool is_attribute() const { return field != no_feature; }
    [[nodiscard]] bool is_deferred() const { return kind == FeatureKind::deferred; }
};

/// Every declaration that `feature` redeclares or joins, through any depth, nearest first, each once and without its
/// own: those whose contracts and clauses it inherits.
[[nodiscard]] std::vector<const Declaration*> earlier_declarations(const Feature& feature);

} // namespace lens::model
