#include "model/classes/feature_table.h"

#include "model/core/words.h"

#include <absl/container/flat_hash_set.h>
#include <absl/hash/hash.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace lens::model {
namespace {

std::uint64_t hash_of(Symbol name) {
    return absl::Hash<Symbol>()(name);
}

std::uint64_t hash_of(FeatureId seed) {
    return static_cast<std::uint64_t>(seed);
}

/// An index has more slots than positions, so the bits that pick a slot can hold a position, and the others are free.
std::uint32_t tag_of(std::uint64_t hash, std::size_t mask) {
    return static_cast<std::uint32_t>(hash & ~mask);
}

std::vector<std::uint32_t> index_for(std::size_t entries) {
    return std::vector<std::uint32_t>(std::bit_ceil(entries + (entries / 2) + 1));
}

void insert(std::vector<std::uint32_t>& index, std::uint64_t hash, std::uint32_t position) {
    const std::size_t mask = index.size() - 1;
    std::size_t slot = hash & mask;
    while (index[slot] != 0) {
        slot = (slot + 1) & mask;
    }
    index[slot] = tag_of(hash, mask) | position;
}

} // namespace

FeatureTable::FeatureTable(std::vector<const Feature*> features, std::vector<Replication> replications,
                           FeatureStorage storage)
    : features_(std::move(features)), replications_(std::move(replications)), names_(index_for(features_.size())),
      storage_(std::move(storage)) {
    std::size_t seed_count = 0;
    for (const Feature* feature : features_) {
        seed_count += feature->seeds.size();
    }
    seeds_ = index_for(seed_count);
    std::uint32_t position = 0;
    for (const Feature* feature : features_) {
        insert(names_, hash_of(feature->name), ++position);
        for (const FeatureId seed : feature->seeds) {
            insert(seeds_, hash_of(seed), position);
        }
        if (feature->is_attribute()) {
            attributes_.push_back(feature);
        }
        if (!feature->aliases.empty()) {
            aliased_.push_back(feature);
        }
    }
}

template <typename Matches>
const Feature* FeatureTable::find(const Index& index, std::uint64_t hash, const Matches& matches) const {
    if (index.empty()) {
        return nullptr;
    }
    const std::size_t mask = index.size() - 1;
    for (std::size_t slot = hash & mask; index[slot] != 0; slot = (slot + 1) & mask) {
        if (tag_of(index[slot], mask) != tag_of(hash, mask)) {
            continue;
        }
        const Feature* feature = features_[(index[slot] & mask) - 1];
        if (matches(*feature)) {
            return feature;
        }
    }
    return nullptr;
}

const Feature* FeatureTable::named(Symbol name) const {
    return find(names_, hash_of(name), [&](const Feature& feature) { return feature.name == name; });
}

const Feature* FeatureTable::by_seed(FeatureId seed) const {
    return find(seeds_, hash_of(seed),
                [&](const Feature& feature) { return std::ranges::find(feature.seeds, seed) != feature.seeds.end(); });
}

const Feature* FeatureTable::by_field(FeatureId field) const {
    // An attribute that was never a function has its field for a seed.
    const Feature* seeded = by_seed(field);
    if (seeded != nullptr && seeded->field == field) {
        return seeded;
    }
    const auto found = std::ranges::find(attributes_, field, &Feature::field);
    if (found != attributes_.end()) {
        return *found;
    }
    // Two attributes that are redeclared as one keep the field of the first.
    return seeded != nullptr && seeded->is_attribute() ? seeded : nullptr;
}

const Feature* FeatureTable::by_alias(Symbol spelling, std::size_t arity) const {
    const auto found = std::ranges::find_if(
        aliased_, [&](const Feature* feature) { return serves(*feature, feature->aliases, spelling, arity); });
    return found == aliased_.end() ? nullptr : *found;
}

bool serves(const Feature& feature, std::span<const Alias> aliases, Symbol spelling, std::size_t arity) {
    return std::ranges::find(aliases, spelling, &Alias::spelling) != aliases.end() &&
           (feature.arity() == arity || spelling == words().brackets || spelling == words().parentheses);
}

std::vector<const Declaration*> earlier_declarations(const Feature& feature) {
    std::vector<const Declaration*> declarations;
    if (feature.precursors.empty()) {
        return declarations;
    }
    std::vector<const Feature*> reached{&feature};
    absl::flat_hash_set<const void*> seen{&feature, feature.declaration};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const Precursor& precursor : reached[next]->precursors) {
            if (seen.insert(precursor.feature).second) {
                reached.push_back(precursor.feature);
            }
            if (seen.insert(precursor.feature->declaration).second) {
                declarations.push_back(precursor.feature->declaration);
            }
        }
    }
    return declarations;
}

} // namespace lens::model
