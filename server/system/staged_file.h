// Replacing the contents of a file so that it is at all times either the old file or the new one. The new bytes wait
// in a file beside it, which is removed unless it is committed. Permissions and owner stay, and so does a symbolic
// link.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace lens::system {

/// Says why a file was left as it is.
struct WriteError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class StagedFile {
public:
    /// The file need not exist. Throws `WriteError` if it is read-only, or if `bytes` cannot all be put on the disk.
    StagedFile(const std::string& path, std::string_view bytes);
    ~StagedFile();
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;

    /// Throws `WriteError` unless the file still holds `bytes`.
    void expect_original(std::string_view bytes) const;
    /// Throws `WriteError`.
    void commit();

private:
    void discard();

    std::string path_;
    std::string staged_;
};

} // namespace lens::system
