#include "lsp/rpc/connection.h"

#include "base/cancellation.h"
#include "lsp/rpc/log.h"

#include <fmt/core.h>

#include <utility>

namespace lens::lsp {

using json::Json;
using json::object;

namespace {

bool is_exit(const json::Value& message) {
    return message["id"].absent() && message["method"].is_string() && message["method"].string() == "exit";
}

/// Empty for a well-formed request or notification.
std::string_view fault_of(const json::Value& message) {
    const json::Value id = message["id"];
    if (!message.is_object()) {
        return "A message must be an object.";
    }
    if (!message["jsonrpc"].is_string() || message["jsonrpc"].string() != "2.0") {
        return "`jsonrpc` must be \"2.0\".";
    }
    if (!message["method"].is_string()) {
        return "`method` must be a string.";
    }
    if (!id.absent() && !id.is_string() && !id.is_integer()) {
        return "`id` must be an integer or a string.";
    }
    return "";
}

} // namespace

Connection::Connection(ByteSink sink) : sink_(std::move(sink)) {}

void Connection::read(ByteSource source, Inbox& inbox, Listener& listener) {
    try {
        PacketReader reader(std::move(source));
        while (std::optional<Packet> packet = reader.next()) {
            if (!packet->refusal.empty()) {
                inbox.post(refusal(nullptr, ErrorCode::invalid_request, packet->refusal));
                continue;
            }
            try {
                const json::Value message = json::Value::parse(std::move(packet->body));
                if (is_exit(message)) {
                    break;
                }
                inbox.post(event_for(message, listener));
            } catch (const json::SyntaxError& error) {
                inbox.post(refusal(nullptr, ErrorCode::parse_error,
                                   fmt::format("The message is not JSON at byte {}: {}.", error.offset, error.what())));
            } catch (const std::bad_alloc&) {
                inbox.post(refusal(nullptr, ErrorCode::internal_error, "There is not enough memory for the message."));
            }
        }
    } catch (const std::exception& error) {
        log(Level::error, fmt::format("Reading the input failed: {}", error.what()));
    }
    inbox.post([&listener] { listener.on_end(); });
}

Inbox::Event Connection::event_for(const json::Value& message, Listener& listener) {
    const json::Value id = message["id"];
    if (message["method"].absent() && !(message["result"].absent() && message["error"].absent())) {
        return response_event(message);
    }
    if (const std::string_view fault = fault_of(message); !fault.empty()) {
        const bool has_id = id.is_string() || id.is_integer();
        return refusal(has_id ? id.to_json() : nullptr, ErrorCode::invalid_request, std::string(fault));
    }
    const std::string& method = message["method"].string();
    if (id.absent()) {
        if (method == "$/cancelRequest") {
            withdraw(message["params"]["id"].to_json().text());
        } else if (const json::Value token = message["params"]["token"];
                   method == "window/workDoneProgress/cancel" && token.is_string()) {
            withdraw(std::string_view(token.string()).substr(token.string().find(' ') + 1));
        }
        return [&listener, method, params = message["params"]] { listener.on_notification(method, params); };
    }
    const auto request = std::make_shared<Request>();
    request->id = id.to_json();
    request->method = method;
    request->params = message["params"];
    const std::lock_guard lock(mutex_);
    unanswered_[std::string(request->id.text())] = request;
    return [&listener, request] { listener.on_request(request); };
}

Inbox::Event Connection::refusal(Json id, ErrorCode code, std::string message) {
    return [this, id = std::move(id), code, message = std::move(message)] {
        log(Level::warning, message);
        send_error(id, code, message);
    };
}

Inbox::Event Connection::response_event(const json::Value& message) {
    Continuation then;
    if (message["id"].is_integer()) {
        const std::lock_guard lock(mutex_);
        if (auto asked = asked_.extract(message["id"].integer())) {
            then = std::move(asked.mapped());
        }
    }
    return [then = std::move(then), result = message["result"]] {
        if (then) {
            then(result);
        }
    };
}

Json progress_token_of(const Request& request) {
    static std::atomic<std::uint64_t> count = 0;
    return fmt::format("eiffel-lens/search-{} {}", ++count, request.id.text());
}

void Connection::withdraw(std::string_view id) {
    const std::lock_guard lock(mutex_);
    if (const auto found = unanswered_.find(id); found != unanswered_.end()) {
        found->second->withdrawn = true;
        found->second->stop = true;
    }
}

bool Connection::settle(Request& request) {
    const std::lock_guard lock(mutex_);
    const bool first = !request.answered.exchange(true);
    if (const auto found = unanswered_.find(request.id.text());
        found != unanswered_.end() && found->second.get() == &request) {
        unanswered_.erase(found);
    }
    return first;
}

void Connection::reply(Request& request, const Json& result) {
    const Json message =
        object({{"jsonrpc", "2.0"}, {"id", request.id}, {"result", result.absent() ? nullptr : result}});
    if (settle(request)) {
        send(message);
    }
}

void Connection::fail(Request& request, ErrorCode code, std::string_view message) {
    if (settle(request)) {
        send_error(request.id, code, message);
    }
}

void Connection::guard(Request& request, const std::function<void()>& work) {
    try {
        work();
    } catch (const Cancelled&) {
        log(Level::debug, fmt::format("{} was interrupted", request.method));
    } catch (const RequestError& error) {
        fail(request, error.code, error.what());
    } catch (const json::ShapeError& error) {
        fail(request, ErrorCode::invalid_params, error.what());
    } catch (const std::exception& error) {
        const std::string message = fmt::format("{} failed: {}", request.method, error.what());
        log(Level::error, message);
        fail(request, ErrorCode::internal_error, message);
    }
}

void Connection::notify(std::string_view method, const Json& params) {
    send(object({{"jsonrpc", "2.0"}, {"method", method}, {"params", params}}));
}

void Connection::ask(std::string_view method, const Json& params, Continuation then) {
    std::unique_lock lock(mutex_);
    const std::int64_t id = ++last_id_;
    if (then) {
        asked_[id] = std::move(then);
    }
    lock.unlock();
    send(object({{"jsonrpc", "2.0"}, {"id", id}, {"method", method}, {"params", params}}));
}

void Connection::send_error(const Json& id, ErrorCode code, std::string_view message) {
    const Json error = object({{"code", static_cast<std::int32_t>(code)}, {"message", message}});
    send(object({{"jsonrpc", "2.0"}, {"id", id}, {"error", error}}));
}

void Connection::send(const Json& message) {
    const std::string bytes = framed(message.text());
    const std::lock_guard lock(output_mutex_);
    if (!broken_ && !sink_(bytes)) {
        broken_ = true;
    }
}

} // namespace lens::lsp
