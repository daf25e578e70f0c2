#include "cli/run.h"

#include "base/parallel.h"
#include "checks/driver/project_findings.h"
#include "settings/baseline_file.h"
#include "settings/settings_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lens::cli {
namespace {

/// Enough for the libraries that most projects of one tree share.
constexpr std::size_t spare_bytes = std::size_t{48} << 20U;

workspace::Request request_of(const Invocation& invocation) {
    workspace::Request request{
        .project = invocation.project.empty() ? "" : project::absolute_path(invocation.project),
        .target = invocation.target,
        .libraries = invocation.libraries ? workspace::Libraries::reported : workspace::Libraries::read_only,
    };
    for (const std::string& path : invocation.paths) {
        if (path.empty()) {
            throw CannotRun("A path is empty.");
        }
        request.paths.push_back(project::absolute_path(path));
    }
    return request;
}

} // namespace

Stats& Stats::operator+=(const Stats& other) {
    classes += other.classes;
    routines += other.routines;
    calls += other.calls;
    unresolved_calls += other.unresolved_calls;
    coarse_routines += other.coarse_routines;
    return *this;
}

void Stats::add(alias::CallCount count) {
    calls += count.calls;
    unresolved_calls += count.unresolved;
}

json::Json Stats::to_json() const {
    return json::object({{"classes", classes},
                         {"routines", routines},
                         {"calls", calls},
                         {"unresolved_calls", unresolved_calls},
                         {"coarse_routines", coarse_routines}});
}

Run::Run(const Invocation& invocation)
    : invocation_(invocation),
      workspace_(project::real_disk(), {.jobs = invocation.jobs,
                                        .settings = [this](const std::string& folder) { return settings_of(folder); },
                                        .spare_bytes = spare_bytes}) {
    if (!invocation.baseline.empty()) {
        known_ = settings::read_baseline(project::real_disk(), project::absolute_path(invocation.baseline));
    }
    workspace::Selection selection = workspace_.select(request_of(invocation));
    errors_.insert(errors_.end(), selection.errors.begin(), selection.errors.end());
    if (!errors_.empty()) {
        std::for_each(errors_.begin(), errors_.end() - 1, [](const std::string& error) { cli::complain(error); });
        throw CannotRun(errors_.back());
    }
    batches_ = std::move(selection.batches);
    std::size_t total = 0;
    for (const workspace::Batch& batch : batches_) {
        total += batch.files.size();
    }
    progress_.emplace(total);
}

workspace::Settings Run::settings_of(const std::string& folder) {
    settings::SettingsFile file = settings::read_settings_file(project::real_disk(), folder);
    if (invocation_.command == Command::check && invocation_.baseline_to_write.empty()) {
        if (invocation_.baseline.empty()) {
            settings::add_baseline(project::real_disk(), file);
        } else {
            file.settings.known = known_;
        }
    }
    for (const auto& [position, message] : file.problems) {
        errors_.push_back(
            fmt::format("{}:{}:{}: {}", shown_path(file.path), position.line + 1, position.column + 1, message));
    }
    return std::move(file.settings);
}

void Run::for_each_project(const Visitor& visit) {
    for (const workspace::Batch& batch : batches_) {
        const std::string name = shown_path(batch.key.ecf.empty() ? batch.key.folder : batch.key.ecf);
        try {
            const workspace::Project& project = workspace_.load(batch.key);
            if (!errors_.empty()) {
                throw CannotRun(errors_.front());
            }
            if (invocation_.libraries) {
                workspace_.open_libraries(batch.key);
            }
            visit(project, batch.files);
        } catch (const CannotRun&) {
            progress_->erase();
            throw;
        } catch (const std::bad_alloc&) {
            workspace_.drop(batch.key);
            complain(fmt::format("There is not enough memory to analyse {}.", name), ExitCode::could_not_run);
        } catch (const std::exception& error) {
            complain(fmt::format("The analysis of {} failed: {}", name, error.what()), ExitCode::could_not_run);
        }
        if (&batch != &batches_.back()) {
            workspace_.drop(batch.key);
        }
    }
    progress_->erase();
}

void Run::prepare(const workspace::Project& project, std::span<const std::string> files, alias::UnknownCalls unknown,
                  const std::function<std::vector<alias::Routine>(model::ClassId)>& wanted) const {
    try {
        if (2 * files.size() > project.universe().files.size()) {
            project.parse_all(invocation_.jobs);
        }
        std::vector<std::vector<alias::Routine>> by_file(files.size());
        parallel_for(files.size(), invocation_.jobs, [&](std::size_t index) {
            if (const model::ClassId cls = project.program().class_of_file(files[index]); cls != model::no_class) {
                by_file[index] = wanted(cls);
            }
        });
        std::vector<alias::Routine> routines;
        for (const std::vector<alias::Routine>& some : by_file) {
            routines.insert(routines.end(), some.begin(), some.end());
        }
        project.analysis().prepare(routines, invocation_.jobs, unknown);
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): the routine at fault fails again, on its own.
    }
}

checks::Options Run::options_for(const workspace::Project& project) const {
    checks::Options options = checks::options_of(project.settings());
    options.min_severity = invocation_.min_severity;
    options.strict = options.strict || invocation_.strict;
    if (!invocation_.selected.empty()) {
        options.select(invocation_.selected);
    }
    return options;
}

void Run::complain(std::string_view message, ExitCode code) {
    progress_->erase();
    cli::complain(message);
    raise(code);
}

void Run::raise(ExitCode code) {
    exit_code_ = std::max(exit_code_, code);
}

} // namespace lens::cli
