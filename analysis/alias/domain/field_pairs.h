// A symmetric relation on fields, as a matrix of bits: in a large class, most pairs of hundreds of fields are in it.
#pragma once

#include "base/bit_set.h"
#include "base/hash.h"
#include "model/core/ids.h"

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace lens::alias {

using FieldPair = std::pair<model::FeatureId, model::FeatureId>;

class FieldPairs {
public:
    void add(model::FeatureId a, model::FeatureId b);
    [[nodiscard]] bool has(model::FeatureId a, model::FeatureId b) const;
    [[nodiscard]] bool empty() const { return empty_; }
    [[nodiscard]] Fingerprint fingerprint() const;

    /// Gives the second field of each flow all the partners of the first, until no pair is missing.
    void spread(const std::vector<FieldPair>& flows);

private:
    std::size_t number(model::FeatureId field);
    void spread_rows(const std::vector<std::vector<std::size_t>>& takers);

    absl::flat_hash_map<model::FeatureId, std::size_t> numbers_;
    std::vector<BitSet> rows_;
    bool empty_ = true;
};

} // namespace lens::alias
