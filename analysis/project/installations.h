// Finding EiffelStudio and Gobo as they find themselves, with no variable set. Nothing is run for it.
#pragma once

#include "project/disk.h"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::project {

/// A compiler with the base library that comes with it. Paths count from its folder.
struct Distribution {
    std::string_view name;
    std::string_view variable; ///< That names its folder.
    std::string_view compiler;
    std::string_view landmark;
    std::string_view base_ecf;
    std::string_view base_target;
    std::string_view base_name;
};

inline constexpr Distribution eiffel_studio{.name = "EiffelStudio",
                                            .variable = "ISE_LIBRARY",
                                            .compiler = "ec",
                                            .landmark = "library/base/base.ecf",
                                            .base_ecf = "library/base/base.ecf",
                                            .base_target = "base",
                                            .base_name = "EiffelBase"};
inline constexpr Distribution gobo{.name = "Gobo",
                                   .variable = "GOBO",
                                   .compiler = "gec",
                                   .landmark = "library/free_elks/library.ecf",
                                   .base_ecf = "library/free_elks/src/library.ecf",
                                   .base_target = "free_elks",
                                   .base_name = "FreeELKS"};
inline constexpr std::array distributions{&eiffel_studio, &gobo};

struct Installation {
    const Distribution* distribution = nullptr;
    std::string folder;
};

/// Those whose compilers are on the `PATH`, then those of the registry and of the usual folders, the latest version
/// first.
std::vector<Installation> find_installations(const Disk& disk);

/// The nearest folder at or above `folder` that holds the distribution.
std::optional<std::string> installation_above(const Disk& disk, std::string_view folder, const Distribution& wanted);

} // namespace lens::project
