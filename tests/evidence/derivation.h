// Which aliases follow from a list of pairs, by the paper's dot completeness: in a path, a proper prefix may be
// replaced by an alias of that prefix. Aliasing is not transitive, so nothing else follows.
#pragma once

#include "alias/query/probe.h"
#include "evidence/paths.h"

#include <optional>
#include <utility>
#include <vector>

namespace lens::evidence {

/// Two positions in a list of names.
using NamePair = std::pair<std::size_t, std::size_t>;

/// One of `seen` that does not follow from `listed`. The steps on the way are pairs of names.
[[nodiscard]] std::optional<NamePair> underivable(const std::vector<Name>& names, std::vector<NamePair> seen,
                                                  const std::vector<alias::AliasPair>& listed);

} // namespace lens::evidence
