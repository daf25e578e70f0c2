// The rules of the calculus for branches, loops, assertions and exceptions: see calculus.h.
#include "alias/rules/calculus.h"

#include <algorithm>

namespace lens::alias {
namespace {

std::size_t count_waiting(const Activation& frame) {
    std::size_t count = 0;
    for (const auto& [label, diagrams] : frame.waiting) {
        count += diagrams.size();
    }
    return count;
}

} // namespace

/// `then p else q end` is the union of both, and the diagrams of the two stay apart.
ir::Address Calculus::step(Activation& frame, const ir::Branch& branch, Diagrams& state) {
    Condition condition{.test = branch.test, .type = branch.type};
    condition.a = branch.a == ir::no_var ? 0 : frame.slot(branch.a);
    condition.b = branch.b == ir::no_var ? condition.a : frame.slot(branch.b);
    Diagrams holding;
    Diagrams failing;
    for (AliasDiagram& diagram : state) {
        identified(diagram, condition.a);
        identified(diagram, condition.b);
        if (AliasDiagram other = diagram; assume_fails(context_, other, condition, options_.refinement)) {
            failing.push_back(std::move(other));
        }
        if (assume_holds(context_, diagram, condition, options_.refinement)) {
            holding.push_back(std::move(diagram));
        }
    }
    context_.accesses.clear();
    state = std::move(holding);
    send(frame, branch.otherwise, std::move(failing));
    return frame.at + 1;
}

ir::Address Calculus::step(Activation& frame, const ir::Jump& jump, Diagrams& state) {
    send(frame, jump.to, std::exchange(state, {}));
    return frame.at + 1;
}

ir::Address Calculus::step(Activation& frame, const ir::Label& label, Diagrams& state) {
    if (auto waiting = frame.waiting.extract(frame.at)) {
        std::ranges::move(state, std::back_inserter(waiting.mapped()));
        state = std::move(waiting.mapped());
    }
    state = join_live(frame, label.live, std::move(state));
    return frame.at + 1;
}

/// The paper's `t(n+1) = t(n) ∪ (t(n) » p)`, running only the diagrams that are new. Paths fold from the second round
/// on, so those that the loop does not lengthen stay exact.
Diagrams Calculus::fixpoint(Activation& frame, const ir::Loop& loop, Diagrams heads) {
    const ir::Address start = frame.at + 1;
    const bool was_folding = context_.nodes.is_folding();
    ++fixpoints_;
    for (Diagrams work = heads; !work.empty();) {
        Diagrams ends = join_live(frame, loop.live, run_range(frame, start, loop.end, std::move(work)));
        context_.nodes.set_folding(true);
        std::vector<bool> grew(heads.size() + ends.size());
        if (heads.size() > bound()) {
            heads = {join_all(context_, std::move(heads))};
            grew.front() = true;
        }
        for (AliasDiagram& end : ends) {
            collect_garbage(context_, end);
            if (const auto position = join(context_, heads, std::move(end), bound())) {
                grew[*position] = true;
            }
        }
        work.clear();
        for (std::size_t i = 0; i < heads.size(); ++i) {
            if (grew[i]) {
                work.push_back(heads[i]);
            }
        }
    }
    --fixpoints_;
    context_.nodes.set_folding(was_folding);
    return heads;
}

ir::Address Calculus::step(Activation& frame, const ir::Loop& loop, Diagrams& state) {
    if (state.empty()) {
        return loop.end;
    }
    const ir::Address at = frame.at;
    auto outside = std::exchange(frame.waiting, {});
    Diagrams heads = fixpoint(frame, loop, join_live(frame, loop.live, std::exchange(state, {})));
    if (observer() != nullptr) {
        frame.waiting.clear();
        run_range(frame, at + 1, loop.end, heads);
    }
    // What a loop that never ends has changed is still a change.
    if (frame.waiting.empty()) {
        state = std::move(heads);
    }
    std::swap(outside, frame.waiting);
    for (auto& [label, diagrams] : outside) {
        send(frame, label, std::move(diagrams));
    }
    return loop.end;
}

ir::Address Calculus::step(Activation& frame, const ir::Assume& assume, Diagrams& state) {
    Diagrams outer = std::exchange(frame.failed, {});
    auto outside = std::exchange(frame.waiting, {});
    state = run_range(frame, frame.at + 1, assume.end, std::move(state));
    if (state.empty() && count_waiting(frame) == 0) {
        state = std::move(frame.failed);
    }
    frame.failed = std::move(outer);
    std::swap(outside, frame.waiting);
    for (auto& [label, diagrams] : outside) {
        send(frame, label, std::move(diagrams));
    }
    return assume.end;
}

ir::Address Calculus::step(Activation& frame, const ir::Fail& /*fail*/, Diagrams& state) {
    std::ranges::move(std::exchange(state, {}), std::back_inserter(frame.failed));
    return frame.at + 1;
}

ir::Address Calculus::step(Activation& frame, const ir::Protect& protect, Diagrams& state) {
    if (state.empty()) {
        return protect.end;
    }
    Rescue rescue{.slots = state.front().slots.size()};
    Rescue* const outer = std::exchange(rescue_, &rescue);
    std::ranges::for_each(state, [&](const AliasDiagram& diagram) { may_fail_here(diagram); });
    state = run_range(frame, frame.at + 1, protect.end, std::move(state));
    rescue_ = outer;
    may_fail_here(*rescue.state);
    send(frame, protect.rescue, {std::move(*rescue.state)});
    return protect.end;
}

ir::Address Calculus::step(Activation& frame, const ir::Mark& /*mark*/, Diagrams& /*state*/) {
    return frame.at + 1;
}

void Calculus::send(Activation& frame, ir::Address label, Diagrams diagrams) {
    if (diagrams.empty()) {
        return;
    }
    Diagrams& waiting = frame.waiting[label];
    std::ranges::move(diagrams, std::back_inserter(waiting));
    if (waiting.size() > 2 * bound()) {
        waiting =
            join_live(frame, std::get<ir::Label>(frame.instance.code().instructions[label]).live, std::move(waiting));
    }
}

Diagrams Calculus::join_live(const Activation& frame, std::size_t live, Diagrams diagrams) {
    for (AliasDiagram& diagram : diagrams) {
        const auto first_dead = static_cast<std::ptrdiff_t>(std::min(frame.base + live, diagram.slots.size()));
        std::fill(diagram.slots.begin() + first_dead, diagram.slots.end(), Slot());
    }
    if (diagrams.size() <= 1) {
        return diagrams;
    }
    Diagrams set;
    for (AliasDiagram& diagram : diagrams) {
        collect_garbage(context_, diagram);
        join(context_, set, std::move(diagram), bound());
    }
    return set;
}

} // namespace lens::alias
