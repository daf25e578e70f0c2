#include "alias/solver/pending_edits.h"

#include <algorithm>
#include <iterator>

namespace lens::alias {
namespace {

/// Each keeps old code alive.
constexpr std::size_t most_batches = 64;

/// An agent is an instance that old and new code would share.
bool can_wait(const CodeCache::Edited& edit) {
    return edit.before->parts.size() == 1 && edit.after->parts.size() == 1 && !edit.alters_users;
}

} // namespace

Instance& PendingEdits::instance(const Routine& routine) {
    Instance& known = solver_.resolver().instance(routine);
    if (!edited_.contains(known.routine.feature) || known.routine.scope == Routine::Scope::any_version) {
        return known;
    }
    const std::scoped_lock lock(mutex_);
    std::unique_ptr<Instance>& stand_in = stand_ins_[&known];
    if (!stand_in) {
        stand_in = std::make_unique<Instance>(known.routine, known.rank);
    }
    return *stand_in;
}

void PendingEdits::add(model::ClassId cls) {
    std::vector<CodeCache::Edited> edits = solver_.code().refresh(cls);
    if (edits.empty()) {
        return;
    }
    dismiss_stand_ins();
    bool waits = batches_.size() < most_batches;
    for (const CodeCache::Edited& edit : edits) {
        edited_.insert(edit.declaration);
        waits = waits && can_wait(edit);
    }
    batches_.push_back({.cls = cls, .edits = std::move(edits)});
    if (!waits) {
        work_off();
    }
}

void PendingEdits::work_off() {
    dismiss_stand_ins();
    for (const Batch& batch : batches_) {
        solver_.bodies_changed(batch.cls, batch.edits);
    }
    discard();
}

void PendingEdits::discard() {
    dismiss_stand_ins();
    batches_.clear();
    edited_.clear();
}

/// Their runs are handed on, so that none is made again whose inputs turn out equal.
void PendingEdits::dismiss_stand_ins() {
    if (stand_ins_.empty()) {
        return;
    }
    std::vector<Instance*> all;
    all.reserve(stand_ins_.size());
    for (const auto& [known, stand_in] : stand_ins_) {
        all.push_back(stand_in.get());
    }
    solver_.graph().outdate(all);
    for (const auto& [known, stand_in] : stand_ins_) {
        std::ranges::move(stand_in->solution({}).earlier, std::back_inserter(known->solution({}).earlier));
    }
    stand_ins_.clear();
}

} // namespace lens::alias
