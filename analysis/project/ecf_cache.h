// ECFs and what they refer to, each read once however many projects use it. For one thread at a time.
#pragma once

#include "project/disk.h"
#include "project/ecf.h"
#include "project/installations.h"
#include "project/iron.h"
#include "project/patterns.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lens::project {

class EcfCache {
public:
    /// `disk` must outlive the cache, which does not notice changes to it.
    explicit EcfCache(const Disk& disk) : disk_(&disk), iron_(disk) {}

    [[nodiscard]] const Disk& disk() const { return *disk_; }
    /// Valid as long as the cache. A file that cannot be read gives an ECF with a `failure`.
    const Ecf& read(const std::string& path);
    Patterns& patterns() { return patterns_; }
    IronPackages& iron() { return iron_; }
    const std::vector<Installation>& installations();

private:
    const Disk* disk_;
    std::map<std::string, Ecf> ecfs_;
    Patterns patterns_;
    IronPackages iron_;
    std::optional<std::vector<Installation>> installations_;
};

} // namespace lens::project
