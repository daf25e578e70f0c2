#include "system/staged_file.h"

#include "project/disk.h"
#include "project/path.h"
#include "system/native_path.h"

#include <fmt/core.h>

#include <cerrno>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <random>
#include <system_error>
#include <thread>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#else
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace lens::system {
namespace {

struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Close>;

#ifdef _WIN32

/// A file cannot be replaced while another program has it open, as a virus scanner does for a moment.
constexpr int tries_to_replace = 20;

bool is_writable(const std::string& path) {
    constexpr int for_writing = 2;
    return _waccess(native_path(path).c_str(), for_writing) == 0;
}

File create_new(const std::string& path) {
    // Not every C runtime knows the mode `x`.
    const int descriptor =
        _wopen(native_path(path).c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    return File(descriptor < 0 ? nullptr : _fdopen(descriptor, "wb"));
}

/// A new file takes its access rights from its folder, as the original did.
bool copy_permissions(const std::string& /*original*/, std::FILE* /*file*/) {
    return true;
}

bool sync(std::FILE* file) {
    return _commit(_fileno(file)) == 0;
}

#else

constexpr int tries_to_replace = 1;

bool is_writable(const std::string& path) {
    return access(path.c_str(), W_OK) == 0;
}

File create_new(const std::string& path) {
    return File(std::fopen(path.c_str(), "wbx"));
}

bool copy_permissions(const std::string& original, std::FILE* file) {
    constexpr mode_t permission_bits = 07777;
    struct stat status{};
    if (stat(original.c_str(), &status) != 0) {
        return false;
    }
    // Only the superuser may give a file away; others keep at least the group, if they are in it.
    [[maybe_unused]] const bool kept = fchown(fileno(file), status.st_uid, status.st_gid) == 0 ||
                                       fchown(fileno(file), static_cast<uid_t>(-1), status.st_gid) == 0;
    return fchmod(fileno(file), status.st_mode & permission_bits) == 0;
}

bool sync(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

#endif

std::string last_error() {
    return std::generic_category().message(errno);
}

} // namespace

StagedFile::StagedFile(const std::string& path, std::string_view bytes) : path_(project::real_disk().real_path(path)) {
    const bool exists = project::real_disk().kind(path_) != project::EntryKind::missing;
    if (exists && !is_writable(path_)) {
        throw WriteError(fmt::format("it cannot be written ({})", last_error()));
    }
    const std::string name = fmt::format(".eiffel-lens-{:08x}.tmp", std::random_device()());
    const std::string staged = project::join(project::parent_of(path_), name);
    File file = create_new(staged);
    if (!file) {
        throw WriteError(fmt::format("its folder cannot be written ({})", last_error()));
    }
    staged_ = staged;
    if ((exists && !copy_permissions(path_, file.get())) ||
        std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() || std::fflush(file.get()) != 0 ||
        !sync(file.get())) {
        const std::string cause = last_error();
        file.reset();
        discard();
        throw WriteError(fmt::format("writing failed ({})", cause));
    }
}

StagedFile::~StagedFile() {
    discard();
}

void StagedFile::expect_original(std::string_view bytes) const {
    const project::FileContents present = project::real_disk().read(path_, bytes.size());
    if (!present.error.empty() || present.bytes != bytes) {
        throw WriteError("it changed while it was being analysed");
    }
}

void StagedFile::commit() {
    std::error_code error;
    for (int tried = 0; tried < tries_to_replace && (tried == 0 || error); ++tried) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5 * tried));
        std::filesystem::rename(native_path(staged_), native_path(path_), error);
    }
    if (error) {
        throw WriteError(fmt::format("it cannot be replaced ({})", error.message()));
    }
    staged_.clear();
}

void StagedFile::discard() {
    if (!staged_.empty()) {
        std::error_code ignored;
        std::filesystem::remove(native_path(staged_), ignored);
    }
}

} // namespace lens::system
