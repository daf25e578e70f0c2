// The whole server in this process, with edits, requests and cancellations racing: the test for ThreadSanitizer.
#include "base/cancellation.h"
#include "base/thread.h"
#include "lsp/loop/serve.h"
#include "project/memory_disk.h"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>
#include <atomic>
#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <random>
#include <set>
#include <string>
#include <thread>
#include <utility>

namespace lens::lsp {
namespace {

using json::Json;
using json::object;

constexpr unsigned class_count = 8;
constexpr unsigned whole_variants = 3;
constexpr int steps = 300;
constexpr unsigned jobs = 4;

std::string uri_of(unsigned number) {
    return fmt::format("file:///test/ring_{}.e", number);
}

/// The classes call each other in a ring, so that an edit to one reaches all.
std::string class_text(unsigned number, unsigned variant) {
    constexpr std::array<std::string_view, 5> bodies = {"a := 1", "a := 1; b := 2", "a := 1; next.f", "a := (",
                                                        "a := 1 end g do"};
    return fmt::format("class RING_{} feature a, b: INTEGER; next: RING_{}\nf note modify: a do {} end end\n", number,
                       (number + 1) % class_count, bodies.at(variant % bodies.size()));
}

class Session {
public:
    explicit Session(const project::Disk& disk, std::function<void(const std::string&)> before_check = {})
        : environment_{.input = [this](std::span<char> buffer) { return take_input(buffer); },
                       .output = [this](std::string_view bytes) { return take_output(bytes); },
                       .disk = disk,
                       .jobs = jobs,
                       .before_check = std::move(before_check)},
          server_([this] { serve(environment_); }) {
        wait_for(request("initialize", object({{"rootUri", "file:///test"}})));
    }

    ~Session() { notify("exit", {}); }
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    void notify(std::string_view method, const Json& params) { send({}, method, params); }

    int request(std::string_view method, const Json& params) {
        send(++last_id_, method, params);
        return last_id_;
    }

    void wait_for(int id) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return answers_.contains(id); });
    }

    bool has_answered(int id) {
        const std::lock_guard lock(mutex_);
        return answers_.contains(id);
    }

    void wait_for_diagnostic(const std::string& uri, std::string_view code) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return diagnostics_[uri].find(code) != std::string::npos; });
    }

    /// Once every request is answered and the server is idle.
    std::string final_diagnostics() {
        request("eiffel-lens/waitUntilIdle", {});
        for (int id = 1; id <= last_id_; ++id) {
            wait_for(id);
        }
        const std::lock_guard lock(mutex_);
        CHECK(answers_.size() == static_cast<std::size_t>(last_id_));
        CHECK(failures_ == "");
        std::string all;
        for (const auto& [uri, list] : diagnostics_) {
            all += list == "[]" ? "" : fmt::format("{} {}\n", uri, list);
        }
        return all;
    }

private:
    void send(const Json& id, std::string_view method, const Json& params) {
        const std::lock_guard lock(mutex_);
        input_ += framed(object({{"jsonrpc", "2.0"}, {"id", id}, {"method", method}, {"params", params}}).text());
        changed_.notify_all();
    }

    std::size_t take_input(std::span<char> buffer) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return !input_.empty(); });
        const std::size_t count = input_.copy(buffer.data(), buffer.size());
        input_.erase(0, count);
        return count;
    }

    bool take_output(std::string_view bytes) {
        const json::Value message = json::Value::parse(std::string(bytes.substr(bytes.find('{'))));
        const std::lock_guard lock(mutex_);
        if (message["method"].given()) {
            diagnostics_[message["params"]["uri"].string()] = message["params"]["diagnostics"].to_json().text();
        } else {
            answers_.insert(message["id"].integer());
        }
        if (const json::Value error = message["error"]; error.given()) {
            const auto code = static_cast<ErrorCode>(error["code"].integer());
            const bool expected = code == ErrorCode::request_cancelled || code == ErrorCode::content_modified;
            failures_ += expected ? "" : error["message"].string();
        }
        changed_.notify_all();
        return true;
    }

    std::mutex mutex_;
    std::condition_variable changed_;
    std::string input_;
    std::multiset<std::int64_t> answers_;
    std::string failures_;
    std::map<std::string, std::string> diagnostics_;
    int last_id_ = 0;
    Environment environment_;
    Thread server_;
};

void set_text(Session& session, unsigned number, const std::string& text, int version, bool is_open) {
    const Json document = object({{"uri", uri_of(number)}, {"version", version}, {"text", text}});
    session.notify(is_open ? "textDocument/didChange" : "textDocument/didOpen",
                   object({{"textDocument", document}, {"contentChanges", json::array({object({{"text", text}})})}}));
}

constexpr std::array<std::string_view, 8> methods = {
    "textDocument/hover",      "textDocument/references", "textDocument/codeAction",  "eiffel-lens/writes",
    "textDocument/completion", "workspace/symbol",        "eiffel-lens/aliasDiagram", "eiffel-lens/waitUntilIdle"};

int ask(Session& session, std::string_view method, unsigned number, std::mt19937& random) {
    const Json position = object({{"line", 1}, {"character", random() % 35}});
    return session.request(method, object({{"textDocument", object({{"uri", uri_of(number)}})},
                                           {"position", position},
                                           {"range", object({{"start", position}, {"end", position}})},
                                           {"query", "ring"}}));
}

/// RING_0 is open, and every background thread is in a check of another class that does not end by itself.
struct HeldUp {
    HeldUp() {
        set_text(session, 0, class_text(0, 0), 1, false);
        idle = session.request("eiffel-lens/waitUntilIdle", {});
        // Checks that began before the document was opened are cancelled by now.
        session.wait_for_diagnostic(uri_of(0), "[]");
        for (unsigned seen = held; seen < jobs; seen = held) {
            held.wait(seen);
        }
    }

    static project::MemoryDisk& with_ring(project::MemoryDisk& disk) {
        for (unsigned number = 0; number < class_count; ++number) {
            disk.write(fmt::format("/test/ring_{}.e", number), class_text(number, 0));
        }
        return disk;
    }

    void hold(const std::string& path) {
        if (path.ends_with("ring_0.e")) {
            return;
        }
        ++held;
        held.notify_all();
        while (!released) {
            if (can_be_cancelled && *CancellationScope::watched()) {
                --held;
                throw Cancelled();
            }
            std::this_thread::yield();
        }
    }

    project::MemoryDisk disk;
    std::atomic<unsigned> held = 0;
    std::atomic<bool> released = false, can_be_cancelled = true;
    Session session{with_ring(disk), [this](const std::string& path) { hold(path); }};
    int idle = 0;
};

TEST_CASE_FIXTURE(HeldUp, "requests are answered while the analysis of the workspace has every core and keeps it") {
    can_be_cancelled = false;
    for (const unsigned seed : {1U, 2U}) {
        std::mt19937 random(seed);
        for (const std::string_view method : std::span(methods).first(methods.size() - 1)) {
            session.wait_for(ask(session, method, 0, random));
        }
    }
    CHECK_FALSE(session.has_answered(idle));
    released = true;
    CHECK(session.final_diagnostics() == "");
}

TEST_CASE_FIXTURE(HeldUp, "an edit gets its diagnostics ahead of an analysis that would never end") {
    set_text(session, 0, class_text(0, 1), 2, true);
    session.wait_for_diagnostic(uri_of(0), "missing-modifies");
    CHECK_FALSE(session.has_answered(idle));
    released = true;
    CHECK(session.final_diagnostics().starts_with(uri_of(0)));
}

/// Reading the classes of one folder takes until they are released, or the work is cancelled.
struct SlowDisk : project::MemoryDisk {
    [[nodiscard]] project::FileContents read(const std::string& path, std::size_t max_bytes) const override {
        while (path.starts_with("/slow/") && !released) {
            poll_cancellation();
            std::this_thread::yield();
        }
        return MemoryDisk::read(path, max_bytes);
    }

    std::atomic<bool> released = false;
};

TEST_CASE("edits and requests go on while the project of another document is being loaded") {
    SlowDisk disk;
    HeldUp::with_ring(disk);
    disk.write("/slow/a.e", "class A inherit B end");
    disk.write("/slow/b.e", "class B end");
    Session session(disk);
    set_text(session, 0, class_text(0, 0), 1, false);
    CHECK(session.final_diagnostics() == "");
    const Json slow = object({{"uri", "file:///slow/a.e"}, {"version", 1}, {"text", "class A inherit B end"}});
    session.notify("textDocument/didOpen", object({{"textDocument", slow}}));
    const int waiting = session.request("textDocument/documentSymbol", object({{"textDocument", slow}}));

    set_text(session, 0, class_text(0, 1), 2, true);
    session.wait_for_diagnostic(uri_of(0), "missing-modifies");
    session.wait_for(
        session.request("textDocument/documentSymbol", object({{"textDocument", object({{"uri", uri_of(0)}})}})));
    CHECK_FALSE(session.has_answered(waiting));
    disk.released = true;
    CHECK(session.final_diagnostics().starts_with(uri_of(0)));
}

TEST_CASE("after racing edits and requests, each has one answer and the diagnostics are those of a fresh start") {
    project::MemoryDisk disk;
    for (unsigned number = 0; number < class_count; ++number) {
        disk.write(fmt::format("/test/ring_{}.e", number), class_text(number, number == 0 ? 1 : 2));
    }
    for (const unsigned seed : {1U, 2U, 3U}) {
        std::mt19937 random(seed);
        std::set<unsigned> open;
        Session session(disk);
        for (int step = 0; step < steps; ++step) {
            const unsigned number = random() % class_count;
            const unsigned action = random() % 10;
            if (action < 4) {
                set_text(session, number, class_text(number, random()), step, !open.insert(number).second);
            } else if (action == 4 && open.erase(number) > 0) {
                session.notify("textDocument/didClose", object({{"textDocument", object({{"uri", uri_of(number)}})}}));
            } else if (const int id = ask(session, methods.at(random() % methods.size()), number, random); action < 7) {
                session.wait_for(id);
            } else if (action == 7) {
                session.notify("$/cancelRequest", object({{"id", id}}));
            }
        }
        Session fresh(disk);
        // A routine that does not parse keeps its last good summary, so the texts to compare are whole.
        for (const unsigned number : open) {
            const std::string text = class_text(number, random() % whole_variants);
            set_text(session, number, text, steps, true);
            set_text(fresh, number, text, 1, false);
        }
        const std::string expected = fresh.final_diagnostics();
        CHECK_FALSE(expected.empty());
        CHECK(session.final_diagnostics() == expected);
    }
}

} // namespace
} // namespace lens::lsp
