// JSON-RPC over the base protocol. It knows no method but the two that cancel and `exit`, which cannot wait their turn.
// Each request is answered at most once, and a message that is not well formed gets the error that JSON-RPC specifies.
#pragma once

#include "lsp/rpc/inbox.h"
#include "lsp/rpc/transport.h"
#include "json/json.h"
#include "json/value.h"

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lens::lsp {

enum class ErrorCode : std::int32_t {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603,
    server_not_initialized = -32002,
    request_cancelled = -32800,
    content_modified = -32801,
    request_failed = -32803,
};

struct RequestError : std::runtime_error {
    RequestError(ErrorCode error_code, const std::string& message) : std::runtime_error(message), code(error_code) {}
    ErrorCode code;
};

struct Request {
    json::Json id;
    std::string method;
    json::Value params;
    Clock::time_point came = Clock::now();
    /// What the work on it polls. The server may clear it to try again, unless the request is withdrawn.
    std::atomic<bool> stop = false;
    /// The client has cancelled it.
    std::atomic<bool> withdrawn = false;
    std::atomic<bool> answered = false;
};

/// A new one each time. Cancelling the progress that has it withdraws the request.
json::Json progress_token_of(const Request& request);

/// Called on the loop thread, in the order of the input.
class Listener {
public:
    virtual ~Listener() = default;
    virtual void on_request(const std::shared_ptr<Request>& request) = 0;
    virtual void on_notification(const std::string& method, const json::Value& params) = 0;
    /// After `exit`, or at the end of the input.
    virtual void on_end() = 0;
};

/// False once the other side has gone.
using ByteSink = std::function<bool(std::string_view)>;

class Connection {
public:
    /// Gets an absent value if the client answers with an error.
    using Continuation = std::function<void(const json::Value& result)>;

    explicit Connection(ByteSink sink);

    /// Reads until the end. It never writes, so that a client that is itself blocked in writing cannot stall it.
    void read(ByteSource source, Inbox& inbox, Listener& listener);

    // Safe on any thread.
    void reply(Request& request, const json::Json& result);
    void fail(Request& request, ErrorCode code, std::string_view message);
    void notify(std::string_view method, const json::Json& params);
    /// `then` runs on the loop thread.
    void ask(std::string_view method, const json::Json& params, Continuation then = nullptr);
    [[nodiscard]] bool broken() const { return broken_; }

    /// Runs `work`, which is to answer `request`, and answers in its place with whatever it throws, but `Cancelled`.
    void guard(Request& request, const std::function<void()>& work);

private:
    Inbox::Event event_for(const json::Value& message, Listener& listener);
    Inbox::Event refusal(json::Json id, ErrorCode code, std::string message);
    Inbox::Event response_event(const json::Value& message);
    void withdraw(std::string_view id);
    bool settle(Request& request);
    void send_error(const json::Json& id, ErrorCode code, std::string_view message);
    void send(const json::Json& message);

    ByteSink sink_;
    std::mutex output_mutex_;
    std::atomic<bool> broken_ = false;

    std::mutex mutex_;
    /// By the text of their ids.
    std::map<std::string, std::shared_ptr<Request>, std::less<>> unanswered_;
    std::map<std::int64_t, Continuation> asked_;
    std::int64_t last_id_ = 0;
};

} // namespace lens::lsp
