#include "alias/domain/field_pairs.h"

#include <doctest/doctest.h>

namespace lens::alias {
namespace {

using model::FeatureId;

TEST_CASE("a pair spreads along the flows from both of its fields, and no further") {
    constexpr std::uint64_t length = 100;
    std::vector<FieldPair> flows{{FeatureId{1001}, FeatureId{1002}}, {FeatureId{1000}, FeatureId{1001}}};
    for (std::uint64_t field = length; field > 1; --field) {
        flows.emplace_back(FeatureId{field - 1}, FeatureId{field});
    }
    FieldPairs pairs;
    CHECK(pairs.empty());
    pairs.add(FeatureId{1}, FeatureId{1001});
    pairs.spread(flows);

    CHECK(pairs.has(FeatureId{length}, FeatureId{1002}));
    CHECK(pairs.has(FeatureId{1002}, FeatureId{length}));
    CHECK_FALSE(pairs.has(FeatureId{1}, FeatureId{1000}));
    CHECK_FALSE(pairs.has(FeatureId{1}, FeatureId{length}));
    CHECK_FALSE(pairs.has(FeatureId{1}, FeatureId{7777}));
}

} // namespace
} // namespace lens::alias
