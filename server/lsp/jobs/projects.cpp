#include "lsp/jobs/projects.h"

#include "base/cancellation.h"
#include "lsp/protocol/uri.h"
#include "lsp/rpc/log.h"
#include "project/kernel.h"
#include "project/path.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

namespace lens::lsp {
namespace {

using workspace::Project;
using workspace::ProjectKey;

/// So that going back and forth between files does not load their projects again and again.
constexpr std::size_t kept_without_document = 2;

bool is_class(const State& state, const std::string& path) {
    if (is_embedded(path)) {
        return project::kernel_text(path).has_value();
    }
    if (const Document* open = state.document(path)) {
        return open->is_source;
    }
    return project::is_class_file(path) && state.disk.kind(path) == project::EntryKind::file;
}

} // namespace

const Project* Projects::known_project(const std::string& path) const {
    const auto found = located_.find(path);
    return found == located_.end() ? nullptr : state_.workspace.find(found->second);
}

const Project* Projects::project_for(const std::string& path) {
    if (const Project* known = known_project(path)) {
        return known;
    }
    if (const auto member = members_.find(path); settled() && member != members_.end()) {
        located_[path] = member->second;
        return known_project(path);
    }
    if (!is_class(state_, path)) {
        return nullptr;
    }
    scheduler_.stop();
    const Project& project = state_.workspace.load_for(path);
    log(Level::information,
        fmt::format("{} belongs to {}", path, project.key().ecf.empty() ? project.key().folder : project.key().ecf));
    located_[path] = project.key();
    std::erase(recent_, project.key());
    recent_.push_back(project.key());
    grouped_ = false;
    return &project;
}

void Projects::absorb(const workspace::Update& update) {
    if (update.regrouped || !update.dropped.empty()) {
        located_.clear();
        recent_.clear();
        grouped_ = false;
    }
    if (!update.dropped.empty()) {
        look_again();
    }
}

void Projects::look_again() {
    discovered_ = false;
    grouped_ = false;
    to_load_.clear();
}

void Projects::settle(const std::atomic<bool>* interruption) {
    if (discovery_) {
        if (!discovery_->finished()) {
            return;
        }
        found_ = discovery_->take();
        discovery_.reset();
        if (discovered_) {
            to_load_.assign(found_.projects.begin(), found_.projects.end());
        }
    } else if (!std::exchange(discovered_, true)) {
        discovery_.emplace(state_.disk, state_.configuration, inbox_);
        return;
    }
    inbox_.wake();
    std::erase_if(to_load_, [&](const ProjectKey& key) { return state_.workspace.find(key) != nullptr; });
    if (!to_load_.empty()) {
        ProjectKey key = std::move(to_load_.front());
        to_load_.pop_front();
        scheduler_.stop();
        try {
            const CancellationScope scope(interruption);
            state_.workspace.load(key);
        } catch (const Cancelled&) {
            to_load_.push_front(std::move(key));
        }
    } else if (discovered_) {
        group();
    }
}

void Projects::group() {
    scheduler_.stop();
    for (const auto& [path, document] : state_.documents) {
        project_for(path);
    }
    grouped_ = true;
    ++grouping_;
    members_.clear();
    drop_unused();
    for (const Project* project : state_.workspace.projects()) {
        for (const std::string& path : project->own_files()) {
            if (!state_.configuration.root_of(path).empty() && state_.workspace.locate(path) == project->key() &&
                state_.disk.kind(path) != project::EntryKind::missing) {
                members_[path] = project->key();
            }
        }
    }
}

void Projects::drop_unused() {
    std::set<ProjectKey> used(found_.projects.begin(), found_.projects.end());
    for (const auto& [path, document] : state_.documents) {
        if (const Project* project = known_project(path)) {
            used.insert(project->key());
        }
    }
    std::size_t spare = 0;
    for (auto key = recent_.rbegin(); key != recent_.rend() && spare < kept_without_document; ++key) {
        spare += key->guest.empty() && used.insert(*key).second ? 1 : 0;
    }
    for (const Project* project : state_.workspace.projects()) {
        if (const ProjectKey key = project->key(); !used.contains(key)) {
            state_.workspace.drop(key);
            std::erase(recent_, key);
        }
    }
}

json::Json Projects::describe(const std::string& path) {
    const Project* project = project_for(path);
    const ProjectKey key = project != nullptr ? project->key() : ProjectKey();
    const auto choice = [](const workspace::EcfChoice& each) {
        return json::object({{"ecf", uri_of_path(each.ecf)}, {"targets", json::array_of(each.targets)}});
    };
    return json::object({{"ecf", key.ecf.empty() ? nullptr : json::Json(uri_of_path(key.ecf))},
                         {"target", json::null_if_empty(key.target)},
                         {"choices", json::array_of(found_.choices[state_.configuration.root_of(path)], choice)}});
}

} // namespace lens::lsp
