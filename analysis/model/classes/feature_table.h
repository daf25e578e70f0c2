// The features of one class, own and inherited. Most entries point into the tables of its ancestors, which therefore
// must outlive it.
#pragma once

#include "base/pool.h"
#include "base/symbol.h"
#include "model/classes/program.h"
#include "model/core/feature.h"
#include "model/core/ids.h"

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace lens::model {

/// What a class had to make for itself, since no parent has it.
struct FeatureStorage {
    Pool<Feature> features;
    Pool<FeatureId> seeds;
    Pool<Alias> aliases;
    Pool<Precursor> precursors;
    Pool<Clients> clients;
    Pool<Signature> signatures;
};

/// A feature that lost a seed to the selected one, here or in an ancestor.
struct Replication {
    FeatureId lost_seed = no_feature;
    FeatureId own_seed = no_feature;
    bool of_attribute = false;

    friend bool operator==(const Replication&, const Replication&) = default;
};

class FeatureTable {
public:
    FeatureTable() = default;
    /// No two features have one name or one seed.
    FeatureTable(std::vector<const Feature*> features, std::vector<Replication> replications, FeatureStorage storage);

    [[nodiscard]] std::span<const Feature* const> features() const { return features_; }
    [[nodiscard]] std::span<const Feature* const> attributes() const { return attributes_; }
    [[nodiscard]] std::span<const Replication> replications() const { return replications_; }
    [[nodiscard]] const Feature* named(Symbol name) const;
    [[nodiscard]] const Feature* by_seed(FeatureId seed) const;
    [[nodiscard]] const Feature* by_field(FeatureId field) const;
    [[nodiscard]] const Feature* by_alias(Symbol spelling, std::size_t arity) const;

private:
    /// Open addressing. A slot holds a position in `features_` from 1, and above it some bits of the hash, so that
    /// a search seldom looks at a feature in vain. That is a fraction of what a map would take.
    using Index = std::vector<std::uint32_t>;

    template <typename Matches>
    [[nodiscard]] const Feature* find(const Index& index, std::uint64_t hash, const Matches& matches) const;

    std::vector<const Feature*> features_;
    std::vector<const Feature*> attributes_;
    std::vector<const Feature*> aliased_;
    std::vector<Replication> replications_;
    Index names_;
    Index seeds_;
    FeatureStorage storage_;
};

/// Applies inheritance. The tables of the parents should exist already, or this recurses through all ancestors.
[[nodiscard]] FeatureTable flatten(const Program& program, ClassId id);

/// Does an alias of this feature serve a use with so many arguments?
[[nodiscard]] bool serves(const Feature& feature, std::span<const Alias> aliases, Symbol spelling, std::size_t arity);

} // namespace lens::model
