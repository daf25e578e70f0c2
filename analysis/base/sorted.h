// Vectors as sets.
#pragma once

#include <algorithm>

namespace lens {

template <typename Items> void sort_unique(Items& items) {
    std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// Keeps the order of arrival. For short lists.
template <typename Items> void add_once(Items& items, typename Items::value_type item) {
    if (std::ranges::find(items, item) == items.end()) {
        items.push_back(std::move(item));
    }
}

} // namespace lens
