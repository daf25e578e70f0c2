// A strongly connected component of the call graph: the unit that the solver works on.
#pragma once

#include "alias/callgraph/instance.h"
#include "base/bit_set.h"

#include <array>
#include <atomic>
#include <mutex>
#include <vector>

namespace lens::alias {

/// The fields that a component may write, by the numbers that written_fields.h gives them.
struct WrittenSets {
    BitSet all;
    /// Without those that are written on `Current` alone, which is all that counts where `Current` is new.
    BitSet foreign;
    Fingerprint fingerprint = 0; ///< Of the first.

    friend bool operator==(const WrittenSets&, const WrittenSets&) = default;
};

struct Component {
    enum class Size : std::uint8_t {
        small,
        large, ///< It has many cycles, and each round over them is dear.
        huge,  ///< A fixpoint over it would take minutes, and end with nearly all that its members reach.
    };
    /// How far the solver has come in one mode.
    struct Progress {
        std::mutex mutex;
        std::atomic<bool> done = false;
        std::size_t next = 0; ///< The member that the present sweep has reached.
        bool sweep_again = false;
        bool skips = false; ///< Once done: some member passed over an unknown call.
    };

    std::vector<Instance*> members; ///< Callees first, as far as cycles allow.
    std::vector<Component*> below;  ///< Those that its members call.
    Size size = Size::small;
    bool recursive = false;
    bool outdated = false;
    std::uint32_t height = 0; ///< Above that of each one below.
    std::array<Progress, Mode::count> progresses;
    Traits traits;                              ///< Of its members and all below.
    std::shared_ptr<const WrittenSets> written; ///< Null until it is asked for.

    [[nodiscard]] bool is_small() const { return size == Size::small; }
    [[nodiscard]] bool is_huge() const { return size == Size::huge; }
    Progress& progress(Mode mode) { return progresses[mode.index()]; }
    /// Where no unknown call is met, one solution serves for both. The one that skips them must be done.
    Mode serving(Mode mode) { return progress(mode.skipping()).skips ? mode : mode.skipping(); }
};

/// Calls `finish` for `top` and each component below it that is not done, callees first. That must make it done.
template <typename IsDone, typename Finish>
void visit_bottom_up(Component& top, const IsDone& is_done, const Finish& finish) {
    std::vector<std::pair<Component*, std::size_t>> walk{{&top, 0}};
    while (!walk.empty()) {
        auto& [component, next] = walk.back();
        if (is_done(*component)) {
            walk.pop_back();
        } else if (next < component->below.size()) {
            Component* lower = component->below[next++];
            walk.emplace_back(lower, 0);
        } else {
            finish(*component);
        }
    }
}

} // namespace lens::alias
