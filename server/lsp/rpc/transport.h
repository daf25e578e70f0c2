// The base protocol: messages as a header and a body in a stream of bytes. A broken header costs that message only,
// since reading resumes at the next `Content-Length`. Memory stays within the limits whatever the stream holds.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lens::lsp {

inline constexpr std::size_t max_message_size = std::size_t{64} << 20U;
inline constexpr std::size_t max_header_line = 4096;

/// Waits for bytes and says how many it put in the buffer; zero at the end.
using ByteSource = std::function<std::size_t(std::span<char>)>;

struct Packet {
    std::string body;
    /// Why there is no body; empty if there is one.
    std::string refusal;
};

class PacketReader {
public:
    explicit PacketReader(ByteSource source);

    /// Nothing at the end of the stream, even if that is in the middle of a message.
    std::optional<Packet> next();

private:
    bool fill();
    std::optional<std::string> next_line();
    std::optional<std::string> take(std::size_t size);

    ByteSource source_;
    std::string buffer_;
    std::string_view unread_;
    /// After a refused header: what follows is a body whose length cannot be trusted.
    bool lost_ = false;
};

/// `body` with its header.
std::string framed(std::string_view body);

} // namespace lens::lsp
