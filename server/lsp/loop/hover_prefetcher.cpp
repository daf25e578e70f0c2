#include "lsp/loop/hover_prefetcher.h"

#include <algorithm>
#include <vector>

namespace lens::lsp {
namespace {

/// An edit may outdate the hovers of every document, and few are on the screen.
constexpr std::size_t most_documents = 3;
constexpr std::uint32_t lines_of_a_part = 100;

} // namespace

HoverPrefetcher::HoverPrefetcher(State& state, Scheduler& scheduler, Projects& projects)
    : state_(state), scheduler_(scheduler), projects_(projects) {}

Fingerprint HoverPrefetcher::task_of(const workspace::Project& project, const Attended& attended) {
    return combine(combine(project.revision(), attended.touched), attended.line / lines_of_a_part);
}

HoverPrefetcher::Attended& HoverPrefetcher::bring_forward(const std::string& path) {
    const auto found = std::ranges::find(attended_, path, &Attended::path);
    if (found != attended_.end()) {
        attended_.splice(attended_.begin(), attended_, found);
    } else {
        attended_.emplace_front(std::make_shared<Attended>())->path = path;
    }
    return *attended_.front();
}

void HoverPrefetcher::follow_documents() {
    attended_.remove_if([&](const auto& each) { return state_.document(each->path) == nullptr; });
    std::vector<std::pair<std::uint64_t, std::string>> news;
    for (const auto& [path, document] : state_.documents) {
        const auto known = std::ranges::find(attended_, path, &Attended::path);
        if (document.is_source && (known == attended_.end() || (*known)->touched != document.touched)) {
            news.emplace_back(document.touched, path);
        }
    }
    std::ranges::sort(news);
    for (const auto& [touched, path] : news) {
        bring_forward(path).touched = touched;
    }
}

void HoverPrefetcher::attend(const std::string& path, std::uint32_t line) {
    follow_documents();
    if (const Document* open = state_.document(path); open != nullptr && open->is_source) {
        bring_forward(path).line = line;
    }
}

bool HoverPrefetcher::advance() {
    follow_documents();
    const bool is_running = job_ && !job_->finished;
    std::size_t rank = 0;
    for (const std::shared_ptr<Attended>& attended : attended_) {
        const workspace::Project* project = projects_.known_project(attended->path);
        if (++rank > most_documents || project == nullptr || attended->done == task_of(*project, *attended)) {
            continue;
        }
        if (!is_running) {
            start(*project, attended);
        } else if (attended != subject_) {
            give_way();
        }
        return false;
    }
    return !is_running;
}

void HoverPrefetcher::give_way() {
    if (job_) {
        *job_->stop = true;
    }
}

void HoverPrefetcher::start(const workspace::Project& project, const std::shared_ptr<Attended>& attended) {
    job_ = std::make_shared<Job>();
    subject_ = attended;
    scheduler_.start(job_, [&state = state_, &project, attended, task = task_of(project, *attended)] {
        state.prepare_hovers(project, attended->path, [&] { return attended->line.load(); });
        attended->done = task;
    });
}

} // namespace lens::lsp
