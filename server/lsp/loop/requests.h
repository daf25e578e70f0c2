// The requests that have yet to be answered. One that a write interrupts starts again, unless the client has withdrawn
// it or its document has changed; so each gets exactly one answer. A user who is kept waiting gets the cores and the
// locks of the analysis, and then whatever part of the answer there is. For the loop thread alone.
#pragma once

#include "lsp/handlers/methods.h"
#include "lsp/jobs/projects.h"
#include "lsp/jobs/scheduler.h"
#include "lsp/rpc/connection.h"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

namespace lens::lsp {

class Requests {
public:
    /// What must come about before a request is answered.
    enum class Awaited : std::uint8_t { nothing, projects, idleness, earlier_requests };

    Requests(State& state, Scheduler& scheduler, Projects& projects, Inbox& inbox, Connection& connection);

    /// Starts it at once, unless it needs a project that takes long to load. Throws `ShapeError`.
    void add(const std::shared_ptr<Request>& request, const Method& method);
    /// One that the loop thread answers itself, once the project of `path` is loaded too.
    void add(const std::shared_ptr<Request>& request, Awaited awaited, std::function<json::Json()> answer,
             std::string path = {});

    enum class Background : std::uint8_t { busy, idle };
    /// Starts, answers or refuses whatever can be by now.
    void advance(Background background);
    void refuse_all();

    [[nodiscard]] bool empty() const { return pending_.empty(); }
    [[nodiscard]] std::size_t running() const;
    [[nodiscard]] bool awaits(Awaited awaited) const;
    /// Whether a user has waited so long that all other work should give way.
    [[nodiscard]] bool is_pressing() const;
    /// Whether a write would have to wait for a request.
    [[nodiscard]] bool is_shielded() const;
    /// Whether the work goes on for a request that got a part of its answer.
    [[nodiscard]] bool has_continuation() const { return continuation_.has_value(); }

private:
    struct Attempt : Job {
        Clock::time_point started = Clock::now();
        /// From then on, a part of the answer will do.
        Clock::time_point deadline;
        /// Of the project.
        std::uint64_t revision = 0;
        /// It came to its end before it was cancelled.
        std::atomic<bool> completed = false;
        std::mutex mutex;
        std::optional<json::Json> offered;
    };

    struct Pending {
        std::shared_ptr<Request> request;
        Awaited awaited = Awaited::nothing;
        const Method* method = nullptr;
        std::function<json::Json()> answer;
        std::string path;
        /// `Document::touched` when the request came, or zero if the document was not open.
        std::uint64_t touched = 0;
        std::shared_ptr<Attempt> job;

        [[nodiscard]] bool is_running() const { return job && !job->finished; }
        [[nodiscard]] bool has_priority(Priority priority) const {
            return method != nullptr && method->priority == priority;
        }
    };

    [[nodiscard]] std::uint64_t touched(const std::string& path) const;
    [[nodiscard]] bool may_go(const Pending& pending, Background background) const;
    void advance(Pending& pending, Background background);
    void start(Pending& pending);
    [[nodiscard]] bool is_pressing(const Pending& pending) const;
    [[nodiscard]] bool repeats_continuation(const Pending& pending) const;
    bool reply_with_offer(Request& request, Attempt& attempt);
    void answer_in_part(Pending& pending);
    void advance_continuation();

    State& state_;
    Scheduler& scheduler_;
    Projects& projects_;
    Inbox& inbox_;
    Connection& connection_;
    std::list<Pending> pending_;
    /// The last request that was answered in part, until its work is done.
    std::optional<Pending> continuation_;
};

} // namespace lens::lsp
