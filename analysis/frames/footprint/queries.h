// From changed fields to the queries whose value may change: the safe superset.
#pragma once

#include "frames/footprint/footprint.h"
#include "frames/spec/chain.h"

#include <span>
#include <vector>

namespace lens::frames {

/// The queries that every client may call, but for constants and those that every class has from ANY.
[[nodiscard]] const std::vector<model::Member>& public_queries(const Inference& inference, model::ClassId cls);

/// Basic, or mathematical by its name and by its code: no routine that a client may call changes its object.
[[nodiscard]] bool never_changes(const Inference& inference, model::Type type);

struct ChangedQuery {
    ir::Var root = ir::current;
    /// The query, after the model query that names its object if there is one. Lasts as long as the inference's memo.
    std::span<const model::Member> steps;
    const alias::Path* cause = nullptr; ///< One of the changes.
};

/// Of `Current`, the arguments and the objects that their model queries name. `versions` is for those of `Current`.
[[nodiscard]] std::vector<ChangedQuery> changed_queries(const Inference& inference, const Context& context,
                                                        const alias::Effects& effects, Versions versions);

} // namespace lens::frames
