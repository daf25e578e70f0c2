// The call graph, explored from the instances that are asked about, and cut into strongly connected components.
//
// A component and the order of its members depend on the program alone, not on where the exploration began.
#pragma once

#include "alias/binder.h"

namespace lens::alias {

struct Component {
    /// How far the solver has come for one entry state.
    struct Progress {
        std::mutex mutex;
        std::atomic<bool> done = false;
        std::size_t next = 0; ///< The member that the present sweep has reached.
        bool sweep_again = false;
    };

    std::vector<Instance*> members; ///< Callees first, as far as cycles allow.
    std::vector<Component*> below;  ///< Those that its members call.
    bool recursive = false;
    bool outdated = false;
    std::uint32_t height = 0; ///< Above that of each one below.
    std::array<Progress, 2> progresses;

    /// A large one has many cycles, and each round over them is dear.
    [[nodiscard]] bool is_small() const { return members.size() <= 48; }
    /// A fixpoint over a huge one would take minutes, and end with nearly all that its members reach.
    [[nodiscard]] bool is_huge() const { return members.size() > 2000; }
    Progress& progress(Entry entry) { return progresses[entry == Entry::any ? 1 : 0]; }
};

class CallGraph {
public:
    explicit CallGraph(Binder& binder) : binder_(binder) {}

    /// Binds all that `roots` may call, on `jobs` threads, and gives each a component.
    void explore(std::span<Instance* const> roots, unsigned jobs);
    Component& component(Instance& instance);
    /// Binds this one alone.
    void bind(Instance& instance);

    /// Drops the components of `unbound` and all that call them. For the single writer.
    void outdate(std::span<Instance* const> unbound);
    void clear() { components_.clear(); }

private:
    void bind_reachable(std::span<Instance* const> roots, unsigned jobs);
    void find_components(Instance& root);
    void add_component(std::span<Instance* const> members);

    Binder& binder_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Component>> components_; ///< Callees first.
};

} // namespace lens::alias
