// All that the analysis asks of the machine: files, folders and environment variables. Nothing else under analysis/
// does I/O. Paths are in the form of path.h. A disk may be read from many threads at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lens::project {

enum class EntryKind : std::uint8_t { missing, file, folder };

struct FolderEntry {
    std::string name;
    /// Of what a symbolic link leads to.
    EntryKind kind = EntryKind::missing;
    bool is_link = false;
};

struct FileContents {
    std::string bytes;
    /// Why the file could not be read; empty if it could.
    std::string error;
};

/// How every disk refuses a file past the limit.
FileContents too_large(std::uintmax_t size, std::size_t max_bytes);

class Disk {
public:
    Disk() = default;
    virtual ~Disk() = default;
    Disk(const Disk&) = delete;
    Disk& operator=(const Disk&) = delete;

    /// A file of more than `max_bytes` is refused without being read.
    [[nodiscard]] virtual FileContents read(const std::string& path, std::size_t max_bytes) const = 0;
    /// Sorted by name; nothing if the folder cannot be listed.
    [[nodiscard]] virtual std::optional<std::vector<FolderEntry>> list(const std::string& folder) const = 0;
    /// Follows symbolic links. Devices and pipes count as missing, since reading one may never end.
    [[nodiscard]] virtual EntryKind kind(const std::string& path) const = 0;
    /// The path with its symbolic links resolved, as far as it exists.
    [[nodiscard]] virtual std::string real_path(const std::string& path) const = 0;
    [[nodiscard]] virtual std::optional<std::string> variable(const std::string& name) const = 0;
    /// Where the system's own records say that EiffelStudio is installed.
    [[nodiscard]] virtual std::vector<std::string> registered_folders() const { return {}; }
};

/// The files and the environment of this process.
const Disk& real_disk();

/// `path` made absolute against the working folder of this process, in normal form.
std::string absolute_path(const std::string& path);

} // namespace lens::project
