// A value that is made by the first thread to ask for it. Once it exists, reading it takes no lock.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <utility>

namespace lens {

template <typename Value> class Lazy {
public:
    /// If `make` throws, as it does when cancelled, the next caller starts again. It must not ask for this value.
    template <typename Make> const Value& get(const Make& make) const {
        if (const Value* ready = peek()) {
            return *ready;
        }
        const std::scoped_lock lock(mutex_);
        if (!value_) {
            value_ = std::make_unique<Value>(make());
            ready_.store(value_.get(), std::memory_order_release);
        }
        return *value_;
    }

    /// Null if nobody has asked yet.
    [[nodiscard]] const Value* peek() const { return ready_.load(std::memory_order_acquire); }

    /// Only while nobody reads, like `reset`. A value that exists keeps its address.
    void set(Value value) {
        if (value_) {
            *value_ = std::move(value);
        } else {
            value_ = std::make_unique<Value>(std::move(value));
        }
        ready_ = value_.get();
    }

    void reset() {
        ready_ = nullptr;
        value_.reset();
    }

private:
    mutable std::atomic<const Value*> ready_ = nullptr;
    mutable std::unique_ptr<Value> value_;
    mutable std::mutex mutex_;
};

} // namespace lens
