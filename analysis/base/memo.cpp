#include "base/memo.h"

#include <system_error>
#include <vector>

namespace lens {
namespace {

/// Fewer take under a millisecond to free.
constexpr std::size_t many_values = 500;

} // namespace

const void* Memo::find(const Key& key) {
    return values_.find(key, [](const auto& value) { return value.get(); }).value_or(nullptr);
}

const void* Memo::keep(const Key& key, std::shared_ptr<const void> value) {
    return values_.settle(key, [&] { return std::move(value); }).get();
}

const void* Memo::keep(const Key& key, Lasting made) {
    const void* kept = keep(key, made.value);
    if (made.dependency_set) {
        const std::scoped_lock lock(mutex_);
        std::swap(lasting_[key], made);
    }
    return kept;
}

const void* Memo::revive(const Key& key, const void* text) {
    std::unique_lock lock(mutex_);
    const auto found = lasting_.find(key);
    if (found == lasting_.end() || found->second.text != text || !validator_) {
        return nullptr;
    }
    const Lasting earlier = found->second;
    lock.unlock();
    return validator_->holds(earlier.dependency_set) ? keep(key, earlier.value) : nullptr;
}

void Memo::note_edit(std::uint32_t unit) {
    edited_.insert(unit);
    outdate();
}

void Memo::clear() {
    lasting_.clear();
    edited_.clear();
    outdate();
}

void Memo::outdate() {
    validator_ = std::make_unique<Validator>(
        sources_, Edits{.in_unit = [this](std::uint32_t unit) { return edited_.contains(unit); }});
    const auto garbage = std::make_shared<std::vector<decltype(values_)::Table>>(values_.clear());
    std::size_t count = 0;
    for (const auto& table : *garbage) {
        count += table.size();
    }
    if (count >= many_values) {
        try {
            freeing_.emplace([garbage] { garbage->clear(); });
        } catch (const std::system_error&) { // NOLINT(bugprone-empty-catch): this thread frees them
        }
    }
}

} // namespace lens
