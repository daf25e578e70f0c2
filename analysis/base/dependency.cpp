#include "base/dependency.h"

#include "base/sorted.h"

#include <algorithm>
#include <array>
#include <exception>
#include <unordered_set>
#include <utility>

namespace lens {
namespace {

thread_local DependencySet* present = nullptr;

/// By the numbers of the kinds. Each cost has a range of them, and zero is left for anything.
constexpr std::size_t kinds_per_cost = 64;
constinit std::array<DependencyKind::Holds, 256> kinds{};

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

DependencyKind::DependencyKind(Cost cost, Holds holds) noexcept
    : number_(static_cast<std::uint8_t>((static_cast<std::size_t>(cost) * kinds_per_cost) + 1)) {
    while (kinds[number_] != nullptr) {
        if (++number_ % kinds_per_cost == 0) {
            std::terminate();
        }
    }
    kinds[number_] = holds;
}

bool DependencyKind::is_local() const {
    return !is_anything() && number_ < kinds_per_cost;
}

bool DependencyKind::holds(const Sources& now, const Dependency& dependency) const {
    return !is_anything() && kinds[number_](now, dependency);
}

Recording::Recording() : outer_(std::exchange(present, &noted_)) {}

Recording::~Recording() {
    present = outer_;
    if (!taken_) {
        note(Dependency());
    }
}

bool Recording::is_on() {
    return present != nullptr;
}

std::shared_ptr<const DependencySet> Recording::take() {
    taken_ = true;
    sort_unique(noted_.dependencies);
    sort_unique(noted_.parts);
    noted_.dependencies.shrink_to_fit();
    noted_.parts.shrink_to_fit();
    return std::make_shared<const DependencySet>(std::exchange(noted_, {}));
}

Unrecorded::Unrecorded() : outer_(std::exchange(present, nullptr)) {}

Unrecorded::~Unrecorded() {
    present = outer_;
}

void note(const Dependency& dependency) {
    if (present != nullptr) {
        add(present->dependencies, dependency);
    }
}

void note(const std::shared_ptr<const DependencySet>& part) {
    if (!part) {
        note(Dependency());
    } else if (present != nullptr) {
        add(present->parts, part);
    }
}

std::vector<Dependency> all_dependencies(const DependencySet& dependency_set) {
    std::vector<Dependency> all;
    std::unordered_set<const DependencySet*> seen;
    for (std::vector<const DependencySet*> left{&dependency_set}; !left.empty();) {
        const DependencySet& next = *left.back();
        left.pop_back();
        all.insert(all.end(), next.dependencies.begin(), next.dependencies.end());
        for (const std::shared_ptr<const DependencySet>& part : next.parts) {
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
