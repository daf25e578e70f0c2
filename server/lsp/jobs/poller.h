// Notices changes on the disk that the client does not tell of, by looking at sizes and times on a thread of its own.
// It rests for a second or more between rounds, and so takes about 1% of a core at most.
#pragma once

#include "base/thread.h"

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace lens::lsp {

/// Whether a file of that name can matter to a project.
bool is_project_file(std::string_view path);

/// The last look at some files and folders.
class DiskSnapshot {
public:
    using Time = std::filesystem::file_time_type;

    /// Looks at `paths`, and lists those that have changed, and what has come or gone in the folders among them. One
    /// that it sees for the first time has changed if it was written after `read_at`.
    std::vector<std::string> changes(const std::set<std::string>& paths, Time read_at);

private:
    struct Look {
        Time written = Time::min();
        std::uintmax_t size = 0;
        std::optional<std::set<std::string>> entries;
    };

    std::map<std::string, Look> looks_;
};

class Poller {
public:
    /// Called on the poller's thread.
    using Listener = std::function<void(std::vector<std::string> changed)>;

    explicit Poller(Listener listener);
    ~Poller();
    Poller(const Poller&) = delete;
    Poller& operator=(const Poller&) = delete;

    /// Replaces the files and folders to look at. Those that are new were read no earlier than `read_at`.
    void watch(std::set<std::string> paths, DiskSnapshot::Time read_at);

private:
    void run();

    Listener listener_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::optional<std::set<std::string>> next_paths_;
    DiskSnapshot::Time read_at_ = DiskSnapshot::Time::max();
    bool closing_ = false;
    Thread thread_;
};

} // namespace lens::lsp
