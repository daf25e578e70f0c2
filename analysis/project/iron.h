// The locations of EiffelStudio's package manager, such as `iron:json:json.ecf`.
#pragma once

#include "project/disk.h"
#include "project/variables.h"

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace lens::project {

inline constexpr std::string_view iron_scheme = "iron:";

/// For one thread at a time. It does not notice changes to the disk.
class IronPackages {
public:
    explicit IronPackages(const Disk& disk) : disk_(&disk) {}

    /// Among the packages that iron has installed, and then among the sources in ISE_LIBRARY.
    std::optional<std::string> ecf_at(std::string_view location, const Environment& environment);

private:
    using Folders = std::multimap<std::string, std::string>;

    const Folders& packages_under(const std::string& top);

    const Disk* disk_;
    /// By the folder that was searched, and by the name of the package.
    std::map<std::string, Folders> known_;
};

} // namespace lens::project
