#include "workspace/workspace.h"

#include "base/cancellation.h"
#include "project/disk.h"
#include "project/kernel.h"
#include "project/path.h"
#include "project/universe.h"
#include "workspace/disk_view.h"
#include "workspace/files.h"
#include "workspace/locator.h"
#include "workspace/project.h"
#include "workspace/project_key.h"
#include "workspace/selection.h"
#include "workspace/settings.h"
#include "workspace/source_file.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace lens::workspace {
namespace {

bool can_be_opened(const std::string& path) {
    return !project::is_ecf(path) && project::name_of(path) != settings_file_name &&
           !path.starts_with(project::kernel_folder);
}

} // namespace

Workspace::Workspace(const project::Disk& disk, WorkspaceOptions options)
    : options_(std::move(options)), view_(std::make_unique<DiskView>(disk)), files_(std::make_unique<Files>(disk)),
      locator_(std::make_unique<Locator>(*view_, options_.settings, std::vector<std::string>())) {}

Workspace::~Workspace() = default;

Update Workspace::set_roots(std::vector<std::string> roots) {
    locator_ = std::make_unique<Locator>(*view_, options_.settings, std::move(roots));
    return refresh({}, Layout::changed);
}

Update Workspace::set_text(const std::string& path, std::string text, std::int64_t version, Upkeep upkeep) {
    if (!can_be_opened(path)) {
        return {};
    }
    const CancellationScope shield(nullptr);
    const bool is_new = view_->kind(path) != project::EntryKind::file;
    view_->add_document(path);
    const bool differs = files_->set_text(path, std::move(text), version);
    return refresh({&path, differs ? 1U : 0U}, is_new ? Layout::changed : Layout::same, upkeep);
}

Update Workspace::close(const std::string& path) {
    if (!files_->is_open(path)) {
        return {};
    }
    const CancellationScope shield(nullptr);
    view_->remove_document(path);
    const bool differs = files_->close(path);
    const bool is_gone = view_->kind(path) != project::EntryKind::file;
    return refresh({&path, differs ? 1U : 0U}, is_gone ? Layout::changed : Layout::same);
}

Update Workspace::disk_changed(std::span<const std::string> paths) {
    const CancellationScope shield(nullptr);
    const bool outdated =
        std::ranges::any_of(paths, [&](const std::string& path) { return view_->is_outdated_by(path); });
    return refresh(files_->read_again(paths, options_.jobs), outdated ? Layout::changed : Layout::same);
}

Update Workspace::settings_changed() {
    return refresh({}, Layout::changed);
}

Update Workspace::refresh(std::span<const std::string> changed_texts, Layout layout, Upkeep upkeep) {
    const CancellationScope shield(nullptr);
    Update update;
    if (layout == Layout::changed) {
        read_layout_again(update);
    }
    for (const auto& [key, project] : projects_) {
        if (project->reload(changed_texts, options_.jobs) &&
            std::ranges::find(update.changed, key) == update.changed.end()) {
            update.changed.push_back(key);
        }
    }
    if (upkeep == Upkeep::at_once) {
        catch_up();
    }
    std::ranges::sort(update.changed);
    return update;
}

void Workspace::catch_up() {
    const CancellationScope shield(nullptr);
    for (const auto& [key, project] : projects_) {
        project->catch_up();
    }
}

bool Workspace::is_behind() const {
    return std::ranges::any_of(projects_, [](const auto& entry) { return entry.second->analysis().is_behind(); });
}

void Workspace::read_layout_again(Update& update) {
    view_->forget();
    locator_ = std::make_unique<Locator>(*view_, options_.settings, locator_->roots(), locator_->target());
    update.regrouped = true;
    for (const auto& [key, project] : projects_) {
        project::Universe universe = locator_->read(key);
        if (!still_exists(key, universe)) {
            update.dropped.push_back(key);
            continue;
        }
        const bool other_settings = project->replace(locator_->settings(key.home));
        if (project->replace(std::move(universe)) || other_settings) {
            update.changed.push_back(key);
        }
    }
    for (const ProjectKey& key : update.dropped) {
        projects_.erase(key);
        found_.erase(key);
    }
    trim_files();
}

bool Workspace::still_exists(const ProjectKey& key, const project::Universe& universe) {
    if (universe.ecf != key.ecf || universe.target != key.target) {
        return false;
    }
    if (!found_.contains(key) || key.folder == project::kernel_folder) {
        return true;
    }
    return std::ranges::any_of(universe.files, [&](const project::ClassFile& file) {
        return file.group == 0 && view_->kind(file.path) == project::EntryKind::file &&
               locator_->locate(file.path) == key;
    });
}

ProjectKey Workspace::locate(const std::string& path) {
    const Project* user = locator_->root_of(path).empty() ? first_with(path) : nullptr;
    if (user != nullptr && user->program().is_library(user->program().class_of_file(path))) {
        return user->key();
    }
    return *found_.insert(locator_->locate(path)).first;
}

ReadProject Workspace::read(const ProjectKey& key) {
    if (find(key) != nullptr) {
        return {.key = key};
    }
    return {.key = key,
            .project = std::make_unique<Project>(key, locator_->settings(key.home), locator_->read(key), *files_,
                                                 options_.jobs)};
}

ReadProject Workspace::read_for(const std::string& path) {
    ReadProject located = read(locate(path));
    if ((located.project ? located.project.get() : find(located.key))->has(path)) {
        return located;
    }
    // An ECF may cover a path that its scan reaches under another name, through a link.
    located.key.guest = path;
    return read(located.key);
}

const Project& Workspace::adopt(ReadProject read) {
    return *projects_.try_emplace(read.key, std::move(read.project)).first->second;
}

void Workspace::drop(const ProjectKey& key) {
    // `key` may be the project's own.
    const auto dropped = projects_.extract(key);
    trim_files();
}

void Workspace::trim_files() {
    files_->trim([&](const std::string& path) { return first_with(path) != nullptr; }, options_.spare_bytes);
}

Selection Workspace::select(const Request& request) {
    locator_ = std::make_unique<Locator>(*view_, options_.settings, roots_of(request, *view_), request.target);
    return workspace::select(request, *locator_);
}

const project::Scan& Workspace::scan(const std::string& folder) {
    return locator_->scan(folder);
}

std::vector<ProjectKey> Workspace::keys_of(const std::string& ecf) {
    std::vector<ProjectKey> keys;
    for (std::string& target : locator_->targets_of(ecf)) {
        keys.push_back(locator_->key_of({.ecf = ecf, .target = std::move(target)}));
    }
    return keys;
}

project::Universe Workspace::universe_of(const ProjectKey& key) {
    return locator_->read(key);
}

std::vector<EcfChoice> Workspace::choices(const std::string& folder) {
    std::vector<EcfChoice> choices;
    for (const std::string& ecf : locator_->scan(folder).ecfs) {
        if (std::vector<std::string> targets = locator_->targets_of(ecf); !targets.empty()) {
            choices.push_back({.ecf = ecf, .targets = std::move(targets)});
        }
    }
    return choices;
}

const std::vector<std::string>& Workspace::roots() const {
    return locator_->roots();
}

const Project* Workspace::find(const ProjectKey& key) const {
    const auto found = projects_.find(key);
    return found == projects_.end() ? nullptr : found->second.get();
}

const Project* Workspace::first_with(const std::string& path) const {
    const auto found = std::ranges::find_if(projects_, [&](const auto& entry) { return entry.second->has(path); });
    return found == projects_.end() ? nullptr : found->second.get();
}

std::vector<const Project*> Workspace::projects() const {
    std::vector<const Project*> loaded;
    loaded.reserve(projects_.size());
    for (const auto& [key, project] : projects_) {
        loaded.push_back(project.get());
    }
    return loaded;
}

std::shared_ptr<const SourceFile> Workspace::file(const std::string& path) const {
    return files_->get(path);
}

std::vector<std::string> Workspace::open_paths() const {
    return files_->open_paths();
}

} // namespace lens::workspace
