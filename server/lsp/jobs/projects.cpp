#include "lsp/jobs/projects.h"

#include "base/cancellation.h"
#include "lsp/protocol/uri.h"
#include "lsp/rpc/log.h"
#include "project/kernel.h"
#include "project/path.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <set>
#include <utility>

namespace lens::lsp {
namespace {

using workspace::Project;
using workspace::ProjectKey;

/// So that going back and forth between files does not load their projects again and again.
constexpr std::size_t kept_without_document = 2;

/// The loop waits so long for the project of a file. A small one is then there for the very request that needed it.
constexpr std::chrono::milliseconds patience{30};

bool is_class(const State& state, const std::string& path) {
    if (is_embedded(path)) {
        return project::kernel_text(path).has_value();
    }
    if (const Document* open = state.document(path)) {
        return open->is_source;
    }
    return project::is_class_file(path) && state.disk.kind(path) == project::EntryKind::file;
}

json::Json uri_if_any(const std::string& path) {
    return path.empty() ? nullptr : json::Json(uri_of_path(path));
}

json::Json base_library_json(const workspace::BaseLibrary& library) {
    return json::object({{"name", library.name}, {"ecf", uri_if_any(library.ecf)}});
}

json::Json installation_json(const project::Installation& installation) {
    return json::object({{"name", installation.distribution->name},
                         {"baseLibrary", installation.distribution->base_name},
                         {"variable", installation.distribution->variable},
                         {"folder", installation.folder}});
}

} // namespace

const Project* Projects::known_project(const std::string& path) const {
    const auto found = located_.find(path);
    return found == located_.end() ? nullptr : state_.workspace.find(found->second);
}

bool Projects::is_ready(const std::string& path) {
    if (known_project(path) != nullptr || !is_class(state_, path)) {
        return true;
    }
    if (const auto member = members_.find(path); settled() && member != members_.end()) {
        located_[path] = member->second;
        return true;
    }
    if (failed_ && failed_->path == path && failed_->generation == state_.generation) {
        std::rethrow_exception(failed_->failure);
    }
    if (loading_ && loading_->path.empty()) {
        *loading_->stop = true;
        scheduler_.wait(*loading_, Clock::now() + patience);
    }
    collect();
    if (!loading_ && known_project(path) == nullptr) {
        start_loading(path, [&workspace = state_.workspace, path] { return workspace.read_for(path); });
        scheduler_.wait(*loading_, Clock::now() + patience);
        collect();
    }
    return known_project(path) != nullptr;
}

void Projects::start_loading(const std::string& path, std::function<workspace::ReadProject()> read) {
    loading_ = std::make_shared<Loading>();
    loading_->path = path;
    loading_->generation = state_.generation;
    scheduler_.start(loading_, [job = loading_, read = std::move(read)] {
        try {
            job->result = read();
        } catch (const std::exception&) {
            poll_cancellation();
            job->failure = std::current_exception();
            throw;
        }
    });
}

void Projects::collect() {
    if (!loading_ || !loading_->finished) {
        return;
    }
    const std::shared_ptr<Loading> done = std::exchange(loading_, nullptr);
    inbox_.wake();
    if (done->generation != state_.generation) {
        return;
    }
    if (done->failure) {
        failed_ = done;
        if (done->path.empty()) {
            to_load_.pop_front();
        }
    } else if (done->result) {
        scheduler_.stop();
        const ProjectKey key = state_.workspace.adopt(*std::move(done->result)).key();
        grouped_ = false;
        if (!done->path.empty()) {
            log(Level::information,
                fmt::format("{} belongs to {}", done->path, key.ecf.empty() ? key.folder : key.ecf));
            located_[done->path] = key;
            std::erase(recent_, key);
            recent_.push_back(key);
        }
    }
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

void Projects::settle() {
    if (loading_) {
        return;
    }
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
        start_loading({}, [&workspace = state_.workspace, key = to_load_.front()] { return workspace.read(key); });
    } else if (discovered_) {
        group();
    }
}

void Projects::group() {
    if (!std::ranges::all_of(state_.documents, [&](const auto& open) { return is_ready(open.first); })) {
        return;
    }
    scheduler_.stop();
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
    const Project* project = known_project(path);
    const ProjectKey key = project != nullptr ? project->key() : ProjectKey();
    const auto choice = [](const workspace::EcfChoice& each) {
        return json::object({{"ecf", uri_of_path(each.ecf)}, {"targets", json::array_of(each.targets)}});
    };
    return json::object({{"ecf", uri_if_any(key.ecf)},
                         {"target", json::null_if_empty(key.target)},
                         {"choices", json::array_of(found_.choices[state_.configuration.root_of(path)], choice)},
                         {"baseLibrary", project != nullptr ? base_library_json(project->base_library()) : nullptr},
                         {"installations", json::array_of(found_.installations, installation_json)}});
}

} // namespace lens::lsp
