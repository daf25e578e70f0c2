#include "lsp/rpc/inbox.h"

#include <algorithm>
#include <utility>

namespace lens::lsp {

void Inbox::post(Event event) {
    {
        const std::lock_guard lock(mutex_);
        events_.push_back(std::move(event));
    }
    posted_.notify_one();
}

void Inbox::wake() {
    {
        const std::lock_guard lock(mutex_);
        woken_ = true;
    }
    posted_.notify_one();
}

bool Inbox::is_due(Clock::time_point time) {
    if (Clock::now() >= time) {
        return true;
    }
    alarm_ = std::min(alarm_.value_or(time), time);
    return false;
}

void Inbox::run_events() {
    const auto has_event = [&] { return woken_ || !events_.empty(); };
    std::unique_lock lock(mutex_);
    if (const auto alarm = std::exchange(alarm_, std::nullopt)) {
        posted_.wait_until(lock, *alarm, has_event);
    } else {
        posted_.wait(lock, has_event);
    }
    while (!events_.empty()) {
        const Event event = std::move(events_.front());
        events_.pop_front();
        lock.unlock();
        event();
        lock.lock();
    }
    woken_ = false;
}

} // namespace lens::lsp
