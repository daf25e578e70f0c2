#include "project/scan.h"

#include "base/cancellation.h"
#include "project/disk.h"
#include "project/path.h"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/ascii.h>

#include <algorithm>
#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lens::project {
namespace {

bool same_but_for_case(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, [](char x, char y) { return absl::ascii_tolower(x) == absl::ascii_tolower(y); });
}

bool is_skipped(std::string_view name) {
    return name.starts_with('.') || same_but_for_case(name, "EIFGENs") || name == "EIFGEN" || name == "node_modules";
}

std::string child_of(const std::string& folder, std::string_view name) {
    return std::string(folder).append(folder.ends_with('/') ? "" : "/").append(name);
}

class Scanner {
public:
    Scanner(const Disk& disk, const Extent& extent) : disk_(disk), extent_(extent) {}

    Scan run(std::size_t max_folders) && {
        links_.push_back({.path = extent_.folder, .kind = EntryKind::folder});
        while (!folders_.empty() || !links_.empty()) {
            if (folders_.empty()) {
                Entry link = take_first(links_);
                link.real_path = disk_.real_path(link.path);
                add(std::move(link));
            } else if (found_.folders.size() < max_folders) {
                list(take_first(folders_));
            } else {
                found_.complete = false;
                break;
            }
        }
        for (auto* paths : {&found_.class_files, &found_.ecfs, &found_.folders, &found_.failures}) {
            std::ranges::sort(*paths);
        }
        return std::move(found_);
    }

private:
    struct Entry {
        std::string path;
        std::string real_path;
        EntryKind kind = EntryKind::missing;
    };

    static Entry take_first(std::deque<Entry>& entries) {
        Entry first = std::move(entries.front());
        entries.pop_front();
        return first;
    }

    [[nodiscard]] bool is_wanted(const FolderEntry& entry) const {
        if (entry.kind == EntryKind::folder) {
            return extent_.recursive && !is_skipped(entry.name);
        }
        return entry.kind == EntryKind::file && (is_class_file(entry.name) || is_ecf(entry.name)) &&
               !is_skipped(entry.name);
    }

    void list(const Entry& folder) {
        poll_cancellation();
        found_.folders.push_back(folder.path);
        const auto entries = disk_.list(folder.path);
        if (!entries) {
            found_.failures.push_back(folder.path);
            return;
        }
        for (const FolderEntry& entry : *entries) {
            if (!is_wanted(entry)) {
                continue;
            }
            Entry child{.path = child_of(folder.path, entry.name),
                        .real_path = child_of(folder.real_path, entry.name),
                        .kind = entry.kind};
            if (!extent_.rules.admit(std::string("/").append(relative_to(child.path, extent_.folder)))) {
                continue;
            }
            if (entry.is_link) {
                links_.push_back(std::move(child));
            } else {
                add(std::move(child));
            }
        }
    }

    void add(Entry entry) {
        if (!seen_.insert(entry.real_path).second) {
            return;
        }
        if (entry.kind != EntryKind::folder) {
            (is_ecf(entry.path) ? found_.ecfs : found_.class_files).push_back(std::move(entry.path));
        } else if (top_.empty()) {
            top_ = entry.real_path;
            folders_.push_back(std::move(entry));
        } else if (!is_within(top_, entry.real_path)) {
            // A link to a folder above the top is a loop too, and would bring in all that lies beside the top.
            folders_.push_back(std::move(entry));
        }
    }

    const Disk& disk_;
    const Extent& extent_;
    std::string top_;
    std::deque<Entry> folders_;
    /// Followed last, so that a file keeps the path that has no link in it.
    std::deque<Entry> links_;
    absl::flat_hash_set<std::string> seen_;
    Scan found_;
};

} // namespace

bool Extent::covers(std::string_view path) const {
    if (!is_within(path, folder) || !is_class_file(path) || (!recursive && parent_of(path) != folder)) {
        return false;
    }
    for (; path.size() > folder.size(); path = parent_of(path)) {
        if (is_skipped(name_of(path)) || !rules.admit(std::string("/").append(relative_to(path, folder)))) {
            return false;
        }
    }
    return true;
}

Scan scan(const Disk& disk, const Extent& extent, std::size_t max_folders) {
    return Scanner(disk, extent).run(max_folders);
}

std::string with_case_of_disk(const Disk& disk, const std::string& path, std::string_view known) {
    constexpr std::size_t max_steps = 32;
    std::string found = path;
    std::vector<std::string> steps;
    while (!is_within(known, found) && parent_of(found) != found && steps.size() < max_steps) {
        steps.emplace_back(name_of(found));
        found.resize(parent_of(found).size());
    }
    for (; !steps.empty(); steps.pop_back()) {
        const auto entries = disk.list(found).value_or(std::vector<FolderEntry>());
        const auto alike = std::ranges::find_if(
            entries, [&](const FolderEntry& each) { return same_but_for_case(each.name, steps.back()); });
        const bool stays = alike == entries.end() || std::ranges::count(entries, steps.back(), &FolderEntry::name) > 0;
        found = child_of(found, stays ? steps.back() : alike->name);
    }
    return found;
}

} // namespace lens::project
