// Paths as strings. The normal form is UTF-8 with single forward slashes, no `.` or `..` step, no slash at the end
// but for a root, and a drive letter, if any, in upper case. These functions never touch the disk.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lens::project {

/// Takes backslashes for slashes only in a path that starts with a drive letter or with two of them.
std::string normal_path(std::string_view path);
bool is_absolute(std::string_view path);
/// `path` if it is absolute, else `path` under `folder`; in normal form.
std::string join(std::string_view folder, std::string_view path);
/// The parent of a root is that root.
std::string_view parent_of(std::string_view path);
std::string_view name_of(std::string_view path);
/// Is `path` the folder itself or something below it?
bool is_within(std::string_view path, std::string_view folder);
/// What follows `folder` in a path within it, with no leading slash.
std::string_view relative_to(std::string_view path, std::string_view folder);

/// By the extension, in any letter case.
bool is_class_file(std::string_view path);
bool is_ecf(std::string_view path);
/// `x.ecf` for `x-safe.ecf`. EiffelStudio no longer ships a void-safe twin of each ECF, but older projects name them.
std::optional<std::string> without_safe(std::string_view path);

} // namespace lens::project
