#include "workspace/files.h"

#include "base/parallel.h"
#include "project/disk.h"
#include "project/kernel.h"
#include "project/kernel_files.h"
#include "project/path.h"
#include "text/encoding.h"
#include "workspace/source_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace lens::workspace {
namespace {

/// They never change, so the whole process shares them. Null for any other path.
std::shared_ptr<const SourceFile> embedded_file(const std::string& path) {
    static const auto files = [] {
        std::map<std::string, std::shared_ptr<const SourceFile>> all;
        for (const project::KernelFile& file : project::kernel_files()) {
            const std::string full = std::string(project::kernel_folder).append(file.path);
            all[full] = std::make_shared<const SourceFile>(full, text::Decoded{.text = std::string(file.text)});
        }
        return all;
    }();
    const auto found = files.find(path);
    return found == files.end() ? nullptr : found->second;
}

std::size_t cost_of(const SourceFile& file) {
    return file.path().size() + file.size();
}

text::Decoded unreadable(const project::FileContents& contents) {
    return {.failure = fmt::format("The file cannot be read: {}.", contents.error)};
}

} // namespace

std::shared_ptr<const SourceFile> Files::read(const std::string& path) const {
    project::FileContents contents = disk_.read(path, text::max_file_size);
    return std::make_shared<const SourceFile>(path, contents.error.empty() ? text::decode(std::move(contents.bytes))
                                                                           : unreadable(contents));
}

std::shared_ptr<const SourceFile> Files::get(const std::string& path) const {
    if (auto embedded = path.starts_with(project::kernel_folder) ? embedded_file(path) : nullptr) {
        return embedded;
    }
    if (const auto document = documents_.find(path); document != documents_.end()) {
        return document->second.file;
    }
    std::unique_lock lock(mutex_);
    auto kept = kept_.find(path);
    if (kept == kept_.end()) {
        lock.unlock();
        auto file = read(path);
        lock.lock();
        bytes_ += cost_of(*file);
        // Another thread may have read it meanwhile. Its version stays.
        kept = kept_.try_emplace(path, Kept{.file = std::move(file)}).first;
    }
    kept->second.last_use = ++uses_;
    return kept->second.file;
}

std::vector<std::string> Files::open_paths() const {
    std::vector<std::string> paths;
    paths.reserve(documents_.size());
    for (const auto& [path, document] : documents_) {
        paths.push_back(path);
    }
    return paths;
}

bool Files::set_text(const std::string& path, std::string text, std::int64_t version) {
    Document& document = documents_[path];
    const auto from_disk = kept_.extract(path);
    const std::shared_ptr<const SourceFile> before = from_disk ? from_disk.mapped().file : document.file;
    if (text.size() > text::max_file_size) {
        document.parser.reset();
        document.file = std::make_shared<const SourceFile>(
            path, unreadable(project::too_large(text.size(), text::max_file_size)), version);
    } else {
        const auto& parsed = document.parser ? document.parser->replace(std::move(text))
                                             : document.parser.emplace(std::move(text)).syntax();
        document.file = std::make_shared<const SourceFile>(path, parsed, version);
    }
    return !before || before->fingerprint() != document.file->fingerprint();
}

bool Files::close(const std::string& path) {
    const auto document = documents_.extract(path);
    return document && document.mapped().file->fingerprint() != get(path)->fingerprint();
}

std::vector<std::string> Files::read_again(std::span<const std::string> paths, unsigned jobs) {
    std::set<std::string> distinct;
    for (const std::string& path : paths) {
        for (auto kept = kept_.lower_bound(path); kept != kept_.end() && kept->first.starts_with(path); ++kept) {
            if (project::is_within(kept->first, path)) {
                distinct.insert(kept->first);
            }
        }
    }
    const std::vector<std::string> stale(distinct.begin(), distinct.end());
    std::vector<std::shared_ptr<const SourceFile>> fresh(stale.size());
    parallel_for(stale.size(), jobs, [&](std::size_t i) { fresh[i] = read(stale[i]); });

    std::vector<std::string> changed;
    for (std::shared_ptr<const SourceFile>& file : fresh) {
        std::shared_ptr<const SourceFile>& kept = kept_[file->path()].file;
        const bool differs = file->fingerprint() != kept->fingerprint();
        if (differs) {
            changed.push_back(file->path());
        }
        if (differs || file->format() != kept->format()) {
            kept = std::move(file);
        }
    }
    return changed;
}

void Files::trim(const std::function<bool(const std::string&)>& is_in_use, std::size_t spare_bytes) {
    if (bytes_ <= spare_bytes) {
        return;
    }
    bytes_ = 0;
    std::vector<std::map<std::string, Kept>::iterator> spare;
    for (auto kept = kept_.begin(); kept != kept_.end(); ++kept) {
        if (is_in_use(kept->first)) {
            bytes_ += cost_of(*kept->second.file);
        } else {
            spare.push_back(kept);
        }
    }
    std::ranges::sort(spare, std::greater(), [](auto kept) { return kept->second.last_use; });
    // Leaving room spares the next calls this walk.
    const std::size_t limit = spare_bytes / 4 * 3;
    for (const auto kept : spare) {
        if (const std::size_t cost = cost_of(*kept->second.file); bytes_ + cost <= limit) {
            bytes_ += cost;
        } else {
            kept_.erase(kept);
        }
    }
}

} // namespace lens::workspace
