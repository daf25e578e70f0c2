// Edits of bodies that the call graph has yet to take in.
//
// Taking one in outdates all that calls the routine, which in a large recursion is most of the program. Until then the
// graph keeps the old code, and a question about the edited routine goes to a stand-in: its new code on top of the
// summaries that were there. Nothing calls a stand-in, so that is exact unless the routine calls an edited one or,
// however indirectly, itself.
#pragma once

#include "alias/solver/solver.h"

namespace lens::alias {

class PendingEdits {
public:
    explicit PendingEdits(Solver& solver) : solver_(solver) {}

    /// The instance that answers for `routine`. Safe on any thread; the rest is for the single writer.
    Instance& instance(const Routine& routine);

    /// Call after the program took new text for `cls` with an equal interface.
    void add(model::ClassId cls);
    [[nodiscard]] bool empty() const { return batches_.empty(); }
    void work_off();
    /// For an update that outdates every instance anyway.
    void discard();

private:
    struct Batch {
        model::ClassId cls;
        std::vector<CodeCache::Edited> edits;
    };

    void dismiss_stand_ins();

    Solver& solver_;
    std::vector<Batch> batches_;
    absl::flat_hash_set<model::FeatureId> edited_;
    std::mutex mutex_;
    /// By the instance that each stands in for.
    absl::flat_hash_map<Instance*, std::unique_ptr<Instance>> stand_ins_;
};

} // namespace lens::alias
