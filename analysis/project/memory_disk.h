// A disk held in memory, for tests and fuzzing. A folder exists while it holds a file or a link.
#pragma once

#include "project/disk.h"

#include <atomic>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lens::project {

class MemoryDisk : public Disk {
public:
    void write(const std::string& path, std::string bytes);
    /// Makes a file that is listed, but whose reading fails with `error`.
    void write_unreadable(const std::string& path, std::string error);
    /// Makes a symbolic link to the absolute path `target`.
    void link(const std::string& path, std::string target);
    /// Removes a file, a link, or a folder with all that it holds.
    void remove(const std::string& path);
    void set_variable(const std::string& name, std::string value);

    /// How many times `read` was called.
    [[nodiscard]] std::size_t reads() const { return reads_; }

    [[nodiscard]] FileContents read(const std::string& path, std::size_t max_bytes) const override;
    [[nodiscard]] std::optional<std::vector<FolderEntry>> list(const std::string& folder) const override;
    [[nodiscard]] EntryKind kind(const std::string& path) const override;
    [[nodiscard]] std::string real_path(const std::string& path) const override;
    [[nodiscard]] std::optional<std::string> variable(const std::string& name) const override;

private:
    std::map<std::string, FileContents> files_;
    std::map<std::string, std::string> links_;
    std::map<std::string, std::string> variables_;
    mutable std::atomic<std::size_t> reads_ = 0;
};

} // namespace lens::project
