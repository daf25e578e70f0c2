// How other threads hand work to the loop thread. Events run in the order in which they were posted.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>

namespace lens::lsp {

using Clock = std::chrono::steady_clock;

class Inbox {
public:
    using Event = std::function<void()>;

    void post(Event event);
    /// Makes the loop take another turn.
    void wake();

    // For the loop thread.

    /// Whether `time` has come. If not, the next wait ends by then.
    bool is_due(Clock::time_point time);
    /// Waits for an event or for a time that was not due, and then runs events until none is left.
    void run_events();

private:
    std::mutex mutex_;
    std::condition_variable posted_;
    std::deque<Event> events_;

    bool woken_ = false;
    std::optional<Clock::time_point> alarm_;
};

} // namespace lens::lsp
