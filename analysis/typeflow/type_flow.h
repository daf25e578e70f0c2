// Which classes the target of each call can have, and which agents a call can run: variable-type analysis over the code
// that rapid type analysis reaches. Types flow through fields, results and the arguments of secret routines.
//
// It is a function of the program alone. It cannot see objects that reflection or retrieval from storage puts in a
// field, nor the heirs that a client outside the system might pass.
#pragma once

#include "typeflow/local_flow.h"
#include "typeflow/rapid_types.h"

#include <absl/container/flat_hash_map.h>

namespace lens::typeflow {

class TypeFlow {
public:
    /// Polls for cancellation.
    TypeFlow(const model::Program& program, EntryPoints entry_points, const CodeOf& code_of, unsigned jobs);

    [[nodiscard]] bool is_live(model::ClassId cls) const { return live_[std::size_t(cls)]; }
    [[nodiscard]] bool has_same_live_classes(const TypeFlow& other) const { return live_ == other.live_; }
    /// Nothing is known of what flows in code that is not reached.
    [[nodiscard]] bool is_reached(model::FeatureId version) const;
    /// What a field, a result, an argument or an anchor may hold.
    [[nodiscard]] const TypeSet& types_in(const Source& place) const;

    /// `LocalFlow::targets` with types in place of the other sources. No set is empty.
    [[nodiscard]] std::vector<LocalFlow::Target> targets(model::FeatureId version, const ir::Routine& code,
                                                         std::size_t part) const;

    /// Whether all of it stays as it is, if `version` gets other code.
    [[nodiscard]] bool survives(model::FeatureId version, const ir::Routine& before, const ir::Routine& after) const;

    friend bool operator==(const TypeFlow& a, const TypeFlow& b) {
        return a.live_ == b.live_ && a.reached_ == b.reached_ && a.types_ == b.types_;
    }

private:
    const model::Program& program_;
    std::vector<bool> live_;
    absl::flat_hash_set<model::FeatureId> reached_;
    /// A place that is not here may hold anything.
    absl::flat_hash_map<Source, TypeSet> types_;
};

/// Where the dependencies that `is_reached` and `types_in` note are asked again: see base/dependency.h.
using FlowSource = std::function<const TypeFlow&()>;

} // namespace lens::typeflow
