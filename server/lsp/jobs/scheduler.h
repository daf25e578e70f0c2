// Lets workers read the state, and clears them out before it is written. For the loop thread alone.
#pragma once

#include "lsp/jobs/workers.h"
#include "lsp/rpc/inbox.h"
#include "lsp/state/state.h"

#include <atomic>
#include <functional>
#include <memory>
#include <vector>

namespace lens::lsp {

struct Job {
    /// What the work polls.
    std::shared_ptr<std::atomic<bool>> stop = std::make_shared<std::atomic<bool>>(false);
    /// A write lets it run until then.
    Clock::time_point shielded_until;
    std::atomic<bool> finished = false;
};

class Scheduler {
public:
    Scheduler(State& state, Inbox& inbox);
    ~Scheduler();
    Scheduler(const Scheduler&) = delete;
    Scheduler& operator=(const Scheduler&) = delete;

    /// Runs `work` on a worker, and wakes the loop when it ends in any way.
    void start(const std::shared_ptr<Job>& job, std::function<void()> work);
    /// Until the job has ended, or the time has come.
    void wait(const Job& job, Clock::time_point deadline);
    /// Cancels the jobs and returns when all have ended. The state may then be written until the next `start`.
    void stop();
    /// Makes the answers of the analysis exact again after an edit. That is a write, unless they are already.
    void catch_up();

private:
    State& state_;
    Inbox& inbox_;
    std::vector<std::shared_ptr<Job>> jobs_;
    Workers workers_;
};

} // namespace lens::lsp
