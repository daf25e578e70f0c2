// The server's log, on standard error: standard output belongs to the protocol. Safe on any thread.
#pragma once

#include <cstdint>
#include <string_view>

namespace lens::lsp {

enum class Level : std::uint8_t { debug, information, warning, error, off };

/// Messages below `level` are dropped. At first that is `warning`.
void set_log_level(Level level);
void log(Level level, std::string_view message);

} // namespace lens::lsp
