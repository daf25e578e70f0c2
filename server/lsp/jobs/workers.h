// The threads that read the workspace. A thread is added whenever a job finds none free, up to a limit; so the loop
// thread, which starts fewer background jobs than that, can always have a request started at once.
#pragma once

#include "base/thread.h"
#include "lsp/rpc/inbox.h"

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <mutex>
#include <vector>

namespace lens::lsp {

class Workers {
public:
    explicit Workers(std::size_t max_threads);
    /// Runs the jobs that are left.
    ~Workers();
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;

    /// `job` must not throw.
    void start(std::function<void()> job);
    /// Waits until no job runs or is queued. All that the jobs did is then visible to the caller.
    void wait();
    /// Until a job has set `done`. False if the time ran out.
    bool wait_until(Clock::time_point deadline, const std::atomic<bool>& done);

private:
    void serve();

    std::size_t max_threads_;
    std::mutex mutex_;
    std::condition_variable queued_;
    std::condition_variable ended_;
    std::deque<std::function<void()>> jobs_;
    std::size_t unfinished_ = 0;
    bool closing_ = false;
    std::vector<Thread> threads_;
};

} // namespace lens::lsp
