// One copy of each summary that is in use. In a large system, half of them equal another. Safe on any thread.
#pragma once

#include "alias/summary/summary.h"

#include <mutex>

namespace lens::alias {

class SummaryPool {
public:
    /// An equal one if there is one, else `summary` itself.
    std::shared_ptr<const Summary> shared(std::shared_ptr<const Summary> summary);

private:
    std::mutex mutex_;
    absl::flat_hash_map<Fingerprint, std::weak_ptr<const Summary>> known_;
    std::size_t size_when_swept_ = 0;
};

} // namespace lens::alias
