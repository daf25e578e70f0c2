#include "project/ecf_cache.h"

#include "base/cancellation.h"
#include "project/disk.h"
#include "project/ecf.h"
#include "text/encoding.h"

#include <string>
#include <utility>

namespace lens::project {

const Ecf& EcfCache::read(const std::string& path) {
    auto found = ecfs_.find(path);
    if (found == ecfs_.end()) {
        poll_cancellation();
        FileContents contents = disk_->read(path, text::max_file_size);
        Ecf ecf =
            contents.error.empty() ? parse_ecf(path, std::move(contents.bytes)) : unreadable_ecf(path, contents.error);
        found = ecfs_.emplace(path, std::move(ecf)).first;
    }
    return found->second;
}

const std::vector<Installation>& EcfCache::installations() {
    if (!installations_) {
        installations_ = find_installations(*disk_);
    }
    return *installations_;
}

} // namespace lens::project
