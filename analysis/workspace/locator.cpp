#include "workspace/locator.h"

#include "project/disk.h"
#include "project/ecf.h"
#include "project/ecf_cache.h"
#include "project/kernel.h"
#include "project/path.h"
#include "project/reader.h"
#include "project/scan.h"
#include "project/universe.h"
#include "project/variables.h"
#include "workspace/project_key.h"
#include "workspace/settings.h"

#include <absl/strings/match.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace lens::workspace {
namespace {

using project::Coverage;
using project::parent_of;

/// A folder with more ECFs below it is a collection of projects, and its classes are not meant to meet.
constexpr std::size_t max_ecfs_in_bare_project = 8;
/// A lone file may lie in a home folder. Past this many folders, only the file's own is taken.
constexpr std::size_t max_folders_outside_roots = 500;

/// The value kept for `key`, made on first use. `make` may add other keys.
template <typename Map, typename Make> const auto& kept(Map& map, const std::string& key, const Make& make) {
    const auto found = map.find(key);
    return found != map.end() ? found->second : map.try_emplace(key, make()).first->second;
}

/// Calls `visit` on `folder` and on each folder above it, until it says that it is done.
template <typename Visit> void climb(std::string_view folder, const Visit& visit) {
    while (!folder.empty() && !visit(std::string(folder)) && parent_of(folder) != folder) {
        folder = parent_of(folder);
    }
}

std::size_t count_within(const std::vector<std::string>& paths, std::string_view folder) {
    return static_cast<std::size_t>(
        std::ranges::count_if(paths, [&](const std::string& path) { return project::is_within(path, folder); }));
}

/// The target named `preferred` first, then the others in their order.
std::vector<Coverage> all_coverages(project::EcfCache& cache, const std::string& ecf, const std::string& preferred,
                                    const project::Variables& variables) {
    const project::Ecf& system = cache.read(ecf);
    std::vector<std::string> names = system.usable_targets();
    if (const project::EcfTarget* first = preferred.empty() ? nullptr : system.target_named(preferred)) {
        std::erase(names, first->name);
        names.insert(names.begin(), first->name);
    }
    std::vector<Coverage> coverages;
    coverages.reserve(names.size());
    for (const std::string& name : names) {
        coverages.push_back(project::coverage_of(cache, ecf, name, variables));
    }
    return coverages;
}

/// By the path, or else by where it and the clusters really are.
const Coverage* first_covering(const project::Disk& disk, const std::vector<Coverage>& coverages,
                               const std::string& path) {
    const auto covers_really = [&](const project::Extent& extent) {
        const std::string file = project::join(disk.real_path(std::string(parent_of(path))), project::name_of(path));
        const std::string folder = disk.real_path(extent.folder);
        return project::is_within(file, folder) &&
               extent.covers(project::join(extent.folder, project::relative_to(file, folder)));
    };
    auto found = std::ranges::find_if(coverages, [&](const Coverage& each) { return each.covers(path); });
    if (found == coverages.end()) {
        found = std::ranges::find_if(
            coverages, [&](const Coverage& each) { return std::ranges::any_of(each.extents, covers_really); });
    }
    return found == coverages.end() ? nullptr : &*found;
}

std::string settings_file_of(std::string_view folder) {
    return project::join(folder, settings_file_name);
}

void add_sorted(const std::vector<std::string>& added, std::vector<std::string>& paths) {
    paths.insert(paths.end(), added.begin(), added.end());
    std::ranges::sort(paths);
    paths.erase(std::ranges::unique(paths).begin(), paths.end());
}

void sort_files(std::vector<project::ClassFile>& files) {
    const auto order = [](const project::ClassFile& file) { return std::tie(file.group, file.path); };
    std::ranges::stable_sort(files, {}, order);
    files.erase(std::ranges::unique(files, {}, order).begin(), files.end());
}

/// It takes the place of the same file under another name.
void add_guest(const project::Disk& disk, const std::string& path, project::Universe& universe) {
    const auto same = std::ranges::find_if(universe.files, [&](const project::ClassFile& file) {
        return file.group == 0 &&
               absl::EqualsIgnoreCase(std::string(project::name_of(file.path)), std::string(project::name_of(path))) &&
               disk.real_path(file.path) == disk.real_path(path);
    });
    (same != universe.files.end() ? *same : universe.files.emplace_back()).path = path;
}

} // namespace

Locator::Locator(const project::Disk& disk, SettingsSource settings, std::vector<std::string> roots, std::string target)
    : ecfs_(disk), source_(std::move(settings)), roots_(std::move(roots)), target_(std::move(target)) {}

std::string_view Locator::root_of(std::string_view path) const {
    std::string_view outermost;
    for (const std::string& root : roots_) {
        if (project::is_within(path, root) && (outermost.empty() || root.size() < outermost.size())) {
            outermost = root;
        }
    }
    return outermost;
}

const std::string& Locator::home_of(const std::string& folder) {
    return kept(homes_, folder, [&] {
        std::string home(root_of(folder).empty() ? folder : root_of(folder));
        climb(folder, [&](const std::string& above) {
            const bool has_settings = disk().kind(settings_file_of(above)) == project::EntryKind::file;
            home = has_settings ? above : home;
            return has_settings;
        });
        return home;
    });
}

const Settings& Locator::settings(const std::string& home) {
    return kept(settings_, home, [&] {
        Settings settings = source_ ? source_(home) : Settings();
        settings.ecf = settings.ecf.empty() ? "" : project::join(home, settings.ecf);
        settings.baseline = settings.baseline.empty() ? "" : project::join(home, settings.baseline);
        settings.target = target_.empty() ? settings.target : target_;
        return settings;
    });
}

const Settings& Locator::settings_near(const std::string& ecf) {
    return settings(home_of(std::string(parent_of(ecf))));
}

const project::Scan& Locator::scan(const std::string& folder) {
    return kept(scans_, folder, [&] { return project::scan(disk(), {.folder = folder}); });
}

std::vector<std::string> Locator::targets_of(const std::string& ecf) {
    return ecfs_.read(ecf).usable_targets();
}

/// The one named after the folder first, then the shortest: `base.ecf` before `base-safe.ecf`.
const std::vector<std::string>& Locator::ecfs_in(const std::string& folder) {
    return kept(ecfs_by_folder_, folder, [&] {
        std::vector<std::string> ecfs = project::scan(disk(), {.folder = folder, .recursive = false}).ecfs;
        const std::string namesake = fmt::format("{}.ecf", project::name_of(folder));
        std::ranges::stable_sort(ecfs, {}, [&](const std::string& ecf) {
            return std::tuple(project::name_of(ecf) != namesake, ecf.size());
        });
        return ecfs;
    });
}

const Coverage* Locator::covering(const std::string& ecf, const std::string& path) {
    const auto make = [&] {
        const Settings& near = settings_near(ecf);
        return all_coverages(ecfs_, ecf, near.target, near.variables);
    };
    return first_covering(disk(), kept(coverages_, ecf, make), path);
}

std::optional<ProjectKey> Locator::by_settings(const std::string& path) {
    const std::string& home = home_of(std::string(parent_of(path)));
    const Settings& chosen = settings(home);
    if (chosen.ecf.empty()) {
        return std::nullopt;
    }
    const auto make = [&] {
        const Coverage redirected = project::coverage_of(ecfs_, chosen.ecf, {}, chosen.variables);
        return redirected.failure ? std::vector<Coverage>()
                                  : all_coverages(ecfs_, redirected.ecf, chosen.target, chosen.variables);
    };
    const Coverage* coverage = first_covering(disk(), kept(chosen_coverages_, home, make), path);
    if (coverage == nullptr) {
        return std::nullopt;
    }
    ProjectKey key = key_of(*coverage);
    key.home = home;
    return key;
}

const Coverage* Locator::by_ancestors(const std::string& path) {
    const Coverage* found = nullptr;
    climb(parent_of(path), [&](const std::string& folder) {
        return std::ranges::any_of(ecfs_in(folder), [&](const std::string& ecf) {
            found = covering(ecf, path);
            return found != nullptr;
        });
    });
    return found;
}

/// Among the ECFs elsewhere under the root, as when build/app.ecf has its clusters in ../src.
const Coverage* Locator::by_distance(const std::string& path) {
    const std::string root(root_of(path));
    if (root.empty()) {
        return nullptr;
    }
    const Coverage* nearest = nullptr;
    std::pair<std::ptrdiff_t, std::ptrdiff_t> best;
    for (const std::string& ecf : scan(root).ecfs) {
        if (const Coverage* coverage = covering(ecf, path)) {
            const auto [rest_of_ecf, rest_of_path] = std::ranges::mismatch(ecf, path);
            const std::pair distance(std::count(rest_of_path, path.end(), '/'),
                                     std::count(rest_of_ecf, ecf.end(), '/'));
            if (nearest == nullptr || distance < best) {
                nearest = coverage;
                best = distance;
            }
        }
    }
    return nearest;
}

/// The highest folder that may be a project, up to a root or a settings file.
std::string Locator::bare_folder_of(const std::string& path) {
    std::string found(parent_of(path));
    const std::string home = home_of(found);
    const std::string root(root_of(path));
    if (root.empty()) {
        return home == found || std::ranges::binary_search(bare_scan(home).class_files, path) ? home : found;
    }
    climb(parent_of(path), [&](const std::string& folder) {
        if (count_within(scan(root).ecfs, folder) > max_ecfs_in_bare_project) {
            return true;
        }
        found = folder;
        return folder == root || folder == home;
    });
    return found;
}

const project::Scan& Locator::bare_scan(const std::string& folder) {
    return kept(bare_scans_, folder, [&] {
        project::Scan found = root_of(folder).empty()
                                  ? project::scan(disk(), {.folder = folder}, max_folders_outside_roots)
                                  : scan(folder);
        if (!found.complete || found.ecfs.size() > max_ecfs_in_bare_project) {
            found = project::scan(disk(), {.folder = folder, .recursive = false});
        }
        return found;
    });
}

ProjectKey Locator::key_of_folder(const std::string& folder) {
    return {.folder = folder, .home = home_of(folder)};
}

ProjectKey Locator::key_of(const Coverage& coverage) {
    ProjectKey key = key_of_folder(std::string(parent_of(coverage.ecf)));
    key.ecf = coverage.ecf;
    key.target = coverage.target;
    return key;
}

Coverage Locator::chosen_target(const std::string& ecf) {
    const Settings& near = settings_near(ecf);
    Coverage coverage = project::coverage_of(ecfs_, ecf, near.target, near.variables);
    return coverage.failure && target_.empty() ? project::coverage_of(ecfs_, ecf, {}, near.variables) : coverage;
}

ProjectKey Locator::locate(const std::string& path) {
    if (path.starts_with(project::kernel_folder)) {
        return {.folder = std::string(project::kernel_folder), .home = std::string(project::kernel_folder)};
    }
    if (std::optional<ProjectKey> key = by_settings(path)) {
        return *key;
    }
    const Coverage* coverage = by_ancestors(path);
    coverage = coverage != nullptr ? coverage : by_distance(path);
    if (coverage != nullptr) {
        return key_of(*coverage);
    }
    ProjectKey key = key_of_folder(bare_folder_of(path));
    if (!std::ranges::binary_search(bare_scan(key.folder).class_files, path)) {
        key.guest = path;
    }
    return key;
}

project::Universe Locator::read_bare(const ProjectKey& key) {
    const project::Scan& found = bare_scan(key.folder);
    project::Universe universe =
        key.folder == project::kernel_folder
            ? project::universe_of_files(key.folder, {})
            : project::read_folder(ecfs_, key.folder, found.class_files, settings(key.home).variables);
    for (project::ClassFile& file : universe.files) {
        file.read_only = file.read_only || locate(file.path) != key;
    }
    // A broken ECF covers nothing, which may be why this folder is a project at all.
    std::vector<std::string> ecfs = found.ecfs;
    climb(parent_of(key.folder), [&](const std::string& folder) {
        ecfs.insert(ecfs.end(), ecfs_in(folder).begin(), ecfs_in(folder).end());
        return folder.size() <= key.home.size() || !ecfs_in(folder).empty();
    });
    for (const std::string& ecf : ecfs) {
        if (const auto& failure = ecfs_.read(ecf).failure) {
            universe.problems.push_back(*failure);
        }
    }
    for (const std::string& folder : found.failures) {
        if (disk().kind(folder) == project::EntryKind::folder) {
            universe.problems.push_back({.path = folder,
                                         .message = fmt::format("The folder {} cannot be listed.", folder),
                                         .remedy = "Check its permissions."});
        }
    }
    add_sorted(ecfs, universe.ecfs);
    add_sorted(found.folders, universe.folders);
    return universe;
}

void Locator::add_settings_problems(const ProjectKey& key, project::Universe& universe) {
    const Settings& chosen = settings(key.home);
    const std::string& ecf = chosen.ecf.empty() && key.folder == key.home ? key.ecf : chosen.ecf;
    if (ecf.empty() || (chosen.ecf.empty() && chosen.target.empty())) {
        return;
    }
    add_sorted({ecf}, universe.ecfs);
    std::optional<project::Problem> failure = project::coverage_of(ecfs_, ecf, chosen.target, chosen.variables).failure;
    if (disk().kind(ecf) != project::EntryKind::file) {
        const std::string file = settings_file_of(key.home);
        failure = {.path = disk().kind(file) == project::EntryKind::file ? file : ecf,
                   .message = fmt::format("The settings name the ECF {}, which does not exist.", ecf),
                   .remedy = "Correct or remove the setting \"ecf\"."};
    }
    if (failure && std::ranges::find(universe.problems, *failure) == universe.problems.end()) {
        universe.problems.push_back(*failure);
    }
}

/// A cluster may reach through a link what the scan of a root finds where it really is.
std::string Locator::as_in_root(const std::string& path) {
    const std::string real = project::join(disk().real_path(std::string(parent_of(path))), project::name_of(path));
    for (const std::string& root : roots_) {
        if (const std::string top = disk().real_path(root); project::is_within(real, top)) {
            std::string spelt = project::join(root, project::relative_to(real, top));
            if (spelt == path || std::ranges::binary_search(scan(root).class_files, spelt)) {
                return spelt;
            }
        }
    }
    return path;
}

project::Universe Locator::read(const ProjectKey& key) {
    project::Universe universe = key.ecf.empty()
                                     ? read_bare(key)
                                     : project::read_target(ecfs_, key.ecf, key.target, settings(key.home).variables);
    for (project::ClassFile& file : universe.files) {
        if (file.group == 0 && !key.ecf.empty()) {
            file.path = as_in_root(file.path);
        }
    }
    if (!key.guest.empty()) {
        add_guest(disk(), key.guest, universe);
    }
    sort_files(universe.files);
    add_settings_problems(key, universe);
    return universe;
}

} // namespace lens::workspace
