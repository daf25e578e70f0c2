#include "project/disk.h"

#include "project/host.h"
#include "project/path.h"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <ios>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

namespace lens::project {
namespace {

namespace fs = std::filesystem;

fs::path native(const std::string& path) {
    return std::u8string(path.begin(), path.end());
}

std::string portable(const fs::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

/// An entry remembers its type from the listing, so that only a link costs a system call.
EntryKind kind_of(const fs::directory_entry& entry) {
    std::error_code error;
    if (entry.is_regular_file(error)) {
        return EntryKind::file;
    }
    return entry.is_directory(error) ? EntryKind::folder : EntryKind::missing;
}

class RealDisk final : public Disk {
public:
    [[nodiscard]] FileContents read(const std::string& path, std::size_t max_bytes) const override {
        const fs::path file = native(path);
        std::error_code error;
        const auto size = fs::file_size(file, error);
        if (error) {
            return {.error = error.message()};
        }
        if (size > max_bytes) {
            return too_large(size, max_bytes);
        }
        std::ifstream stream(file, std::ios::binary);
        FileContents contents{.bytes = std::string(size, '\0')};
        if (!stream.is_open() || stream.read(contents.bytes.data(), static_cast<std::streamsize>(size)).bad()) {
            return {.error = std::generic_category().message(errno)};
        }
        contents.bytes.resize(static_cast<std::size_t>(stream.gcount()));
        return contents;
    }

    [[nodiscard]] std::optional<std::vector<FolderEntry>> list(const std::string& folder) const override {
        std::error_code error;
        std::vector<FolderEntry> entries;
        for (fs::directory_iterator entry(native(folder), error); !error && entry != fs::directory_iterator();
             entry.increment(error)) {
            std::error_code ignored;
            entries.push_back({.name = portable(entry->path().filename()),
                               .kind = kind_of(*entry),
                               .is_link = entry->is_symlink(ignored)});
        }
        if (error) {
            return std::nullopt;
        }
        std::ranges::sort(entries, {}, &FolderEntry::name);
        return entries;
    }

    [[nodiscard]] EntryKind kind(const std::string& path) const override {
        std::error_code error;
        const fs::file_status status = fs::status(native(path), error);
        if (fs::is_regular_file(status)) {
            return EntryKind::file;
        }
        return fs::is_directory(status) ? EntryKind::folder : EntryKind::missing;
    }

    [[nodiscard]] std::string real_path(const std::string& path) const override {
        std::error_code error;
        const fs::path real = fs::weakly_canonical(native(path), error);
        return error ? path : normal_path(portable(real));
    }

    [[nodiscard]] std::optional<std::string> variable(const std::string& name) const override {
        return host::variable(name);
    }

    [[nodiscard]] std::vector<std::string> registered_folders() const override { return host::registered_folders(); }
};

} // namespace

FileContents too_large(std::uintmax_t size, std::size_t max_bytes) {
    return {.error = fmt::format("it has {} bytes, and the limit is {}", size, max_bytes)};
}

const Disk& real_disk() {
    static const RealDisk disk;
    return disk;
}

std::string absolute_path(const std::string& path) {
    std::error_code error;
    const fs::path absolute = fs::absolute(native(path), error);
    return normal_path(error ? path : portable(absolute));
}

} // namespace lens::project
