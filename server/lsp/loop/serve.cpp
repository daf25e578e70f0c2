#include "lsp/loop/serve.h"

#include "lsp/loop/inputs.h"
#include "lsp/loop/requests.h"
#include "lsp/protocol/manual.h"
#include "lsp/rpc/log.h"
#include "system/process.h"
#include "version.h"

#include <fmt/core.h>

#include <chrono>
#include <cstdlib>

namespace lens::lsp {
namespace {

using json::Json;
using json::object;
using Awaited = Requests::Awaited;
using Background = Requests::Background;

/// Closed files wait for a pause this long, so that no keystroke has to wait for their work to be cancelled.
constexpr std::chrono::milliseconds pause{100};
/// After a pause this long, memory that is free is not soon needed again.
constexpr std::chrono::seconds rest{2};
/// How long the requests that came before the end of the input are still worked on.
constexpr std::chrono::seconds last_answers{5};
constexpr std::chrono::seconds client_check_interval{1};

class Server final : public Listener {
public:
    explicit Server(const Environment& environment)
        : environment_(environment), connection_(environment.output), state_(environment.disk, environment.jobs),
          client_process_(environment.client_process) {
        state_.before_check = environment.before_check;
    }

    int run() {
        const Thread reader([this] { connection_.read(environment_.input, inbox_, *this); });
        while (!is_over()) {
            survive([&] { inbox_.run_events(); });
            survive([&] { advance(); });
        }
        requests_.refuse_all();
        const int exit_code = phase_ == Phase::shut_down ? 0 : 1;
        if (environment_.on_exit) {
            environment_.on_exit(exit_code, end_ ? Input::ended : Input::open);
        }
        return exit_code;
    }

    void on_request(const std::shared_ptr<Request>& request) override {
        log(Level::debug, fmt::format("request {} {}", request->id.text(), request->method));
        connection_.guard(*request, [&] { accept(request); });
    }

    void on_notification(const std::string& method, const json::Value& params) override {
        log(Level::debug, fmt::format("notification {}", method));
        try {
            if (phase_ == Phase::serving && !method.starts_with("$/") && !inputs_.handle(method, params)) {
                log(Level::information, fmt::format("The notification {} is not known.", method));
            }
        } catch (const json::ShapeError& error) {
            log(Level::warning, fmt::format("{} is ignored: {}", method, error.what()));
        }
    }

    void on_end() override { end_ = Clock::now() + last_answers; }

private:
    enum class Phase : std::uint8_t { starting, serving, shutting_down, shut_down };

    static void survive(const std::function<void()>& step) {
        try {
            step();
        } catch (const std::exception& error) {
            log(Level::error, fmt::format("A step failed: {}", error.what()));
        }
    }

    bool is_over() {
        if (client_process_ && inbox_.is_due(next_client_check_)) {
            if (!system::is_running(*client_process_)) {
                log(Level::warning, "The editor's process has ended.");
                return true;
            }
            next_client_check_ = Clock::now() + client_check_interval;
            inbox_.is_due(next_client_check_);
        }
        return connection_.broken() || (end_ && (requests_.empty() || inbox_.is_due(*end_)));
    }

    void accept(const std::shared_ptr<Request>& request) {
        const std::string& method = request->method;
        if (phase_ == Phase::starting) {
            if (method != "initialize") {
                throw RequestError(ErrorCode::server_not_initialized, "The first request must be `initialize`.");
            }
            connection_.reply(*request, initialize(request->params));
            phase_ = Phase::serving;
        } else if (phase_ != Phase::serving) {
            throw RequestError(ErrorCode::invalid_request, "The server has been shut down.");
        } else if (method == "initialize") {
            throw RequestError(ErrorCode::invalid_request, "The server is initialized already.");
        } else if (const Method* known = method_named(method)) {
            inputs_.flush();
            requests_.add(request, *known);
        } else {
            accept_own(request);
        }
    }

    /// The requests that are about the server itself.
    void accept_own(const std::shared_ptr<Request>& request) {
        if (request->method == "shutdown") {
            phase_ = Phase::shutting_down;
            requests_.add(request, Awaited::earlier_requests, [this] {
                phase_ = Phase::shut_down;
                scheduler_.stop();
                diagnostics_.withdraw_all();
                return nullptr;
            });
        } else if (request->method == "eiffel-lens/project") {
            const std::string path = path_named_by(FileParameter::document, request->params);
            requests_.add(request, Awaited::projects, [this, path] { return projects_.describe(path); }, path);
        } else if (request->method == "eiffel-lens/waitUntilIdle") {
            requests_.add(request, Awaited::idleness, [this] { return counters(); });
        } else {
            throw RequestError(ErrorCode::method_not_found, fmt::format("There is no method {}.", request->method));
        }
    }

    Json initialize(const json::Value& params) {
        if (!params.is_object()) {
            params.expected("an object");
        }
        if (!client_process_ && params["processId"].given() && params["processId"].integer() > 0) {
            client_process_ = params["processId"].integer();
        }
        state_.client = client_with(params["capabilities"]);
        state_.explanations = explanation_links(state_.disk, system::executable_path(), state_.client);
        inputs_.initialize(params);
        return object({{"capabilities", capabilities_for(state_.client)},
                       {"serverInfo", object({{"name", "eiffel-lens"}, {"version", version}})}});
    }

    [[nodiscard]] Json counters() const {
        alias::Counters sum;
        const std::vector<const workspace::Project*> projects = state_.workspace.projects();
        for (const workspace::Project* project : projects) {
            const alias::Counters counters = project->analysis().counters();
            sum.lowered += counters.lowered;
            sum.summarised += counters.summarised;
            sum.steps += counters.steps;
        }
        return object({{"projects", projects.size()},
                       {"checked", state_.checks()},
                       {"checkedRoutines", state_.checked_routines()},
                       {"preparedFeatures", 0},
                       {"lowered", sum.lowered},
                       {"summarised", sum.summarised},
                       {"steps", sum.steps}});
    }

    void advance() {
        if (phase_ == Phase::starting || phase_ == Phase::shut_down) {
            return;
        }
        // Whatever fails here, the requests are still answered.
        bool idle = true;

        survive([&] {
            inputs_.flush();
            diagnostics_.collect();
            projects_.collect();
            idle = work_in_background();
        });
        const std::size_t total = projects_.members().size();
        if (idle) {
            idle_in_ = state_.generation;
            inputs_.refresh_other_documents();
            reporter_.idle(total);
            release_memory();
        } else {
            reporter_.busy(projects_.settled() ? total - std::min(total, diagnostics_.remaining()) : 0, total);
        }

        const std::uint64_t generation = state_.generation;

        requests_.advance(idle && !requests_.has_continuation() ? Background::idle : Background::busy);
        if (generation != state_.generation) {
            inbox_.wake();
        }
    }

    void release_memory() {
        if (released_in_ != state_.generation && inbox_.is_due(inputs_.last_change() + rest)) {
            released_in_ = state_.generation;
            survive([&] { releasing_.emplace(system::release_free_memory); });
        }
    }

    /// True if the diagnostics are final.
    bool work_in_background() {
        if (!inputs_.has_settings()) {
            return false;
        }
        if (requests_.is_pressing()) {

            diagnostics_.give_way();
            diagnostics_.show_drafts();
            return idle_in_ == state_.generation;
        }
        const bool open_done = diagnostics_.check_open_documents(
            requests_.is_shielded() ? DiagnosticsScheduler::Writing::put_off : DiagnosticsScheduler::Writing::allowed);
        diagnostics_.show_drafts();
        const bool is_awaited = requests_.awaits(Awaited::idleness);
        const bool may_go_on = open_done && (is_awaited || inbox_.is_due(inputs_.last_change() + pause));
        const std::size_t requests = requests_.running();
        if (!projects_.settled()) {
            if (requests == 0 && (may_go_on || requests_.awaits(Awaited::projects))) {
                projects_.settle();
            }
            return false;
        }
        inputs_.watch_projects();
        return may_go_on && diagnostics_.check_the_rest(state_.jobs - std::min<std::size_t>(state_.jobs, requests));
    }

    const Environment& environment_;
    Inbox inbox_;
    Connection connection_;
    State state_;
    Scheduler scheduler_{state_, inbox_};
    Projects projects_{state_, scheduler_, inbox_};
    Requests requests_{state_, scheduler_, projects_, inbox_, connection_};
    DiagnosticsScheduler diagnostics_{state_, scheduler_, projects_, inbox_, connection_};

    Reporter reporter_{state_.client, connection_, inbox_};
    Inputs inputs_{state_, scheduler_, projects_, diagnostics_, reporter_, inbox_, connection_};

    Phase phase_ = Phase::starting;
    /// The last generation in which the background work came to its end.
    std::optional<std::uint64_t> idle_in_;
    std::optional<std::uint64_t> released_in_;
    std::optional<Thread> releasing_;
    std::optional<Clock::time_point> end_;
    std::optional<std::int64_t> client_process_;
    Clock::time_point next_client_check_ = Clock::now() + client_check_interval;
};

void leave(int exit_code, Input input) {
    if (input == Input::open) {
        // The reader waits for input that may never come.
        std::_Exit(exit_code);
    }
    system::leave(exit_code);
}

} // namespace

int serve(const Environment& environment) {
    return Server(environment).run();
}

int serve_standard_streams(unsigned jobs, std::optional<std::int64_t> client_process) {
    return serve({.input = system::read_input,
                  .output = [](std::string_view bytes) { return system::write(system::Stream::output, bytes); },
                  .disk = project::real_disk(),
                  .jobs = jobs,
                  .client_process = client_process,
                  .on_exit = leave});
}

} // namespace lens::lsp
