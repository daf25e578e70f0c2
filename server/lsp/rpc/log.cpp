#include "lsp/rpc/log.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <array>
#include <memory>

namespace lens::lsp {
namespace {

spdlog::level::level_enum converted(Level level) {
    constexpr std::array levels = {spdlog::level::debug, spdlog::level::info, spdlog::level::warn, spdlog::level::err,
                                   spdlog::level::off};
    return levels.at(static_cast<std::size_t>(level));
}

/// Our own, since the library's default logger writes to standard output.
spdlog::logger& logger() {
    static spdlog::logger instance = [] {
        spdlog::logger made("eiffel-lens", std::make_shared<spdlog::sinks::stderr_sink_mt>());
        made.set_pattern("%H:%M:%S.%e %l: %v");
        made.set_level(spdlog::level::warn);
        return made;
    }();
    return instance;
}

} // namespace

void set_log_level(Level level) {
    logger().set_level(converted(level));
}

void log(Level level, std::string_view message) {
    logger().log(converted(level), spdlog::string_view_t(message.data(), message.size()));
}

} // namespace lens::lsp
