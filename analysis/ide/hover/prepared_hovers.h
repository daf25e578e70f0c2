// The insights for the names in one class file, worked out before anyone asks. After an edit, those of a feature are
// kept if its text is the same and all that they rest on still holds. They never alter an answer.
//
// One thread at a time may prepare, while any number look up.
#pragma once

#include "base/dependency.h"
#include "ide/hover/insight.h"

#include <functional>
#include <map>
#include <memory>
#include <mutex>

namespace lens::ide {

class PreparedHovers {
public:
    /// Goes through the features, each time taking the one nearest to the line `focus()`, which counts from 0. An
    /// outdated one is left as it is if it lies far from there. What is done stays if the rest is cancelled. Returns
    /// how many features it analysed.
    std::size_t prepare(const Project& project, const std::string& path, const std::function<std::uint32_t()>& focus);

    /// What `HoverDepth::full` gives for the hover that has this range, if that is prepared for the present revision.
    [[nodiscard]] std::optional<Insight> find(const Project& project, const Location& hovered) const;

    /// The insights of one feature.
    struct Batch;

private:
    struct Entry {
        std::shared_ptr<const Batch> batch; ///< Null once it is outdated.
        std::uint64_t revision = 0;         ///< The last one in which it was known to hold.
    };

    [[nodiscard]] std::optional<Entry> entry_of(Fingerprint key) const;

    mutable std::mutex mutex_;
    std::map<Fingerprint, Entry> entries_;
};

} // namespace lens::ide
