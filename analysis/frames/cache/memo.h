// Answers that are kept until the program changes. Two threads may work out the same answer; the first one stays.
#pragma once

#include "alias/paths/routine.h"
#include "base/dependency.h"
#include "base/hash.h"
#include "base/sharded_map.h"
#include "base/thread.h"

#include <memory>
#include <optional>
#include <utility>

namespace lens::frames {

class Memo {
public:
    /// What `make` gave for `key`. Each place that calls this has its own keys, since each lambda has its own type.
    template <typename Make> const auto& remembered(Fingerprint key, const Make& make) {
        using Value = Traced<decltype(make())>;
        static char question = 0;
        const Key full(&question, key);
        const void* known = find(full);
        known = known != nullptr ? known : keep(full, std::make_shared<Value>(Value::made_by(make)));
        return static_cast<const Value*>(known)->use();
    }

    /// Returns at once: many values are freed on another thread.
    void clear();

private:
    using Key = std::pair<const void*, Fingerprint>;

    const void* find(const Key& key);
    const void* keep(const Key& key, std::shared_ptr<const void> value);

    ShardedMap<Key, std::shared_ptr<const void>> values_;
    std::optional<Thread> freeing_;
};

Fingerprint key_of(const alias::Routine& routine);

} // namespace lens::frames
