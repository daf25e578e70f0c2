#include "lsp/jobs/workers.h"

#include <system_error>
#include <utility>

namespace lens::lsp {

Workers::Workers(std::size_t max_threads) : max_threads_(max_threads) {
    threads_.emplace_back([this] { serve(); });
}

Workers::~Workers() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    queued_.notify_all();
    threads_.clear();
}

void Workers::start(std::function<void()> job) {
    std::unique_lock lock(mutex_);
    jobs_.push_back(std::move(job));
    const bool all_busy = ++unfinished_ > threads_.size();
    lock.unlock();
    queued_.notify_one();
    if (all_busy && threads_.size() < max_threads_) {
        try {
            threads_.emplace_back([this] { serve(); });
        } catch (const std::system_error&) {
            max_threads_ = threads_.size();
        }
    }
}

void Workers::wait() {
    std::unique_lock lock(mutex_);
    ended_.wait(lock, [&] { return unfinished_ == 0; });
}

bool Workers::wait_until(Clock::time_point deadline, const std::atomic<bool>& done) {
    std::unique_lock lock(mutex_);
    return ended_.wait_until(lock, deadline, [&] { return done.load(); });
}

void Workers::serve() {
    std::unique_lock lock(mutex_);
    while (true) {
        queued_.wait(lock, [&] { return closing_ || !jobs_.empty(); });
        if (jobs_.empty()) {
            return;
        }
        std::function<void()> job = std::move(jobs_.front());
        jobs_.pop_front();
        lock.unlock();
        std::exchange(job, nullptr)();
        lock.lock();
        --unfinished_;
        ended_.notify_all();
    }
}

} // namespace lens::lsp
