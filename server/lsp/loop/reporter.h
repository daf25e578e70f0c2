// Tells the client how far the background work is, through our own status if it knows that, and else through the
// standard progress. Short work shows no progress. For the loop thread alone.
#pragma once

#include "lsp/protocol/client.h"
#include "lsp/rpc/connection.h"
#include "lsp/rpc/inbox.h"

#include <cstddef>
#include <cstdint>
#include <optional>

namespace lens::lsp {

class Reporter {
public:
    Reporter(const Client& client, Connection& connection, Inbox& inbox)
        : client_(client), connection_(connection), inbox_(inbox) {}

    enum class Show : std::uint8_t { if_long, at_once };

    /// Something has changed that may lead to work. A status follows even if there is none.
    void expect_work(Show show);
    /// In classes.
    void busy(std::size_t done, std::size_t total);
    void idle(std::size_t total);

private:
    enum class Phase : std::uint8_t { hidden, asked, shown, refused };

    void send_progress(const json::Json& value);
    void send_status(std::size_t done, std::size_t total);

    const Client& client_;
    Connection& connection_;
    Inbox& inbox_;
    Phase phase_ = Phase::hidden;
    std::uint64_t token_ = 0;
    /// When the next report is due; nothing while idle.
    std::optional<Clock::time_point> next_;
    bool at_once_ = false;
    std::size_t percentage_ = 0;
};

} // namespace lens::lsp
