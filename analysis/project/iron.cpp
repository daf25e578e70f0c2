#include "project/iron.h"

#include "project/path.h"
#include "project/scan.h"
#include "text/encoding.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <vector>

namespace lens::project {
namespace {

/// What a `package.iron` says.
struct Manifest {
    std::string name;
    std::vector<std::pair<std::string, std::string>> projects; ///< A name and an ECF.
};

Manifest manifest_in(const Disk& disk, const std::string& folder) {
    Manifest manifest;
    const std::string path = join(folder, "package.iron");
    const std::string text =
        disk.kind(path) == EntryKind::file ? text::decode(disk.read(path, text::max_file_size).bytes).text : "";
    for (const auto line : absl::StrSplit(text, '\n')) {
        std::vector<std::string> words = absl::StrSplit(line, absl::ByAnyChar(" \t\r=\""), absl::SkipEmpty());
        if (words.size() == 2 && words[0] == "package" && manifest.name.empty()) {
            manifest.name = absl::AsciiStrToLower(words[1]);
        } else if (words.size() == 2 && is_ecf(words[1])) {
            std::ranges::replace(words[1], '\\', '/');
            manifest.projects.emplace_back(words[0], words[1]);
        }
    }
    return manifest;
}

/// `project` is a path in the package, or the name of one of its projects or of its ECF.
std::optional<std::string> ecf_in(const Disk& disk, const std::string& folder, const std::string& project) {
    const std::string file = is_ecf(project) ? project : project + ".ecf";
    std::vector<std::string> candidates{file};
    for (const auto& [name, ecf] : manifest_in(disk, folder).projects) {
        if (name + ".ecf" == file || name_of(ecf) == file) {
            candidates.push_back(ecf);
        }
    }
    for (const std::string& candidate : candidates) {
        if (std::string path = join(folder, candidate); disk.kind(path) == EntryKind::file) {
            return path;
        }
    }
    const std::optional<std::string> plain = without_safe(file);
    return plain ? ecf_in(disk, folder, *plain) : std::nullopt;
}

/// Each has a folder `packages`.
std::vector<std::string> iron_homes(const Disk& disk, const Environment& environment) {
    std::vector<std::string> homes;
    for (const auto& [variable, home] : {std::pair("IRON_PATH", "."),
                                         {"ISE_IRON_PATH", "."},
                                         {"ISE_USER_FILES", "iron"},
                                         {"ISE_EIFFEL", "tools/iron"}}) {
        if (const auto folder = environment.value(variable)) {
            homes.push_back(join(*folder, home));
        }
    }
    for (const auto& [variable, above] : {std::pair("HOME", ".es"), {"HOME", "."}, {"USERPROFILE", "Documents"}}) {
        const std::string user_files =
            join(join(environment.value(variable).value_or("/"), above), "Eiffel User Files");
        const std::vector<FolderEntry> versions = disk.list(user_files).value_or(std::vector<FolderEntry>());
        std::transform(versions.rbegin(), versions.rend(), std::back_inserter(homes),
                       [&](const FolderEntry& version) { return join(user_files, version.name + "/iron"); });
    }
    return homes;
}

} // namespace

const IronPackages::Folders& IronPackages::packages_under(const std::string& top) {
    if (!known_.contains(top)) {
        Folders packages;
        for (const std::string& folder : scan(*disk_, {.folder = top}).folders) {
            if (std::string name = manifest_in(*disk_, folder).name; !name.empty()) {
                packages.emplace(std::move(name), folder);
            }
        }
        known_[top] = std::move(packages);
    }
    return known_[top];
}

std::optional<std::string> IronPackages::ecf_at(std::string_view location, const Environment& environment) {
    std::string rest(location.substr(iron_scheme.size()));
    std::ranges::replace(rest, '\\', '/');
    const std::string package = rest.substr(0, rest.find(':'));
    const std::string project = package == rest ? package : rest.substr(package.size() + 1);
    std::vector<std::string> folders;
    for (const std::string& home : iron_homes(*disk_, environment)) {
        folders.push_back(join(home, "packages/" + package));
    }
    const std::optional<std::string> sources = environment.value("ISE_LIBRARY");
    if (sources) {
        folders.push_back(join(*sources, "library/" + package));
    }
    for (const std::string& folder : folders) {
        if (auto ecf = ecf_in(*disk_, folder, project)) {
            return ecf;
        }
    }
    if (!sources) {
        return std::nullopt;
    }
    const auto [first, last] = packages_under(normal_path(*sources)).equal_range(absl::AsciiStrToLower(package));
    for (auto each = first; each != last; ++each) {
        if (auto ecf = ecf_in(*disk_, each->second, project)) {
            return ecf;
        }
    }
    return std::nullopt;
}

} // namespace lens::project
