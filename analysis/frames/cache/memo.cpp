#include "frames/cache/memo.h"

#include <system_error>
#include <vector>

namespace lens::frames {
namespace {

/// Fewer take under a millisecond to free.
constexpr std::size_t many_values = 500;

} // namespace

const void* Memo::find(const Key& key) {
    Shard& shard = shards_.at(key.second % shards_.size());
    const std::scoped_lock lock(shard.mutex);
    const auto found = shard.values.find(key);
    return found == shard.values.end() ? nullptr : found->second.get();
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved into the map
const void* Memo::keep(const Key& key, std::shared_ptr<const void> value) {
    Shard& shard = shards_.at(key.second % shards_.size());
    const std::scoped_lock lock(shard.mutex);
    return shard.values.try_emplace(key, std::move(value)).first->second.get();
}

void Memo::clear() {
    const auto garbage = std::make_shared<std::vector<Values>>();
    std::size_t count = 0;
    for (Shard& shard : shards_) {
        count += garbage->emplace_back(std::exchange(shard.values, {})).size();
    }
    if (count >= many_values) {
        try {
            freeing_.emplace([garbage] { garbage->clear(); });
        } catch (const std::system_error&) { // NOLINT(bugprone-empty-catch): this thread frees them
        }
    }
}

Fingerprint key_of(const alias::Routine& routine) {
    return key_from(routine.feature, routine.cls, routine.scope, routine.part);
}

} // namespace lens::frames
