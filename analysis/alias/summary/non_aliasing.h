// The pairs of entry nodes that a run took for two objects, and for which its outcome is wrong if they are one.
#pragma once

#include "alias/summary/outcome.h"

namespace lens::alias {

enum class Mention : std::uint8_t { none, read, exit };

/// For each node, where an outcome needs it. A path needs its prefixes.
std::vector<Mention> mentions_in(const AnalysisContext& context, const Outcome& outcome);

/// A field is written through one of a pair, and written or used through the other. Each pair stands once.
struct NonAliasing {
    std::vector<std::pair<Node, Node>> links;   ///< The field holds objects, or a boolean that may decide a branch.
    std::vector<std::pair<Node, Node>> numbers; ///< Only if the outcome tells one number from another.
};

NonAliasing non_aliasing_in(const AnalysisContext& context, const Outcome& outcome,
                            const std::vector<Mention>& mentions);
bool assumes_distinct_links(const AnalysisContext& context, const Outcome& outcome);

} // namespace lens::alias
