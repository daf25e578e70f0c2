#include "lsp/diagnostics/diagnostics_scheduler.h"

#include "base/cancellation.h"
#include "checks/driver/baseline.h"
#include "checks/driver/project_findings.h"
#include "lsp/state/converter.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>
#include <vector>

namespace lens::lsp {
namespace {

using checks::Code;
using checks::Finding;
using workspace::Project;

/// Checks that take longer let a draft go ahead of them.
constexpr std::chrono::milliseconds draft_delay{20};
/// In a project with more classes they nearly always do, so a preview need not wait.
constexpr std::size_t many_classes = 1000;

Diagnostics diagnostics_of(const State& state, const Project& project, std::vector<Finding> findings) {
    checks::drop_known(project, findings);
    const Converter converter(state);
    Diagnostics diagnostics;
    diagnostics.reserve(findings.size());
    for (const Finding& finding : findings) {
        diagnostics.push_back(converter.diagnostic(finding));
    }
    return diagnostics;
}

std::shared_ptr<const checks::Outcome> outcome_or_failure(const State& state, const Project& project,
                                                          const std::string& path,
                                                          const std::optional<Previewer>& previewer) {
    try {
        if (previewer) {
            previewer->check_routines();
        }
        return state.check(project, path);
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) {
        const Finding failure{.code = Code::internal_error,
                              .severity = facts_of(Code::internal_error).severity,
                              .file = path,
                              .message = fmt::format("Checking this file failed: {}", error.what())};
        return std::make_shared<const checks::Outcome>(
            checks::Outcome{.file = project.file(path), .findings = {failure}});
    }
}

} // namespace

DiagnosticsScheduler::DiagnosticsScheduler(State& state, Scheduler& scheduler, Projects& projects, Inbox& inbox,
                                           Connection& connection)
    : state_(state), scheduler_(scheduler), projects_(projects), inbox_(inbox), publisher_(state, connection) {}

bool DiagnosticsScheduler::is_checked(const Project& project, const std::string& path) const {
    const auto found = checked_.find(path);
    return found != checked_.end() && found->second == state_.stamp_of(project, path);
}

std::shared_ptr<DiagnosticsScheduler::Check> DiagnosticsScheduler::add_check(const Project& project,
                                                                             const std::string& path) {
    const std::shared_ptr<Check>& check = running_.emplace_back(std::make_shared<Check>());
    check->path = path;
    check->stamp = state_.stamp_of(project, path);
    check->generation = state_.generation;
    return check;
}

Previewer DiagnosticsScheduler::previewer(const Project& project, const std::string& path) {
    const Shown& shown = shown_for(project, path);
    return {.state = state_,
            .project = project,
            .path = path,
            .before = shown.draft.checked,
            .show = [&inbox = inbox_, previews = shown.previews](checks::Preview found) {
                const std::lock_guard lock(previews->mutex);
                previews->found.push_back(std::move(found));
                inbox.wake();
            }};
}

void DiagnosticsScheduler::start_sketch(const Project& project, const std::string& path) {
    const std::shared_ptr<Check> check = add_check(project, path);
    check->is_sketch = true;
    scheduler_.start(check, [previewer = previewer(project, path)] { previewer.sketch(); });
}

void DiagnosticsScheduler::start(const Project& project, const std::string& path) {
    const std::shared_ptr<Check> check = add_check(project, path);
    const auto first = check->stamp.version ? std::optional(previewer(project, path)) : std::nullopt;
    scheduler_.start(check, [&state = state_, &project, check, first] {
        auto outcome = outcome_or_failure(state, project, check->path, first);
        check->diagnostics = diagnostics_of(state, project, outcome->findings);
        check->outcome = std::move(outcome);
    });
}

void DiagnosticsScheduler::collect() {
    std::erase_if(running_, [&](const std::shared_ptr<Check>& check) {
        if (!check->finished) {
            return false;
        }
        if (check->generation == state_.generation) {
            finish(*check);
        }
        return true;
    });
}

void DiagnosticsScheduler::finish(Check& check) {
    if (!check.outcome && *check.stop) {
        if (!check.stamp.version) {
            queue_.push_front(check.path);
        }
        return;
    }
    if (check.is_sketch) {
        shown_.at(check.path).previews->sketched = true;
        return;
    }
    checked_[check.path] = check.stamp;
    publisher_.set_findings(check.path, std::move(check.diagnostics));
    if (const Document* open = state_.document(check.path); open != nullptr && check.outcome) {
        shown_[check.path] = {.draft = draft_of(*check.outcome), .touched = open->touched};
    }
}

void DiagnosticsScheduler::give_way() {
    for (const std::shared_ptr<Check>& check : running_) {
        *check->stop = true;
    }
}

DiagnosticsScheduler::Shown& DiagnosticsScheduler::shown_for(const Project& project, const std::string& path) {
    const auto [entry, is_new] = shown_.try_emplace(path);
    Shown& shown = entry->second;
    if (const auto while_closed = is_new ? state_.last_outcome(path) : nullptr) {
        shown.draft = draft_of(*while_closed);
    }
    if (const Stamp stamp = state_.stamp_of(project, path); !shown.previews || shown.previews->stamp != stamp) {
        shown.previews = std::make_shared<Previews>();
        shown.previews->stamp = stamp;
    }
    return shown;
}

bool DiagnosticsScheduler::Previews::is_empty() {
    const std::lock_guard lock(mutex);
    return found.empty();
}

std::vector<checks::Preview> DiagnosticsScheduler::Previews::take() {
    const std::lock_guard lock(mutex);
    return std::exchange(found, {});
}

void DiagnosticsScheduler::show_drafts() {
    for (const auto& [path, document] : state_.documents) {
        const Project* project = projects_.known_project(path);
        if (!document.is_source || project == nullptr || is_checked(*project, path)) {
            continue;
        }
        Shown& shown = shown_for(*project, path);
        shown.due = shown.due.value_or(Clock::now() + draft_delay);
        if (inbox_.is_due(*shown.due) ||
            (!shown.previews->is_empty() && project->program().classes().size() > many_classes)) {
            show_draft(*project, path, shown);
        }
    }
}

void DiagnosticsScheduler::show_draft(const Project& project, const std::string& path, Shown& shown) {
    const std::uint64_t touched = state_.document(path)->touched;
    bool is_news = shown.touched != touched;
    if (is_news) {
        shown.draft = carried_over(shown.draft, project.file(path), State::options_for(project, path));
    }
    for (const checks::Preview& found : shown.previews->take()) {
        amend(shown.draft, found);
        is_news = true;
    }
    shown.touched = touched;
    // An empty list would claim too much of a file that has never been checked.
    if (is_news && (!shown.draft.findings.empty() || publisher_.knows(path))) {
        publisher_.set_findings(path, diagnostics_of(state_, project, shown.draft.findings));
    }
}

const std::string* DiagnosticsScheduler::latest_unchecked() const {
    const std::string* latest = nullptr;
    for (const auto& [path, document] : state_.documents) {
        const Project* project = projects_.known_project(path);
        if (document.is_source && (project == nullptr || !is_checked(*project, path)) &&
            (latest == nullptr || document.touched > state_.documents.at(*latest).touched)) {
            latest = &path;
        }
    }
    return latest;
}

/// One at a time, since each gets all the cores.
bool DiagnosticsScheduler::check_open_documents(Writing writing) {
    const std::string* path = latest_unchecked();
    const Project* project = path != nullptr && projects_.is_ready(*path) ? projects_.known_project(*path) : nullptr;
    const auto is_under_way = [&](const std::shared_ptr<Check>& check) {
        return check->path == *path && check->generation == state_.generation;
    };
    if (project != nullptr && std::ranges::any_of(running_, is_under_way)) {
        return false;
    }
    if (project != nullptr && !shown_for(*project, *path).previews->sketched) {
        start_sketch(*project, *path);
        return false;
    }
    if (state_.workspace.is_behind()) {
        if (writing == Writing::put_off || (path != nullptr && project == nullptr)) {
            return false;
        }
        show_drafts();
        scheduler_.catch_up();
    }
    if (project != nullptr) {
        start(*project, *path);
    }
    return path == nullptr;
}

bool DiagnosticsScheduler::check_the_rest(std::size_t threads) {
    if (planned_ != state_.generation) {
        planned_ = state_.generation;
        plan();
        publish_problems();
    }
    for (; !queue_.empty() && running_.size() < threads; queue_.pop_front()) {
        cursor_ = queue_.front();
        start(*state_.workspace.find(projects_.members().at(cursor_)), cursor_);
    }
    return remaining() == 0;
}

void DiagnosticsScheduler::plan() {
    const auto& members = projects_.members();
    const auto is_gone = [&](const std::string& path) {
        const Document* open = state_.document(path);
        return (open == nullptr || !open->is_source) && !members.contains(path);
    };
    publisher_.clear_findings(is_gone);
    state_.forget_outcomes(is_gone);
    std::erase_if(checked_, [&](const auto& entry) { return is_gone(entry.first); });
    queue_.clear();
    for (const auto& [path, key] : members) {
        if (state_.document(path) == nullptr && !is_checked(*state_.workspace.find(key), path)) {
            queue_.push_back(path);
        }
    }
    std::ranges::rotate(queue_, std::ranges::lower_bound(queue_, cursor_));
}

void DiagnosticsScheduler::publish_problems() {
    const Converter converter(state_);
    std::map<std::string, Diagnostics> problems;
    const auto add = [&](const Finding& finding) {
        Diagnostics& known = problems[finding.file];
        if (json::Json diagnostic = converter.diagnostic(finding);
            std::ranges::find(known, diagnostic) == known.end()) {
            known.push_back(std::move(diagnostic));
        }
    };
    for (const Project* project : state_.workspace.projects()) {
        checks::Options options = checks::options_of(project->settings());
        options.min_severity = checks::Severity::hint;
        std::vector<Finding> found = checks::problems_of(*project, options);
        checks::drop_known(*project, found);
        std::ranges::for_each(found, add);
    }
    for (const auto& [path, faults] : state_.settings_problems) {
        for (const auto& [position, message] : faults) {
            const text::LineIndex& lines = converter.file(path).lines();
            const text::Offset start = lines.offset_of(position, text::ColumnUnit::characters);
            const text::Range range{start, std::max(start, lines.line_range(lines.line_of(start)).end)};
            add({.code = Code::project_problem, .file = path, .range = range, .message = message});
        }
    }
    publisher_.set_problems(std::move(problems));
}

void DiagnosticsScheduler::closed(const std::string& path) {
    checked_.erase(path);
    shown_.erase(path);
    if (state_.configuration.root_of(path).empty() || state_.disk.kind(path) != project::EntryKind::file) {
        publisher_.clear_findings([&](const std::string& other) { return other == path; });
    }
}

} // namespace lens::lsp
