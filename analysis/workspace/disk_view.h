// The disk as projects are laid out from it: a folder is listed once, and has its open documents in it even if they
// were never saved. For the writer alone.
#pragma once

#include "project/disk.h"

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace lens::workspace {

class DiskView final : public project::Disk {
public:
    explicit DiskView(const project::Disk& disk) : disk_(disk) {}

    [[nodiscard]] project::FileContents read(const std::string& path, std::size_t max_bytes) const override;
    [[nodiscard]] std::optional<std::vector<project::FolderEntry>> list(const std::string& folder) const override;
    [[nodiscard]] project::EntryKind kind(const std::string& path) const override;
    [[nodiscard]] std::string real_path(const std::string& path) const override;
    [[nodiscard]] std::optional<std::string> variable(const std::string& name) const override;
    [[nodiscard]] std::vector<std::string> registered_folders() const override { return disk_.registered_folders(); }

    void add_document(const std::string& path) { documents_.insert(path); }
    void remove_document(const std::string& path) { documents_.erase(path); }

    /// Might the layout of projects have changed, given that something happened to `path`?
    [[nodiscard]] bool is_outdated_by(const std::string& path) const;
    void forget();

private:
    [[nodiscard]] std::optional<std::vector<project::FolderEntry>> list_afresh(const std::string& folder) const;

    const project::Disk& disk_;
    std::set<std::string> documents_;
    mutable std::map<std::string, std::optional<std::vector<project::FolderEntry>>> listings_;
    mutable std::map<std::string, std::string> real_paths_;
};

} // namespace lens::workspace
