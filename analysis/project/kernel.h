// The Eiffel classes embedded in the binary: the files under kernel/. Their paths start with `kernel_folder`, which
// is on no disk, and their texts live as long as the process.
#pragma once

#include "project/universe.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::project {

inline constexpr std::string_view kernel_folder = "eiffel-lens-kernel:";

/// The text of an embedded class, such as "eiffel-lens-kernel:/core/any.e"; nothing for any other path.
std::optional<std::string_view> kernel_text(std::string_view path);

/// Appends the groups `kernel` and `supplement`, with their files.
void add_embedded_groups(Universe& universe);

/// A project of just these files, which need not exist, over the embedded classes.
Universe universe_of_files(std::string root, std::vector<std::string> paths);

} // namespace lens::project
