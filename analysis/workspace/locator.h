// Which project a file belongs to, and what that project holds. The answers depend on the disk, the roots and the
// settings alone. They are kept, so a change to any of these calls for a new locator. For the writer alone.
#pragma once

#include "project/disk.h"
#include "project/ecf_cache.h"
#include "project/reader.h"
#include "project/scan.h"
#include "project/universe.h"
#include "workspace/project_key.h"
#include "workspace/settings.h"

#include <absl/container/node_hash_map.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::workspace {

class Locator {
public:
    /// `target`, unless it is empty, replaces that of the settings.
    Locator(const project::Disk& disk, SettingsSource settings, std::vector<std::string> roots,
            std::string target = {});

    [[nodiscard]] const project::Disk& disk() const { return ecfs_.disk(); }
    [[nodiscard]] const std::vector<std::string>& roots() const { return roots_; }
    [[nodiscard]] const std::string& target() const { return target_; }
    /// The outermost root that holds `path`; empty if there is none.
    [[nodiscard]] std::string_view root_of(std::string_view path) const;

    ProjectKey locate(const std::string& path);
    ProjectKey key_of_folder(const std::string& folder);
    ProjectKey key_of(const project::Coverage& coverage);
    /// Of the target that was asked for, else that of the settings if the ECF has it, else the default one.
    project::Coverage chosen_target(const std::string& ecf);
    /// The default one first; none if the file is a redirection or is broken.
    std::vector<std::string> targets_of(const std::string& ecf);

    project::Universe read(const ProjectKey& key);
    const Settings& settings(const std::string& home);
    /// Everything under `folder`.
    const project::Scan& scan(const std::string& folder);

private:
    const std::string& home_of(const std::string& folder);
    const Settings& settings_near(const std::string& ecf);
    const std::vector<std::string>& ecfs_in(const std::string& folder);
    const project::Coverage* covering(const std::string& ecf, const std::string& path);
    std::optional<ProjectKey> by_settings(const std::string& path);
    const project::Coverage* by_ancestors(const std::string& path);
    const project::Coverage* by_distance(const std::string& path);
    std::string bare_folder_of(const std::string& path);
    const project::Scan& bare_scan(const std::string& folder);
    std::string as_in_root(const std::string& path);
    project::Universe read_bare(const ProjectKey& key);
    void add_settings_problems(const ProjectKey& key, project::Universe& universe);

    project::EcfCache ecfs_;
    SettingsSource source_;
    std::vector<std::string> roots_;
    std::string target_;
    template <typename Value> using ByPath = absl::node_hash_map<std::string, Value>;
    ByPath<std::string> homes_;
    ByPath<Settings> settings_;
    ByPath<project::Scan> scans_;
    ByPath<project::Scan> bare_scans_;
    ByPath<std::vector<std::string>> ecfs_by_folder_;
    ByPath<std::vector<project::Coverage>> coverages_;
    /// By the folder whose settings name the ECF.
    ByPath<std::vector<project::Coverage>> chosen_coverages_;
};

} // namespace lens::workspace
