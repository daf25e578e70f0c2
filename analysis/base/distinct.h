// A list that takes each item once, in the order of arrival. Most are short, and those need no table.
#pragma once

#include <absl/container/flat_hash_set.h>
#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <cstddef>
#include <span>

namespace lens {

template <typename Item> class Distinct {
public:
    bool add(Item item) {
        constexpr std::size_t longest_scan = 16;
        if (items_.size() == longest_scan && table_.empty()) {
            table_.insert(items_.begin(), items_.end());
        }
        const bool is_new =
            table_.empty() ? std::ranges::find(items_, item) == items_.end() : table_.insert(item).second;
        if (is_new) {
            items_.push_back(item);
        }
        return is_new;
    }

    [[nodiscard]] std::span<const Item> items() const { return items_; }

private:
    absl::InlinedVector<Item, 32> items_;
    absl::flat_hash_set<Item> table_;
};

} // namespace lens
