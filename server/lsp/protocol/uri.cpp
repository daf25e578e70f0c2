#include "lsp/protocol/uri.h"

#include "project/kernel.h"
#include "project/path.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace lens::lsp {
namespace {

constexpr std::string_view embedded_prefix = "eiffel-lens:/kernel";
constexpr std::string_view no_disk_folder = "untitled:/";
constexpr std::string_view no_disk_name = "/untitled.e";

/// Keeps letters, digits and `kept`.
std::string encoded(std::string_view text, std::string_view kept) {
    std::string result;
    result.reserve(text.size());
    for (const char byte : text) {
        if (absl::ascii_isalnum(byte) || kept.find(byte) != std::string_view::npos) {
            result += byte;
        } else {
            result += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
        }
    }
    return result;
}

/// A `%` that starts no escape stands for itself, since some clients do not encode it.
std::string decoded(std::string_view text) {
    std::string result;
    result.reserve(text.size());
    for (std::size_t at = 0; at < text.size(); ++at) {
        unsigned char byte = text[at];
        if (byte == '%' && at + 2 < text.size() && absl::ascii_isxdigit(text[at + 1]) &&
            absl::ascii_isxdigit(text[at + 2])) {
            std::from_chars(text.data() + at + 1, text.data() + at + 3, byte, 16);
            at += 2;
        }
        result += static_cast<char>(byte);
    }
    return result;
}

bool starts_with_drive(std::string_view path) {
    return path.size() >= 2 && absl::ascii_isalpha(path[0]) && path[1] == ':' &&
           (path.size() == 2 || path[2] == '/' || path[2] == '\\');
}

/// In lower case; empty if there is none.
std::string scheme_of(std::string_view uri) {
    const std::string_view scheme = uri.substr(0, uri.find(':'));
    const auto fits = [](char byte) { return absl::ascii_isalnum(byte) || byte == '+' || byte == '-' || byte == '.'; };
    const bool valid = scheme.size() > 1 && scheme.size() < uri.size() && std::ranges::all_of(scheme, fits);
    return valid ? absl::AsciiStrToLower(std::string(scheme)) : "";
}

/// `rest` is what follows `file:`.
std::string file_path(std::string_view rest) {
    std::string path = decoded(rest);
    for (const std::string_view local : {"//localhost/", "///"}) {
        if (path.starts_with(local)) {
            path.erase(0, local.size() - 1);
            break;
        }
    }
    const std::size_t slashes = std::min(path.find_first_not_of('/'), path.size());
    if (starts_with_drive(std::string_view(path).substr(slashes))) {
        path.erase(0, slashes);
    } else if (slashes == 0) {
        return "";
    }
    return path.find('\0') == std::string::npos ? project::normal_path(path) : "";
}

} // namespace

std::string path_of_uri(std::string_view uri) {
    const std::string scheme = scheme_of(uri);
    if (scheme.empty()) {
        return "";
    }
    if (scheme == "file") {
        return file_path(uri.substr(scheme.size() + 1));
    }
    if (uri.starts_with(embedded_prefix)) {
        return std::string(project::kernel_folder) + decoded(uri.substr(embedded_prefix.size()));
    }
    return fmt::format("{}{}{}", no_disk_folder, encoded(uri, "-_"), no_disk_name);
}

std::string uri_of_path(std::string_view path) {
    if (is_embedded(path)) {
        return std::string(embedded_prefix) + percent_encoded(path.substr(project::kernel_folder.size()));
    }
    if (path.starts_with(no_disk_folder)) {
        path.remove_prefix(no_disk_folder.size());
        return decoded(path.substr(0, path.find('/')));
    }
    if (starts_with_drive(path)) {
        return fmt::format("file:///{}{}", path.substr(0, 2), percent_encoded(path.substr(2)));
    }
    return (path.starts_with("//") ? "file:" : "file://") + percent_encoded(path);
}

bool is_embedded(std::string_view path) {
    return path.starts_with(project::kernel_folder);
}

bool is_on_disk(std::string_view path) {
    return !is_embedded(path) && !path.starts_with(no_disk_folder);
}

std::string percent_encoded(std::string_view text) {
    return encoded(text, "-._~/");
}

} // namespace lens::lsp
