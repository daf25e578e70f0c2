#include "alias/callgraph/call_graph.h"

#include "base/dependency.h"
#include "base/parallel.h"
#include "base/sorted.h"

#include <algorithm>

namespace lens::alias {
namespace {

/// A place in a depth-first walk. The walks keep their own stack, since call chains can be as long as the program.
struct Walk {
    Instance* instance;
    std::size_t next = 0;

    Instance* next_callee() {
        return next < instance->binding.callees.size() ? instance->binding.callees[next++] : nullptr;
    }
};

std::vector<Instance*> callees_first(std::span<Instance* const> members) {
    absl::flat_hash_set<Instance*> unseen(members.begin(), members.end());
    std::vector<Walk> walks{{*std::ranges::min_element(members, {}, &Instance::rank)}};
    unseen.erase(walks.front().instance);
    std::vector<Instance*> order;
    while (!walks.empty()) {
        if (Instance* callee = walks.back().next_callee(); callee == nullptr) {
            order.push_back(walks.back().instance);
            walks.pop_back();
        } else if (unseen.erase(callee) > 0) {
            walks.push_back({callee});
        }
    }
    return order;
}

} // namespace

void CallGraph::bind(Instance& instance) {
    if (instance.component == nullptr) {
        const std::scoped_lock lock(mutex_);
        if (!instance.bound) {
            resolver_.bind(instance);
        }
    }
}

Component& CallGraph::component(Instance& instance) {
    if (instance.component == nullptr) {
        explore(std::array{&instance}, 1);
    }
    return *instance.component;
}

void CallGraph::explore(std::span<Instance* const> roots, unsigned jobs) {
    const Unrecorded unrecorded;
    const std::scoped_lock lock(mutex_);
    resolver_.receivers().flow(jobs);
    bind_reachable(roots, jobs);
    for (Instance* root : roots) {
        if (root->component == nullptr) {
            find_components(*root);
        }
    }
}

void CallGraph::bind_reachable(std::span<Instance* const> roots, unsigned jobs) {
    absl::flat_hash_set<Instance*> seen;
    std::vector<Instance*> wave;
    const auto arrive = [&](std::span<Instance* const> instances) {
        std::ranges::copy_if(instances, std::back_inserter(wave),
                             [&](Instance* each) { return each->component == nullptr && seen.insert(each).second; });
    };
    for (arrive(roots); !wave.empty();) {
        const std::vector<Instance*> present = std::exchange(wave, {});
        std::vector<Instance*> unbound;
        std::ranges::copy_if(present, std::back_inserter(unbound), [](Instance* each) { return !each->bound; });
        parallel_for(unbound.size(), jobs, [&](std::size_t i) { resolver_.bind(*unbound[i]); });
        for (const Instance* instance : present) {
            arrive(instance->binding.callees);
        }
    }
}

/// The path-based algorithm of Gabow.
void CallGraph::find_components(Instance& root) {
    absl::flat_hash_map<Instance*, std::size_t> positions;
    std::vector<Instance*> open;
    std::vector<std::size_t> starts;
    std::vector<Walk> walks;
    const auto enter = [&](Instance* instance) {
        starts.push_back(positions[instance] = open.size());
        open.push_back(instance);
        walks.push_back({instance});
    };
    for (enter(&root); !walks.empty();) {
        Instance* callee = walks.back().next_callee();
        if (callee == nullptr) {
            if (open[starts.back()] == walks.back().instance) {
                add_component(std::span(open).subspan(starts.back()));
                open.resize(starts.back());
                starts.pop_back();
            }
            walks.pop_back();
        } else if (callee->component == nullptr) {
            if (const auto found = positions.find(callee); found == positions.end()) {
                enter(callee);
            } else {
                starts.erase(std::ranges::upper_bound(starts, found->second), starts.end());
            }
        }
    }
}

void CallGraph::add_component(std::span<Instance* const> members) {
    Component& made = *components_.emplace_back(std::make_unique<Component>());
    made.members = members.size() == 1 ? std::vector{members.front()} : callees_first(members);
    made.size = members.size() <= limits_.small   ? Component::Size::small
                : members.size() <= limits_.large ? Component::Size::large
                                                  : Component::Size::huge;
    for (const Instance* member : members) {
        made.traits.join(member->binding.traits);
        for (const Instance* callee : member->binding.callees) {
            if (Component* other = callee->component) {
                made.below.push_back(other);
                made.traits.join(other->traits);
                made.height = std::max(made.height, other->height + 1);
            } else {
                made.recursive = true;
            }
        }
    }
    sort_unique(made.below);
    made.below.shrink_to_fit();
    for (Instance* member : members) {
        member->component = &made;
    }
}

void CallGraph::outdate(std::span<Instance* const> unbound) {
    for (const Instance* instance : unbound) {
        if (Component* component = instance->component) {
            component->outdated = true;
        }
    }
    for (const std::unique_ptr<Component>& component : components_) {
        component->outdated = component->outdated || std::ranges::any_of(component->below, &Component::outdated);
        if (!component->outdated) {
            continue;
        }
        for (Instance* member : component->members) {
            member->component = nullptr;
            for (const std::unique_ptr<Solution>& solution : member->solutions) {
                if (solution) {
                    std::ranges::move(std::exchange(solution->iterations, {}), std::back_inserter(solution->earlier));
                    solution->revisions = 0;
                }
            }
        }
    }
    std::erase_if(components_, [](const std::unique_ptr<Component>& component) { return component->outdated; });
}

} // namespace lens::alias
