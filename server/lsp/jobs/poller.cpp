#include "lsp/jobs/poller.h"

#include "lsp/rpc/log.h"
#include "project/disk.h"
#include "project/path.h"
#include "system/native_path.h"
#include "workspace/settings.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace lens::lsp {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::milliseconds shortest_rest{1000};
constexpr int rest_per_work = 100;
/// Files get their times from a clock that lags by up to a tick.
constexpr std::chrono::milliseconds clock_tick{20};

std::optional<std::set<std::string>> entries_of(const std::string& folder) {
    const auto entries = project::real_disk().list(folder);
    if (!entries) {
        return std::nullopt;
    }
    std::set<std::string> paths;
    for (const project::FolderEntry& entry : *entries) {
        if (entry.kind == project::EntryKind::folder || is_project_file(entry.name)) {
            paths.insert(project::join(folder, entry.name));
        }
    }
    return paths;
}

} // namespace

bool is_project_file(std::string_view path) {
    return project::is_class_file(path) || project::is_ecf(path) ||
           project::name_of(path) == workspace::settings_file_name;
}

std::vector<std::string> DiskSnapshot::changes(const std::set<std::string>& paths, Time read_at) {
    std::erase_if(looks_, [&](const auto& entry) { return !paths.contains(entry.first); });
    std::vector<std::string> changed;
    for (const std::string& path : paths) {
        std::error_code error;
        const fs::path native = system::native_path(path);
        Look now{.written = fs::last_write_time(native, error), .size = fs::file_size(native, error)};
        const auto [known, is_new] = looks_.try_emplace(path);
        Look& before = known->second;
        if (!is_new && before.written == now.written && before.size == now.size) {
            continue;
        }
        now.entries = error ? entries_of(path) : std::nullopt;
        if (before.entries && now.entries) {
            std::ranges::set_symmetric_difference(*before.entries, *now.entries, std::back_inserter(changed));
        } else if (!is_new ||
                   (now.entries ? fs::last_write_time(native, error) : now.written) >= read_at - clock_tick) {
            // A folder's time is read again, since a file that came during the first listing would show in no later
            // one.
            changed.push_back(path);
        }
        before = std::move(now);
    }
    return changed;
}

Poller::Poller(Listener listener) : listener_(std::move(listener)), thread_([this] { run(); }) {}

Poller::~Poller() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    changed_.notify_one();
}

void Poller::watch(std::set<std::string> paths, DiskSnapshot::Time read_at) {
    {
        const std::lock_guard lock(mutex_);
        read_at_ = next_paths_ ? std::min(read_at_, read_at) : read_at;
        next_paths_ = std::move(paths);
    }
    changed_.notify_one();
}

void Poller::run() {
    DiskSnapshot snapshot;
    std::set<std::string> paths;
    std::chrono::steady_clock::duration rest = shortest_rest;
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait_for(lock, rest, [&] { return closing_ || next_paths_; });
        if (closing_) {
            return;
        }
        if (next_paths_) {
            paths = *std::exchange(next_paths_, std::nullopt);
        }
        const DiskSnapshot::Time read_at = read_at_;
        lock.unlock();
        const auto start = std::chrono::steady_clock::now();
        try {
            if (std::vector<std::string> changed = snapshot.changes(paths, read_at); !changed.empty()) {
                listener_(std::move(changed));
            }
        } catch (const std::exception& error) {
            log(Level::error, fmt::format("Looking for changed files failed: {}", error.what()));
        }
        rest = std::clamp<decltype(rest)>(rest_per_work * (std::chrono::steady_clock::now() - start), shortest_rest,
                                          10 * shortest_rest);
        lock.lock();
    }
}

} // namespace lens::lsp
