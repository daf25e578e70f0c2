#include "base/dependency.h"

#include "base/sorted.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace lens {
namespace {

thread_local Provenance* present = nullptr;

/// The same few things are read again and again, so the repeats go before the list may grow.
template <typename Item> void add(std::vector<Item>& items, const Item& item) {
    constexpr std::size_t short_list = 64;
    if (!items.empty() && items.back() == item) {
        return;
    }
    if (items.size() == items.capacity() && items.size() >= short_list) {
        sort_unique(items);
        items.reserve(2 * items.size());
    }
    items.push_back(item);
}

} // namespace

Recording::Recording() : outer_(std::exchange(present, &noted_)) {}

Recording::~Recording() {
    present = outer_;
    if (!taken_) {
        note(Reading());
    }
}

bool Recording::is_on() {
    return present != nullptr;
}

std::shared_ptr<const Provenance> Recording::take() {
    taken_ = true;
    sort_unique(noted_.readings);
    sort_unique(noted_.parts);
    noted_.readings.shrink_to_fit();
    noted_.parts.shrink_to_fit();
    return std::make_shared<const Provenance>(std::exchange(noted_, {}));
}

Unrecorded::Unrecorded() : outer_(std::exchange(present, nullptr)) {}

Unrecorded::~Unrecorded() {
    present = outer_;
}

void note(const Reading& reading) {
    if (present != nullptr) {
        add(present->readings, reading);
    }
}

void note(const std::shared_ptr<const Provenance>& part) {
    if (!part) {
        note(Reading());
    } else if (present != nullptr) {
        add(present->parts, part);
    }
}

std::vector<Reading> all_readings(const Provenance& provenance) {
    std::vector<Reading> all;
    std::unordered_set<const Provenance*> seen;
    for (std::vector<const Provenance*> left{&provenance}; !left.empty();) {
        const Provenance& next = *left.back();
        left.pop_back();
        all.insert(all.end(), next.readings.begin(), next.readings.end());
        for (const std::shared_ptr<const Provenance>& part : next.parts) {
            if (seen.insert(part.get()).second) {
                left.push_back(part.get());
            }
        }
    }
    sort_unique(all);
    all.shrink_to_fit();
    return all;
}

} // namespace lens
