#include "project/kernel.h"

#include "base/symbol.h"
#include "project/kernel_files.h"
#include "project/universe.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lens::project {
namespace {

std::vector<Renaming> sized_names() {
    constexpr auto names = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"CHARACTER", "CHARACTER_8"},
        {"CHARACTER_REF", "CHARACTER_8_REF"},
        {"DOUBLE", "REAL_64"},
        {"DOUBLE_REF", "REAL_64_REF"},
        {"IMMUTABLE_STRING", "IMMUTABLE_STRING_8"},
        {"INTEGER", "INTEGER_32"},
        {"INTEGER_REF", "INTEGER_32_REF"},
        {"NATURAL", "NATURAL_32"},
        {"READABLE_STRING", "READABLE_STRING_8"},
        {"REAL", "REAL_32"},
        {"REAL_REF", "REAL_32_REF"},
        {"STRING", "STRING_8"},
        {"WIDE_CHARACTER", "CHARACTER_32"},
        {"WIDE_CHARACTER_REF", "CHARACTER_32_REF"},
    });
    std::vector<Renaming> mappings;
    mappings.reserve(names.size());
    for (const auto& [from, to] : names) {
        mappings.push_back({.from = Symbol(from), .to = Symbol(to)});
    }
    return mappings;
}

void add_group(Universe& universe, std::string name, GroupKind kind) {
    const auto index = static_cast<GroupIndex>(universe.groups.size());
    universe.groups.push_back({.name = std::move(name), .kind = kind, .mappings = sized_names()});
    for (const KernelFile& file : kernel_files()) {
        if (file.path.starts_with("/supplement/") == (kind == GroupKind::supplement)) {
            universe.files.push_back({.path = std::string(kernel_folder).append(file.path),
                                      .group = index,
                                      .options = {.across_as = AcrossAs::cursor},
                                      .read_only = true});
        }
    }
}

} // namespace

std::optional<std::string_view> kernel_text(std::string_view path) {
    if (!path.starts_with(kernel_folder)) {
        return std::nullopt;
    }
    path.remove_prefix(kernel_folder.size());
    const auto files = kernel_files();
    const auto found = std::ranges::lower_bound(files, path, {}, &KernelFile::path);
    if (found == files.end() || found->path != path) {
        return std::nullopt;
    }
    return found->text;
}

void add_embedded_groups(Universe& universe) {
    add_group(universe, "kernel", GroupKind::kernel);
    add_group(universe, "supplement", GroupKind::supplement);
}

Universe universe_of_files(std::string root, std::vector<std::string> paths) {
    Universe universe{.root = std::move(root)};
    universe.groups.push_back({.name = universe.root});
    std::ranges::sort(paths);
    paths.erase(std::ranges::unique(paths).begin(), paths.end());
    for (std::string& path : paths) {
        universe.files.push_back({.path = std::move(path)});
    }
    add_embedded_groups(universe);
    return universe;
}

} // namespace lens::project
