// Answers that are kept while the program stays as it is, or as long as all that they rest on does. Any number of
// threads may ask. Two may work out the same answer; the first one stays.
#pragma once

#include "base/dependency.h"
#include "base/hash.h"
#include "base/sharded_map.h"
#include "base/thread.h"
#include "base/validator.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <memory>
#include <mutex>
#include <optional>
#include <utility>

namespace lens {

class Memo {
public:
    explicit Memo(const Sources& sources) : sources_(sources) {}

    /// What `make` gave for `key`. Each place that calls this has its own keys, since each lambda has its own type.
    template <typename Make> const auto& remembered(Fingerprint key, const Make& make) {
        using Value = Traced<decltype(make())>;
        const Key full = key_for<Make>(key);
        const void* known = find(full);
        known = known != nullptr ? known : keep(full, std::make_shared<Value>(Value::made_by(make)));
        return static_cast<const Value*>(known)->use();
    }

    /// The same for a dear answer, which outlasts edits of bodies if it was made under a `Recording`. Dependencies are
    /// blind to layout, so it may hold no position or syntax node, except in a `text` that it keeps alive.
    template <typename Make> const auto& lasting(Fingerprint key, const Make& make, const void* text = nullptr) {
        using Value = Traced<decltype(make())>;
        const Key full = key_for<Make>(key);
        const void* known = find(full);
        known = known != nullptr ? known : revive(full, text);
        if (known == nullptr) {
            const auto made = std::make_shared<const Value>(Value::made_by(make));
            known = keep(full, {.value = made, .dependency_set = made->dependency_set(), .text = text});
        }
        return static_cast<const Value*>(known)->use();
    }

    // These are for the single writer. They return at once: many values are freed on another thread.

    /// Call for each unit whose bodies have changed.
    void note_edit(std::uint32_t unit);
    /// Call when other answers may have changed because of such edits.
    void outdate();
    /// Call after any other change.
    void clear();

private:
    using Key = std::pair<const void*, Fingerprint>;

    struct Lasting {
        std::shared_ptr<const void> value;
        std::shared_ptr<const DependencySet> dependency_set;
        const void* text = nullptr;
    };

    template <typename Make> static Key key_for(Fingerprint key) {
        static char question = 0;
        return {&question, key};
    }

    const void* find(const Key& key);
    const void* revive(const Key& key, const void* text);
    const void* keep(const Key& key, std::shared_ptr<const void> value);
    const void* keep(const Key& key, Lasting made);

    const Sources& sources_;
    ShardedMap<Key, std::shared_ptr<const void>> values_; ///< Those that are known to hold.
    std::mutex mutex_;
    absl::flat_hash_map<Key, Lasting> lasting_;
    absl::flat_hash_set<std::uint32_t> edited_;
    std::unique_ptr<Validator> validator_; ///< Null until something is outdated.
    std::optional<Thread> freeing_;
};

} // namespace lens
