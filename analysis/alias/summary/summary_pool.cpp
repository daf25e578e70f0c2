#include "alias/summary/summary_pool.h"

namespace lens::alias {

std::shared_ptr<const Summary> SummaryPool::shared(std::shared_ptr<const Summary> summary) {
    const std::scoped_lock lock(mutex_);
    std::weak_ptr<const Summary>& entry = known_[summary->fingerprint];
    if (std::shared_ptr<const Summary> equal = entry.lock()) {
        return equal;
    }
    entry = summary;
    if (known_.size() > size_when_swept_ + (size_when_swept_ / 4)) {
        absl::erase_if(known_, [](const auto& each) { return each.second.expired(); });
        size_when_swept_ = known_.size();
    }
    return summary;
}

} // namespace lens::alias
