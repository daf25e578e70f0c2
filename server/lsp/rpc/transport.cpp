#include "lsp/rpc/transport.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace lens::lsp {
namespace {

constexpr std::size_t buffer_size = std::size_t{64} << 10U;
constexpr std::string_view length_field = "content-length:";

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view padding = " \t\r\"";
    text.remove_prefix(std::min(text.find_first_not_of(padding), text.size()));
    return text.substr(0, text.find_last_not_of(padding) + 1);
}

std::optional<std::size_t> number_in(std::string_view text) {
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

struct Header {
    bool started = false;
    std::optional<std::size_t> length;
    std::string charset = "utf-8";

    /// The length may follow the remains of a message whose own length was wrong.
    void read(std::string_view line) {
        constexpr std::string_view charset_field = "charset=";
        started = true;
        if (const std::size_t at = line.rfind(length_field); at != std::string_view::npos) {
            length = number_in(trimmed(line.substr(at + length_field.size())));
        } else if (const std::size_t name = line.find(charset_field);
                   line.starts_with("content-type:") && name != std::string_view::npos) {
            const std::string_view rest = line.substr(name + charset_field.size());
            charset = trimmed(rest.substr(0, rest.find(';')));
        }
    }

    [[nodiscard]] std::string refusal() const {
        if (*length > max_message_size) {
            return fmt::format("The message has {} bytes, and the limit is {}.", *length, max_message_size);
        }
        return charset == "utf-8" || charset == "utf8" ? "" : "The charset of a message must be utf-8.";
    }
};

} // namespace

PacketReader::PacketReader(ByteSource source) : source_(std::move(source)), buffer_(buffer_size, '\0') {}

bool PacketReader::fill() {
    if (unread_.empty()) {
        unread_ = {buffer_.data(), source_(buffer_)};
    }
    return !unread_.empty();
}

/// In lower case, and only the end of one that is too long.
std::optional<std::string> PacketReader::next_line() {
    std::string line;
    while (fill()) {
        const std::size_t end = unread_.find('\n');
        line += unread_.substr(0, end);
        line.erase(0, line.size() - std::min(line.size(), max_header_line));
        if (end != std::string_view::npos) {
            unread_.remove_prefix(end + 1);
            absl::AsciiStrToLower(&line);
            return line;
        }
        unread_ = {};
    }
    return std::nullopt;
}

std::optional<std::string> PacketReader::take(std::size_t size) {
    std::string body;
    while (body.size() < size) {
        if (!fill()) {
            return std::nullopt;
        }
        const std::string_view part = unread_.substr(0, size - body.size());
        body += part;
        unread_.remove_prefix(part.size());
    }
    return body;
}

std::optional<Packet> PacketReader::next() {
    Header header;
    while (const std::optional<std::string> line = next_line()) {
        if (!line->empty() && *line != "\r") {
            header.read(*line);
        } else if (header.length) {
            std::string refusal = header.refusal();
            lost_ = !refusal.empty();
            if (lost_) {
                return Packet{.refusal = std::move(refusal)};
            }
            std::optional<std::string> body = take(*header.length);
            return body ? std::optional(Packet{.body = std::move(*body)}) : std::nullopt;
        } else if (header.started && !std::exchange(lost_, true)) {
            return Packet{.refusal = "The header of a message has no valid Content-Length."};
        }
    }
    return std::nullopt;
}

std::string framed(std::string_view body) {
    return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

} // namespace lens::lsp
