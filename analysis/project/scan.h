// Finding the class files and ECFs under a folder. A scan ends whatever the symbolic links, and lists a file once
// even if links lead to it in many ways. It skips EIFGENs, node_modules, and names that start with a dot.
#pragma once

#include "project/disk.h"
#include "project/patterns.h"

#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace lens::project {

/// A folder, and which of the files below it count.
struct Extent {
    std::string folder;
    bool recursive = true;
    FileRules rules;

    /// Would a scan find a class file at this path? Decided from the path alone.
    [[nodiscard]] bool covers(std::string_view path) const;
};

/// Each list is sorted.
struct Scan {
    std::vector<std::string> class_files;
    std::vector<std::string> ecfs;
    /// Those that it listed or tried to.
    std::vector<std::string> folders;
    /// Those of them that could not be listed.
    std::vector<std::string> failures;
    /// False if it stopped at the limit.
    bool complete = true;
};

Scan scan(const Disk& disk, const Extent& extent, std::size_t max_folders = std::numeric_limits<std::size_t>::max());

/// The path as the disk spells it, if only its letter case differs, as happens in ECFs written on Windows. What it has
/// in common with the folder `known` stays as it is.
std::string with_case_of_disk(const Disk& disk, const std::string& path, std::string_view known);

} // namespace lens::project
