#include "project/reader.h"

#include "project/disk.h"
#include "project/ecf.h"
#include "project/ecf_cache.h"
#include "project/kernel.h"
#include "project/path.h"
#include "project/scan.h"
#include "project/target.h"
#include "project/universe.h"
#include "project/variables.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lens::project {
namespace {

class UniverseBuilder {
public:
    UniverseBuilder(EcfCache& cache, const Variables& settings, std::string root)
        : disk_(cache.disk()), resolver_(cache, settings, root), universe_{.root = std::move(root)} {}

    void add_project(const std::string& ecf, std::string_view target) {
        std::optional<Lineage> lineage = resolver_.start(ecf, target);
        if (!lineage) {
            universe_.ecf = ecf;
            universe_.groups.push_back({.name = std::string(name_of(ecf)), .ecf = ecf});
            return;
        }
        const PlacedTarget root = lineage->targets.front();
        universe_.root = parent_of(root.ecf->path);
        universe_.ecf = root.ecf->path;
        universe_.target = root.target->name;
        // A library that uses this ECF means the project, unless the project is, say, only the tests beside it.
        if (std::ranges::find(lineage->targets, &root.ecf->as_library(), &PlacedTarget::target) !=
            lineage->targets.end()) {
            groups_[identity_of(*root.ecf)] = 0;
        }
        add_group(std::move(*lineage), GroupKind::project);
    }

    void add_bare_project(std::vector<std::string> class_files) {
        const bool has_kernel = std::ranges::any_of(class_files, [](const std::string& path) {
            return absl::AsciiStrToLower(std::string(name_of(path))) == "any.e";
        });
        universe_.groups.push_back({.name = universe_.root});
        std::ranges::sort(class_files);
        for (std::string& path : class_files) {
            universe_.files.push_back({.path = std::move(path)});
        }
        if (const Ecf* base = has_kernel ? nullptr : installed_base()) {
            const GroupIndex library = group_of(*base);
            universe_.groups.front().uses.push_back({.library = library});
        }
    }

    Universe finish() && {
        for (; !pending_.empty(); pending_.pop_front()) {
            fill(pending_.front().first, pending_.front().second);
        }
        add_embedded_groups(universe_);
        universe_.problems = resolver_.problems();
        universe_.ecfs.assign(resolver_.ecfs().begin(), resolver_.ecfs().end());
        universe_.folders.assign(folders_.begin(), folders_.end());
        return std::move(universe_);
    }

private:
    /// One library may be reached by several paths, or be installed twice.
    [[nodiscard]] std::string identity_of(const Ecf& ecf) const {
        return ecf.uuid.empty() ? disk_.real_path(ecf.path) : ecf.uuid + ecf.name;
    }

    const Ecf* installed_base() {
        for (const Distribution* distribution : resolver_.environment().preferred()) {
            const auto folder = resolver_.environment().value(std::string(distribution->variable));
            if (folder && disk_.kind(join(*folder, distribution->base_ecf)) == EntryKind::file) {
                const std::optional<Lineage> base = resolver_.start(join(*folder, distribution->base_ecf), {});
                return base ? base->targets.front().ecf : nullptr;
            }
        }
        return nullptr;
    }

    GroupIndex add_group(Lineage lineage, GroupKind kind) {
        const auto index = static_cast<GroupIndex>(universe_.groups.size());
        const PlacedTarget placed = lineage.targets.front();
        universe_.groups.push_back({.name = placed.target->name, .kind = kind, .ecf = placed.ecf->path});
        pending_.emplace_back(index, std::move(lineage));
        return index;
    }

    GroupIndex group_of(const Ecf& library) {
        const auto [entry, is_new] = groups_.try_emplace(identity_of(library));
        if (is_new) {
            entry->second =
                add_group(resolver_.lineage_of({.ecf = &library, .target = &library.as_library()}), GroupKind::library);
        }
        return entry->second;
    }

    void fill(GroupIndex index, const Lineage& lineage) {
        Contents contents = resolver_.contents_of(lineage);
        if (index == 0 && contents.clusters.empty()) {
            report_if_switched_off(lineage.targets.front());
        }
        add_files(index, contents.clusters);
        std::vector<LibraryUse> uses;
        for (const Library& library : resolver_.libraries_of(lineage)) {
            if (const GroupIndex used = group_of(*library.ecf); used != index) {
                uses.push_back({.library = used, .prefix = library.use->prefix, .renamings = library.use->renamings});
            }
        }
        Group& group = universe_.groups[index];
        group.uses = std::move(uses);
        group.mappings = std::move(contents.mappings);
        group.class_options = std::move(contents.class_options);
    }

    /// A file in two clusters goes with the one whose folder is nearer.
    void add_files(GroupIndex index, std::vector<Cluster>& clusters) {
        std::ranges::stable_sort(clusters, {}, [](const Cluster& cluster) { return cluster.extent.folder.size(); });
        std::map<std::string, const Cluster*> owners;
        for (const Cluster& cluster : clusters) {
            Scan found = scan(disk_, cluster.extent);
            for (std::string& path : found.class_files) {
                owners[std::move(path)] = &cluster;
            }
            for (const std::string& folder : found.failures) {
                report_unlisted(cluster, folder);
            }
            folders_.insert(found.folders.begin(), found.folders.end());
        }
        for (const auto& [path, cluster] : owners) {
            ClassFile& file = universe_.files.emplace_back(cluster->traits);
            file.path = path;
            file.group = index;
            file.read_only |= universe_.groups[index].kind == GroupKind::library;
        }
    }

    void report_if_switched_off(const PlacedTarget& placed) {
        const auto is_conditional = [](const EcfCluster& cluster) { return !cluster.condition.empty(); };
        if (std::ranges::any_of(placed.target->clusters, is_conditional)) {
            resolver_.report(placed.ecf->problem(
                placed.target->position,
                fmt::format("The conditions of the target `{}` leave it no cluster.", placed.target->name),
                "Set what they test under \"variables\" in .eiffel-lens.json, such as ISE_PLATFORM to win64."));
        }
    }

    void report_unlisted(const Cluster& cluster, const std::string& folder) {
        const bool exists = disk_.kind(folder) == EntryKind::folder;
        resolver_.report(cluster.written_in->problem(
            cluster.position,
            exists ? fmt::format("The folder {} of the cluster `{}` cannot be listed.", folder, cluster.name)
                   : fmt::format("The cluster `{}` cannot be found: there is no folder {}.", cluster.name, folder),
            exists ? "Check its permissions." : "Create the folder, or correct the location."));
    }

    const Disk& disk_;
    TargetResolver resolver_;
    Universe universe_;
    std::map<std::string, GroupIndex> groups_;
    /// Groups whose files and libraries are still to be read, in the order of their indexes.
    std::deque<std::pair<GroupIndex, Lineage>> pending_;
    std::set<std::string> folders_;
};

} // namespace

Universe read_target(EcfCache& cache, const std::string& ecf, std::string_view target, const Variables& settings) {
    UniverseBuilder builder(cache, settings, std::string(parent_of(ecf)));
    builder.add_project(ecf, target);
    return std::move(builder).finish();
}

Universe read_folder(EcfCache& cache, const std::string& folder, std::vector<std::string> class_files,
                     const Variables& settings) {
    UniverseBuilder builder(cache, settings, folder);
    builder.add_bare_project(std::move(class_files));
    return std::move(builder).finish();
}

bool Coverage::covers(std::string_view path) const {
    return std::ranges::any_of(extents, [&](const Extent& extent) { return extent.covers(path); });
}

Coverage coverage_of(EcfCache& cache, const std::string& ecf, std::string_view target, const Variables& settings) {
    TargetResolver resolver(cache, settings, parent_of(ecf));
    const std::optional<Lineage> lineage = resolver.start(ecf, target);
    if (!lineage) {
        return {.failure = resolver.problems().back()};
    }
    Coverage coverage{.ecf = lineage->targets.front().ecf->path, .target = lineage->targets.front().target->name};
    for (Cluster& cluster : resolver.contents_of(*lineage).clusters) {
        coverage.extents.push_back(std::move(cluster.extent));
    }
    return coverage;
}

} // namespace lens::project
