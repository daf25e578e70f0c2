#include "lsp/state/state.h"

#include "base/cancellation.h"
#include "checks/driver/project_findings.h"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

namespace lens::lsp {

using checks::Code;
using workspace::Project;

State::State(const project::Disk& files, unsigned threads)
    : disk(files), jobs(threads),
      workspace(files, {.jobs = threads, .settings = [this](const auto& folder) { return read_settings(folder); }}) {}

workspace::Settings State::read_settings(const std::string& folder) {
    settings::SettingsFile file = configuration.settings_of(disk, folder);
    settings_problems[file.path] = std::move(file.problems);
    return std::move(file.settings);
}

const Document* State::document(const std::string& path) const {
    const auto found = documents.find(path);
    return found == documents.end() ? nullptr : &found->second;
}

Stamp State::stamp_of(const Project& project, const std::string& path) const {
    const Document* open = document(path);
    return {.revision = project.revision(), .version = open == nullptr ? std::nullopt : std::optional(open->version)};
}

checks::Options State::options_for(const Project& project, const std::string& path) {
    checks::Options options = checks::options_of(project.settings());
    options.min_severity = checks::Severity::hint;
    const model::ClassId cls = project.program().class_of_file(path);
    if (project.is_excluded(path)) {
        options.enabled.reset();
    } else if (cls != model::no_class && project.program().is_embedded(cls)) {
        options.select(std::array{Code::syntax_error, Code::unreadable_file});
    }
    return options;
}

std::shared_ptr<const checks::Outcome> State::check(const Project& project, const std::string& path) const {
    const Document* open = document(path);
    std::unique_lock<std::mutex> turn;
    if (open != nullptr) {
        turn = std::unique_lock(open->checking, std::defer_lock);
        while (!turn.try_lock()) {
            poll_cancellation();
            std::this_thread::sleep_for(std::chrono::microseconds(500));
        }
    }
    if (before_check) {
        before_check(path);
    }
    // Someone is waiting for an open file, so it gets all the cores.
    const auto [outcome, ran, routines] =
        checks::recheck(project, path, options_for(project, path), last_outcome(path),
                        open != nullptr ? checks::Grain::routines : checks::Grain::file, open != nullptr ? jobs : 1);
    checks_ += ran ? 1 : 0;
    checked_routines_ += routines;
    const std::lock_guard lock(cache_mutex_);
    return outcomes_[path] = outcome;
}

std::shared_ptr<const checks::Outcome> State::last_outcome(const std::string& path) const {
    const std::lock_guard lock(cache_mutex_);
    const auto found = outcomes_.find(path);
    return found == outcomes_.end() ? nullptr : found->second;
}

void State::forget_outcomes(const std::function<bool(const std::string&)>& is_gone) const {
    const std::lock_guard lock(cache_mutex_);
    std::erase_if(outcomes_, [&](const auto& entry) { return is_gone(entry.first); });
}

ide::RoutineCache State::take_routine_cache() const {
    const std::lock_guard lock(cache_mutex_);
    return std::exchange(routine_cache_, {});
}

void State::return_routine_cache(ide::RoutineCache cache) const {
    const std::lock_guard lock(cache_mutex_);
    routine_cache_ = std::move(cache);
}

} // namespace lens::lsp
