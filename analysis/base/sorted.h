// Vectors as sets.
#pragma once

#include <algorithm>

namespace lens {

template <typename Items> void sort_unique(Items& items) {
    std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

} // namespace lens
