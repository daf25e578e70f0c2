// The call graph, explored from the instances that are asked about, and cut into strongly connected components.
//
// A component and the order of its members depend on the program alone, not on where the exploration began.
#pragma once

#include "alias/callgraph/call_resolver.h"
#include "alias/callgraph/component.h"

namespace lens::alias {

class CallGraph {
public:
    CallGraph(CallResolver& resolver, const RecursionLimits& limits) : resolver_(resolver), limits_(limits) {}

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

    CallResolver& resolver_;
    const RecursionLimits& limits_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Component>> components_; ///< Callees first.
};

} // namespace lens::alias
