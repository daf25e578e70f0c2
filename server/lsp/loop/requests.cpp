#include "lsp/loop/requests.h"

#include <algorithm>
#include <chrono>
#include <utility>

namespace lens::lsp {
namespace {

/// How long an edit waits for the answer to a user's request about the text before it.
constexpr std::chrono::milliseconds grace{1000};
constexpr std::chrono::milliseconds pointer_grace{50};
/// A request that takes longer may be waiting for a core or a lock that other work has.
constexpr std::chrono::milliseconds patience{20};
/// After this, a part of the answer is better than none.
constexpr std::chrono::milliseconds deadline{300};
/// What the work gets even if the request has spent its time waiting for a project to be loaded.
constexpr std::chrono::milliseconds least_time{100};
/// So that threads are left for the user, however many lenses the editor asks for.
constexpr std::ptrdiff_t decorations_at_once = 3;

} // namespace

Requests::Requests(State& state, Scheduler& scheduler, Projects& projects, Inbox& inbox, Connection& connection)
    : state_(state), scheduler_(scheduler), projects_(projects), inbox_(inbox), connection_(connection) {}

void Requests::add(const std::shared_ptr<Request>& request, const Method& method) {
    const std::string path = path_named_by(method.file_parameter, request->params);
    pending_.push_back({.request = request,
                        .awaited = method.answer == workspace_symbols ? Awaited::projects : Awaited::nothing,
                        .method = &method,
                        .path = path,
                        .touched = touched(path)});
    advance(pending_.back(), Background::busy);
}

void Requests::add(const std::shared_ptr<Request>& request, Awaited awaited, std::function<json::Json()> answer,
                   std::string path) {
    pending_.push_back({.request = request, .awaited = awaited, .answer = std::move(answer), .path = std::move(path)});
}

void Requests::advance(Background background) {
    for (auto pending = pending_.begin(); pending != pending_.end();) {
        advance(*pending, background);
        const bool over = pending->request->answered && !pending->is_running();
        pending = over ? pending_.erase(pending) : std::next(pending);
    }
    if (is_pressing()) {
        for (const Pending& pending : pending_) {
            if (pending.is_running() && pending.has_priority(Priority::decoration)) {
                pending.request->stop = true;
            }
        }
    }
    advance_continuation();
}

bool Requests::is_pressing(const Pending& pending) const {
    return (pending.has_priority(Priority::user) || pending.has_priority(Priority::pointer)) && pending.is_running() &&
           !pending.request->answered && !pending.request->withdrawn && inbox_.is_due(pending.job->started + patience);
}

bool Requests::is_pressing() const {
    return std::ranges::any_of(pending_, [&](const Pending& pending) { return is_pressing(pending); });
}

bool Requests::repeats_continuation(const Pending& pending) const {
    return continuation_ && continuation_->method == pending.method && continuation_->path == pending.path &&
           continuation_->request->params["position"].to_json() == pending.request->params["position"].to_json();
}

bool Requests::is_shielded() const {
    return std::ranges::any_of(pending_, [&](const Pending& pending) {
        return pending.is_running() && !pending.request->answered && !inbox_.is_due(pending.job->shielded_until);
    });
}

bool Requests::reply_with_offer(Request& request, Attempt& attempt) {
    const std::lock_guard lock(attempt.mutex);
    if (attempt.offered) {
        connection_.reply(request, *attempt.offered);
        inbox_.wake();
    }
    return attempt.offered.has_value();
}

void Requests::answer_in_part(Pending& pending) {
    if (!reply_with_offer(*pending.request, *pending.job)) {
        return;
    }
    if (continuation_) {
        continuation_->request->stop = true;
    }
    continuation_ = pending;
    pending.job.reset();
}

void Requests::advance_continuation() {
    if (!continuation_) {
        return;
    }
    const bool gives_way = is_pressing();
    if (continuation_->is_running()) {
        if (gives_way) {
            continuation_->request->stop = true;
        }
        return;
    }
    const workspace::Project* project = projects_.known_project(continuation_->path);
    if (continuation_->job->completed || project == nullptr || project->revision() != continuation_->job->revision) {
        continuation_.reset();
        inbox_.wake();
    } else if (!gives_way) {
        continuation_->request->stop = false;
        start(*continuation_);
    }
}

void Requests::advance(Pending& pending, Background background) {
    Request& request = *pending.request;
    if (pending.is_running() && !request.answered && inbox_.is_due(pending.job->deadline)) {
        answer_in_part(pending);
    }
    if (pending.is_running() || request.answered) {
        return;
    }
    // In this order, so that a withdrawal that comes just now is seen either here or by the work.
    request.stop = false;
    if (request.withdrawn) {
        connection_.fail(request, ErrorCode::request_cancelled, "The request was cancelled.");
    } else if (pending.touched != 0 && pending.touched != touched(pending.path)) {
        connection_.fail(request, ErrorCode::content_modified, "The document has changed.");
    } else if (repeats_continuation(pending) && continuation_->is_running()) {
        // Doing the same work beside it would only tie up a thread.
        if (inbox_.is_due(request.came + deadline)) {
            reply_with_offer(request, *continuation_->job);
        }
    } else if (may_go(pending, background)) {
        connection_.guard(request, [&] { start(pending); });
    }
}

bool Requests::may_go(const Pending& pending, Background background) const {
    switch (pending.awaited) {
    case Awaited::projects:
        return projects_.settled();

    case Awaited::idleness:
        return background == Background::idle;
    case Awaited::earlier_requests:
        return &pending == &pending_.front();
    case Awaited::nothing:
        break;
    }
    const auto decorates = [](const Pending& other) {
        return other.is_running() && other.has_priority(Priority::decoration);
    };
    return !pending.has_priority(Priority::decoration) ||
           (std::ranges::count_if(pending_, decorates) < decorations_at_once && !is_pressing() &&
            !state_.workspace.is_behind());
}

void Requests::start(Pending& pending) {
    const std::shared_ptr<Request>& request = pending.request;
    if (!pending.path.empty() && !projects_.is_ready(pending.path)) {
        return;
    }
    if (pending.answer) {
        connection_.reply(*request, pending.answer());
        return;
    }
    const workspace::Project* project = projects_.known_project(pending.path);
    if (project == nullptr && !pending.path.empty()) {
        connection_.reply(*request, nullptr);
        return;
    }
    if (pending.method->basis == Basis::summaries) {
        scheduler_.catch_up();
    }
    const auto job = pending.job = std::make_shared<Attempt>();
    job->deadline = std::max(request->came + deadline, job->started + least_time);
    job->stop = {request, &request->stop};
    job->revision = project != nullptr ? project->revision() : 0;
    if (pending.has_priority(Priority::user) || pending.has_priority(Priority::pointer)) {
        job->shielded_until = request->came + (pending.has_priority(Priority::user) ? grace : pointer_grace);
    }
    const auto offer = [&inbox = inbox_, job](json::Json part) {
        const std::lock_guard lock(job->mutex);
        job->offered = std::move(part);
        if (Clock::now() >= job->deadline) {
            inbox.wake();
        }
    };
    scheduler_.start(job, [&state = state_, &connection = connection_, method = pending.method, path = pending.path,
                           project, request, job, offer] {
        connection.guard(*request, [&] {
            const Converter converter(state);
            const Query query{converter, request->params, path, project, *request, connection, offer};
            connection.reply(*request, method->answer(query));
        });
        job->completed = !request->stop;
    });
}

void Requests::refuse_all() {
    for (const Pending& pending : pending_) {
        pending.request->stop = true;
        connection_.fail(*pending.request, ErrorCode::request_cancelled, "The server is ending.");
    }
}

std::uint64_t Requests::touched(const std::string& path) const {
    const Document* open = state_.document(path);
    return open == nullptr ? 0 : open->touched;
}

std::size_t Requests::running() const {
    return std::ranges::count_if(pending_, &Pending::is_running);
}

bool Requests::awaits(Awaited awaited) const {
    return std::ranges::any_of(pending_, [&](const Pending& pending) { return pending.awaited == awaited; });
}

} // namespace lens::lsp
