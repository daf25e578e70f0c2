// Rapid type analysis: the classes that can have instances, and the code that can run.
//
// All the features of the entry points can run. The classes of the project are live. So is a class that running code
// creates or makes a qualified call on, and one that an entry point takes as an argument; where that is deferred and
// has no live heir, all its heirs are. An entry point in a library is live too if it hands out `Current`.
#pragma once

#include "ir/ir.h"
#include "model/classes/program.h"
#include "typeflow/type_set.h"

#include <absl/container/flat_hash_set.h>

#include <functional>
#include <memory>
#include <vector>

namespace lens::typeflow {

/// The classes that code outside the system may create and call.
enum class EntryPoints : std::uint8_t { project, all_classes };

/// Called from several threads.
using CodeOf = std::function<std::shared_ptr<const ir::Routine>(model::FeatureId version)>;

struct RapidTypes {
    std::vector<bool> live; ///< By class.
    absl::flat_hash_set<model::FeatureId> reached;
    /// The seeds that select a version other than themselves, with that version.
    absl::flat_hash_set<std::pair<model::FeatureId, model::FeatureId>> redeclarations;
    /// What flows in from outside the code: to the arguments of entry points, and to anchors.
    absl::flat_hash_set<std::pair<Source, Source>> inputs;
};

/// Polls for cancellation.
[[nodiscard]] RapidTypes rapid_types(const model::Program& program, EntryPoints entry_points, const CodeOf& code_of,
                                     unsigned jobs);

/// Whether an edit from one code to the other leaves that result as it is.
[[nodiscard]] bool has_same_demands(const ir::Routine& before, const ir::Routine& after);

} // namespace lens::typeflow
