// The variables of ECFs: `$NAME`, `${NAME}` and `$(NAME)`. Expanding one never runs anything.
#pragma once

#include "project/disk.h"
#include "project/installations.h"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lens::project {

/// By name.
using Variables = std::map<std::string, std::string>;

/// The variables that no ECF defines: those of the settings, else the environment's, else a default.
class Environment {
public:
    /// With no variable for it, a distribution is the one that holds `folder`, or else the first that is `installed`.
    Environment(const Disk& disk, const Variables& settings, std::string_view folder,
                std::span<const Installation> installed);

    /// Those that a variable names or that hold the folder, and then those that were found.
    [[nodiscard]] const std::vector<const Distribution*>& preferred() const { return preferred_; }

    /// Nothing if it is not set, or is empty.
    [[nodiscard]] std::optional<std::string> value(const std::string& name) const;
    void set_default(const std::string& name, std::optional<std::string> value);

private:
    const Disk* disk_;
    Variables settings_;
    Variables defaults_;
    std::vector<const Distribution*> preferred_;
};

struct Expansion {
    std::string text;
    /// The first variable that has no value, or whose value refers to itself; empty if there is none.
    std::string missing;
};

/// `defined` has its names in upper case, and comes before the environment. Values may use variables too.
Expansion expand(std::string_view text, const Variables& defined, const Environment& environment);

/// "unix", "macintosh" or "windows": what ISE_PLATFORM says, which by default is this machine.
std::string_view platform_of(const Environment& environment);

} // namespace lens::project
