// The fields that a routine may write, on whichever object, closed over the call graph: its mod set.
//
// It bounds every region that a summary havocs, and the outcome of a run that is out of steps. It stays outside the
// diagrams, where names for so many fields would cost far more. Safe on any thread.
#pragma once

#include "alias/callgraph/component.h"

#include <mutex>

namespace lens::alias {

class WrittenFields {
public:
    WrittenFields(const model::Program& program, const Limits& limits) : program_(program), limits_(limits) {}

    /// By id. They are those of the known code, and say nothing if `ir::any_field` is among them, or
    /// its traits have `writes_any_field`.
    std::vector<ir::Field> of(Component& component);

private:
    void close(Component& component);
    void add_own(const Instance& member, WrittenSets& sets, bool& is_all_foreign);
    std::size_t number(const ir::Field& field);

    const model::Program& program_;
    const Limits& limits_;
    std::mutex mutex_;
    absl::flat_hash_map<model::FeatureId, std::size_t> numbers_;
    std::vector<ir::Field> fields_;
};

} // namespace lens::alias
