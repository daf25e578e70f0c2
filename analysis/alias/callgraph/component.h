// A strongly connected component of the call graph: the unit that the solver works on.
#pragma once

#include "alias/callgraph/instance.h"

#include <array>
#include <atomic>
#include <mutex>
#include <vector>

namespace lens::alias {

struct Component {
    enum class Size : std::uint8_t {
        small,
        large, ///< It has many cycles, and each round over them is dear.
        huge,  ///< A fixpoint over it would take minutes, and end with nearly all that its members reach.
    };
    /// How far the solver has come for one entry state.
    struct Progress {
        std::mutex mutex;
        std::atomic<bool> done = false;
        std::size_t next = 0; ///< The member that the present sweep has reached.
        bool sweep_again = false;
    };

    std::vector<Instance*> members; ///< Callees first, as far as cycles allow.
    std::vector<Component*> below;  ///< Those that its members call.
    Size size = Size::small;
    bool recursive = false;
    bool outdated = false;
    std::uint32_t height = 0; ///< Above that of each one below.
    std::array<Progress, 2> progresses;

    [[nodiscard]] bool is_small() const { return size == Size::small; }
    [[nodiscard]] bool is_huge() const { return size == Size::huge; }
    Progress& progress(Entry entry) { return progresses[entry == Entry::any ? 1 : 0]; }
};

} // namespace lens::alias
