#include "lsp/jobs/scheduler.h"

#include "base/cancellation.h"
#include "base/dependency.h"
#include "lsp/rpc/log.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lens::lsp {
namespace {

/// Beyond one for each core, which is all that the background takes.
constexpr std::size_t request_threads = 8;

} // namespace

Scheduler::Scheduler(State& state, Inbox& inbox)
    : state_(state), inbox_(inbox), workers_(state.jobs + request_threads) {}

Scheduler::~Scheduler() {
    for (const std::shared_ptr<Job>& job : jobs_) {
        *job->stop = true;
    }
}

void Scheduler::start(const std::shared_ptr<Job>& job, std::function<void()> work) {
    if (jobs_.size() == jobs_.capacity()) {
        std::erase_if(jobs_, [](const std::shared_ptr<Job>& each) { return each->finished.load(); });
    }
    jobs_.push_back(job);
    workers_.start([&inbox = inbox_, job, work = std::move(work)] {
        try {
            const CancellationScope scope(job->stop.get());
            // What any job leaves in a cache may serve a check, which must know what that rests on.
            const Recording recording;
            poll_cancellation();
            work();
        } catch (const Cancelled&) { // NOLINT(bugprone-empty-catch): whoever started it sees that it has no result.
        } catch (const std::exception& error) {
            log(Level::error, fmt::format("A job failed: {}", error.what()));
        }
        job->finished = true;
        inbox.wake();
    });
}

void Scheduler::wait(const Job& job, Clock::time_point deadline) {
    workers_.wait_until(deadline, job.finished);
}

void Scheduler::stop() {
    std::ranges::sort(jobs_, {}, &Job::shielded_until);
    for (const std::shared_ptr<Job>& job : jobs_) {
        if (!job->finished &&
            (Clock::now() >= job->shielded_until || !workers_.wait_until(job->shielded_until, job->finished))) {
            *job->stop = true;
        }
    }
    workers_.wait();
    jobs_.clear();
    ++state_.generation;
    state_.return_routine_cache({});
}

void Scheduler::catch_up() {
    if (state_.workspace.is_behind()) {
        stop();
        state_.workspace.catch_up();
    }
}

} // namespace lens::lsp
