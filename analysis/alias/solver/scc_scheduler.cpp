#include "alias/solver/scc_scheduler.h"

#include "base/parallel.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <queue>

namespace lens::alias {
namespace {

/// `tops` and all below them that are not solved.
std::vector<Component*> unsolved_from(std::span<Component* const> tops, Mode mode) {
    std::vector<Component*> unsolved;
    absl::flat_hash_set<Component*> seen;
    const auto arrive = [&](Component* component) {
        if (!component->progress(mode).done && seen.insert(component).second) {
            unsolved.push_back(component);
        }
    };
    std::ranges::for_each(tops, arrive);
    for (std::size_t next = 0; next < unsolved.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
        std::ranges::for_each(unsolved[next]->below, arrive);
    }
    return unsolved;
}

/// One thread solves a whole component, so of those that are ready it takes the one with the longest way above it.
class SccScheduler {
public:
    /// `components` has callees first.
    explicit SccScheduler(std::span<Component* const> components) : tasks_(components.size()) {
        absl::flat_hash_map<const Component*, std::size_t> positions;
        positions.reserve(components.size());
        for (std::size_t i = 0; i < components.size(); ++i) {
            positions.emplace(components[i], i);
            for (const Component* lower : components[i]->below) {
                if (const auto found = positions.find(lower); found != positions.end()) {
                    tasks_[found->second].above.push_back(i);
                    ++tasks_[i].awaited;
                }
            }
        }
        for (std::size_t i = components.size(); i-- > 0;) {
            Task& task = tasks_[i];
            for (const std::size_t upper : task.above) {
                task.way = std::max(task.way, tasks_[upper].way);
            }
            task.way += components[i]->members.size();
            if (task.awaited == 0) {
                ready_.emplace(task.way, i);
            }
        }
    }

    /// Waits for a component that is ready, and gives `work` its position. Does nothing once any work has thrown.
    void do_next(const std::function<void(std::size_t)>& work) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return !ready_.empty() || failed_; });
        if (failed_) {
            return;
        }
        const std::size_t next = ready_.top().second;
        ready_.pop();
        lock.unlock();
        try {
            work(next);
        } catch (...) {
            lock.lock();
            failed_ = true;
            changed_.notify_all();
            throw;
        }
        lock.lock();
        for (const std::size_t upper : tasks_[next].above) {
            if (--tasks_[upper].awaited == 0) {
                ready_.emplace(tasks_[upper].way, upper);
                changed_.notify_one();
            }
        }
    }

private:
    struct Task {
        std::vector<std::size_t> above;
        std::size_t awaited = 0;
        std::size_t way = 0; ///< In routines, its own included.
    };

    std::vector<Task> tasks_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::priority_queue<std::pair<std::size_t, std::size_t>> ready_;
    bool failed_ = false;
};

} // namespace

void solve_in_order(std::span<Component* const> tops, Mode mode, unsigned jobs,
                    const std::function<void(Component&)>& solve) {
    std::vector<Component*> unsolved = unsolved_from(tops, mode);
    std::ranges::stable_sort(unsolved, [](const Component* a, const Component* b) { return a->height < b->height; });
    SccScheduler scheduler(unsolved);
    const std::function<void(std::size_t)> solve_at = [&](std::size_t position) { solve(*unsolved[position]); };
    parallel_for(unsolved.size(), jobs, [&](std::size_t /*turn*/) { scheduler.do_next(solve_at); });
}

} // namespace lens::alias
