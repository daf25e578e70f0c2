// Storage for values that others point to: they never move, even when the pool does.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace lens {

template <typename Value> class Pool {
public:
    Value& add(Value value) { return room_for(1).emplace_back(std::move(value)); }

    std::span<const Value> add_all(std::span<const Value> values) {
        if (values.empty()) {
            return {};
        }
        std::vector<Value>& block = room_for(values.size());
        block.insert(block.end(), values.begin(), values.end());
        return std::span<const Value>(block).last(values.size());
    }

private:
    std::vector<Value>& room_for(std::size_t count) {
        if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < count) {
            const std::size_t capacity = std::max(count, 4 * (blocks_.size() + 1));
            blocks_.emplace_back().reserve(capacity);
        }
        return blocks_.back();
    }

    std::vector<std::vector<Value>> blocks_;
};

} // namespace lens
