// How objects move within one routine: from its sources to the places that outlast it, and to the targets of its calls.
//
// A named variable holds whatever is ever assigned to it. A temporary is followed from one definition to the next.
#pragma once

#include "ir/ir.h"
#include "model/classes/program.h"
#include "typeflow/type_set.h"

#include <vector>

namespace lens::typeflow {

struct LocalFlow {
    struct Edge {
        Source to;
        TypeSet from;

        friend bool operator==(const Edge&, const Edge&) = default;
    };
    struct Target {
        ir::Address at = 0;
        TypeSet from;
    };

    std::vector<Edge> edges;
    /// Of each dynamically bound call and each call of an agent, by address.
    std::vector<Target> targets;
};

/// `code` is that of `version`, with or without marks.
[[nodiscard]] LocalFlow local_flow(const model::Program& program, model::FeatureId version, const ir::Routine& code,
                                   std::size_t part);

} // namespace lens::typeflow
