#include "targets.h"

#include "lsp/protocol/uri.h"
#include "lsp/rpc/connection.h"
#include "lsp/rpc/log.h"

#include <algorithm>
#include <string>
#include <vector>

namespace lens::fuzz {
namespace {

constexpr std::size_t at_once = std::string_view::npos;

lsp::ByteSource source_of(std::string_view stream, std::size_t step) {
    return [stream, step](std::span<char> buffer) mutable {
        const std::size_t count = stream.copy(buffer.data(), std::min(step, buffer.size()));
        stream.remove_prefix(count);
        return count;
    };
}

std::vector<lsp::Packet> packets_in(std::string_view stream, std::size_t step) {
    lsp::PacketReader reader(source_of(stream, step));
    std::vector<lsp::Packet> packets;
    while (std::optional<lsp::Packet> packet = reader.next()) {
        packets.push_back(std::move(*packet));
    }
    return packets;
}

/// Answers a request with its own parameters and document, and so writes all that it reads.
class Echo final : public lsp::Listener {
public:
    explicit Echo(lsp::Connection& connection) : connection_(connection) {}

    void on_request(const std::shared_ptr<lsp::Request>& request) override {
        connection_.guard(*request, [&] {
            const std::string path = lsp::path_of_uri(request->params["textDocument"]["uri"].string());
            connection_.reply(*request, json::array({request->params.to_json(), path, lsp::uri_of_path(path)}));
        });
        expect(request->answered, "each request is answered");
    }

    void on_notification(const std::string& method, const json::Value& params) override {
        connection_.notify(method, params.to_json());
    }

    void on_end() override { has_ended_ = true; }

    [[nodiscard]] bool has_ended() const { return has_ended_; }

private:
    lsp::Connection& connection_;
    bool has_ended_ = false;
};

bool is_message(const std::string& body) {
    try {
        return json::Value::parse(body)["jsonrpc"].string() == "2.0";
    } catch (const json::SyntaxError&) {
        // An echo is a level deeper than what it repeats.
        return std::ranges::count_if(body, [](char c) { return c == '[' || c == '{'; }) >
               static_cast<std::ptrdiff_t>(json::max_depth);
    }
}

void try_stream(std::string_view stream) {
    const auto are_same = [](const lsp::Packet& a, const lsp::Packet& b) {
        return a.body == b.body && a.refusal == b.refusal;
    };
    expect(std::ranges::equal(packets_in(stream, at_once), packets_in(stream, 3), are_same),
           "it does not matter how the stream is cut");

    std::string output;
    lsp::Connection connection([&](std::string_view bytes) {
        output += bytes;
        return true;
    });
    lsp::Inbox inbox;
    Echo echo(connection);
    connection.read(source_of(stream, at_once), inbox, echo);
    inbox.run_events();
    expect(echo.has_ended(), "the end of the input is noticed");
    for (const lsp::Packet& packet : packets_in(output, at_once)) {
        expect(is_message(packet.body), "all output is JSON-RPC");
    }
}

} // namespace

void try_transport(std::string_view bytes) {
    lsp::set_log_level(lsp::Level::off);
    try_stream(bytes);
    // A mutation seldom keeps a body and its length in step, so each line is also tried as a body.
    std::string stream;
    for (std::size_t end = bytes.find('\n'); end != std::string_view::npos; end = bytes.find('\n')) {
        stream += lsp::framed(bytes.substr(0, end));
        bytes.remove_prefix(end + 1);
    }
    try_stream(stream);
}

} // namespace lens::fuzz
