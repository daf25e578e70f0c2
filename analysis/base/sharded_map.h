// A map that many threads fill at once. It is cut into shards, each with its own lock, so that they seldom wait.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstddef>
#include <functional>
#include <limits>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace lens {

/// Values are handed out by copy, so they are small, or else only what `part` takes of them is.
template <typename Key, typename Value> class ShardedMap {
public:
    using Table = absl::flat_hash_map<Key, Value>;

    template <typename Part = std::identity> [[nodiscard]] auto find(const Key& key, const Part& part = {}) const {
        const std::size_t hash = absl::Hash<Key>()(key);
        const Shard& shard = shards_[shard_of(hash)];
        const std::scoped_lock lock(shard.mutex);
        const auto found = shard.values.find(key, hash);
        return found == shard.values.end() ? std::nullopt : std::optional(part(found->second));
    }

    /// What the key has; if it has nothing, it gets what `make` returns. That runs under the lock of the shard.
    template <typename Make> Value settle(const Key& key, const Make& make) {
        Shard& shard = shards_[shard_of(absl::Hash<Key>()(key))];
        const std::scoped_lock lock(shard.mutex);
        const auto [found, is_new] = shard.values.try_emplace(key);
        if (is_new) {
            found->second = make();
        }
        return found->second;
    }

    /// Only while nobody else uses the map. Returns what it held, for a caller who would free that later.
    std::vector<Table> clear() {
        std::vector<Table> held;
        held.reserve(shards_.size());
        for (Shard& shard : shards_) {
            held.push_back(std::exchange(shard.values, {}));
        }
        return held;
    }

private:
    static constexpr unsigned shard_bits = 5;
    static constexpr std::size_t cache_line = 64;

    struct alignas(cache_line) Shard {
        mutable std::mutex mutex;
        Table values;
    };

    /// By the high bits, which a shard's own table does not use.
    static std::size_t shard_of(std::size_t hash) {
        return hash >> (std::numeric_limits<std::size_t>::digits - shard_bits);
    }

    std::array<Shard, std::size_t{1} << shard_bits> shards_;
};

} // namespace lens
