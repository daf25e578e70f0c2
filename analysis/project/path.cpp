#include "project/path.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace lens::project {
namespace {

bool has_drive(std::string_view path) {
    return path.size() >= 2 && absl::ascii_isalpha(path[0]) && path[1] == ':' &&
           (path.size() == 2 || path[2] == '/' || path[2] == '\\');
}

/// The length of "/", of "C:/", or of the "//" before a host name.
std::size_t root_length(std::string_view path) {
    if (has_drive(path)) {
        return std::min<std::size_t>(3, path.size());
    }
#ifdef _WIN32
    if (path.starts_with("//")) {
        return 2;
    }
#endif
    return path.starts_with('/') ? 1 : 0;
}

void append_step(std::string& path, std::size_t root, std::string_view step) {
    if (step.empty() || step == ".") {
        return;
    }
    if (step == ".." && path.size() > root && name_of(path) != "..") {
        path.resize(parent_of(path).size());
    } else if (step != ".." || root == 0) {
        path.append(path.size() > root ? "/" : "").append(step);
    }
}

bool has_extension(std::string_view path, std::string_view extension) {
    return path.size() > extension.size() &&
           std::ranges::equal(path.substr(path.size() - extension.size()), extension,
                              [](char a, char b) { return absl::ascii_tolower(a) == b; });
}

} // namespace

std::string normal_path(std::string_view path) {
    std::string slashed(path);
    if (has_drive(path) || path.starts_with("\\\\")) {
        std::ranges::replace(slashed, '\\', '/');
    }
    std::string_view rest = slashed;
    std::string normal(rest.substr(0, root_length(rest)));
    rest.remove_prefix(normal.size());
    if (has_drive(normal)) {
        normal = {absl::ascii_toupper(normal[0]), ':', '/'};
    }
    const std::size_t root = normal.size();
    while (!rest.empty()) {
        const std::string_view step = rest.substr(0, rest.find('/'));
        append_step(normal, root, step);
        rest.remove_prefix(std::min(step.size() + 1, rest.size()));
    }
    return normal;
}

bool is_absolute(std::string_view path) {
    return root_length(path) > 0 || path.starts_with("\\\\");
}

std::string join(std::string_view folder, std::string_view path) {
    if (is_absolute(path) || folder.empty()) {
        return normal_path(path);
    }
    return normal_path(std::string(folder).append(folder.ends_with('/') ? "" : "/").append(path));
}

std::string_view parent_of(std::string_view path) {
    const std::size_t slash = path.rfind('/');
    return path.substr(0, std::max(root_length(path), slash == std::string_view::npos ? 0 : slash));
}

std::string_view name_of(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

bool is_within(std::string_view path, std::string_view folder) {
    return path.starts_with(folder) &&
           (path.size() == folder.size() || folder.ends_with('/') || path[folder.size()] == '/');
}

std::string_view relative_to(std::string_view path, std::string_view folder) {
    path.remove_prefix(folder.size());
    return path.starts_with('/') ? path.substr(1) : path;
}

bool is_class_file(std::string_view path) {
    return has_extension(path, ".e");
}

bool is_ecf(std::string_view path) {
    return has_extension(path, ".ecf");
}

std::optional<std::string> without_safe(std::string_view path) {
    constexpr std::string_view safe = "-safe.ecf";
    return path.ends_with(safe) ? std::optional(std::string(path.substr(0, path.size() - safe.size())) + ".ecf")
                                : std::nullopt;
}

} // namespace lens::project
