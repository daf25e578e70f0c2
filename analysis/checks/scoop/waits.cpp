#include "checks/scoop/waits.h"

#include "base/cancellation.h"

#include <algorithm>
#include <map>
#include <set>

namespace lens::checks::scoop {
namespace {

/// The search for one cycle gives up after trying this many edges, or at this length.
constexpr std::size_t most_tries = 20'000;
constexpr std::size_t longest_cycle = 512;
/// The same for all the searches in one graph.
constexpr std::size_t most_tries_in_all = 2'000'000;

class Graph {
public:
    Graph(std::span<const Wait> waits, std::span<const Task> tasks) : tasks_(tasks) {
        for (const Wait& wait : waits) {
            for (const Held& held : wait.held) {
                if (held.resource != wait.wanted &&
                    (wait.blocks || held.resource.kind == Resource::Kind::reservation)) {
                    edges_.push_back({&wait, &held});
                    holders_[held.resource].push_back(edges_.back());
                    waiters_[wait.wanted].push_back(held.resource);
                }
            }
        }
    }

    [[nodiscard]] std::span<const WaitForEdge> edges() const { return edges_; }

    /// Empty if there is none.
    Cycle cycle_from(WaitForEdge first) {
        last_try_ = std::min(tries_ + most_tries, most_tries_in_all);
        Cycle cycle{first};
        return close(cycle, distances_to(first.held->resource)) ? cycle : Cycle();
    }

private:
    using Distances = std::map<Resource, std::size_t>;

    const Distances& distances_to(Resource goal) {
        const auto [found, added] = distances_.try_emplace(goal, Distances{{goal, 0}});
        std::vector<Resource> order(added ? 1 : 0, goal);
        for (std::size_t next = 0; next < order.size(); ++next) {
            const std::size_t distance = found->second[order[next]] + 1;
            for (const Resource before : waiters_[order[next]]) {
                if (found->second.try_emplace(before, distance).second) {
                    order.push_back(before);
                }
            }
        }
        return found->second;
    }

    /// Whether what `task` does at `time` comes before `later` in every run.
    [[nodiscard]] bool leads_to(TaskId task, Time time, const Wait& later) const {
        TaskId heir = later.task;
        Time start = later.first;
        while (heir != task && heir != 0) {
            start = tasks_[heir].started;
            heir = tasks_[heir].parent;
        }
        return heir == task && time < start;
    }

    [[nodiscard]] bool is_over_before(const Wait& earlier, const Wait& later) const {
        TaskId task = earlier.task;
        std::optional<Time> time = earlier.last;
        while (time && !leads_to(task, *time, later)) {
            time = tasks_[task].joined;
            task = tasks_[task].parent;
        }
        return time.has_value();
    }

    [[nodiscard]] bool can_coexist(WaitForEdge a, WaitForEdge b) const {
        if (is_over_before(*a.wait, *b.wait) || is_over_before(*b.wait, *a.wait)) {
            return false;
        }
        const auto holds = [](WaitForEdge edge, const Held& one) { return one.sure || &one == edge.held; };
        return std::ranges::none_of(a.wait->held, [&](const Held& x) {
            return holds(a, x) && std::ranges::any_of(b.wait->held, [&](const Held& y) {
                       return holds(b, y) && x.resource == y.resource;
                   });
        });
    }

    /// Depth first, nearest to the goal first.
    bool close(Cycle& cycle, const Distances& distances) {
        const Resource wanted = cycle.back().wait->wanted;
        if (wanted == cycle.front().held->resource) {
            return true;
        }
        if (!distances.contains(wanted) || cycle.size() >= longest_cycle || tries_ > last_try_) {
            return false;
        }
        std::vector<WaitForEdge> next = holders_[wanted];
        tries_ += next.size();
        std::erase_if(next, [&](WaitForEdge edge) { return !distances.contains(edge.wait->wanted); });
        std::ranges::stable_sort(next, {}, [&](WaitForEdge edge) { return distances.at(edge.wait->wanted); });
        for (const WaitForEdge edge : next) {
            if (std::ranges::all_of(cycle, [&](WaitForEdge other) { return can_coexist(edge, other); })) {
                cycle.push_back(edge);
                if (close(cycle, distances)) {
                    return true;
                }
                cycle.pop_back();
            }
        }
        return false;
    }

    std::span<const Task> tasks_;
    std::vector<WaitForEdge> edges_;
    std::map<Resource, std::vector<WaitForEdge>> holders_;
    std::map<Resource, std::vector<Resource>> waiters_;
    std::map<Resource, Distances> distances_;
    std::size_t tries_ = 0;
    std::size_t last_try_ = 0;
};

} // namespace

std::vector<Cycle> cycles_in(std::span<const Wait> waits, std::span<const Task> tasks) {
    Graph graph(waits, tasks);
    std::set<Site> reported;
    std::vector<Cycle> cycles;
    for (const WaitForEdge edge : graph.edges()) {
        poll_cancellation();
        if (reported.contains(edge.held->asking)) {
            continue;
        }
        if (Cycle cycle = graph.cycle_from(edge); !cycle.empty()) {
            reported.insert(edge.held->asking);
            cycles.push_back(std::move(cycle));
        }
    }
    return cycles;
}

} // namespace lens::checks::scoop
