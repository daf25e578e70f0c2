#include "cli/terminal.h"

#include "cli/invocation.h"
#include "project/disk.h"
#include "project/path.h"
#include "system/process.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

namespace lens::cli {
namespace {

using system::Stream;

constexpr std::chrono::milliseconds progress_interval{200};
constexpr std::string_view erase_line = "\r\x1b[K";

} // namespace

std::string Style::operator()(Tone tone, std::string_view text) const {
    constexpr std::array<std::string_view, 7> codes = {"1", "2", "1;31", "1;33", "32", "1;34", "1;36"};
    return coloured ? fmt::format("\x1b[{}m{}\x1b[0m", codes.at(static_cast<std::size_t>(tone)), text)
                    : std::string(text);
}

Style output_style() {
    const char* refusal = std::getenv("NO_COLOR");
    return {.coloured = system::is_terminal(Stream::output) && (refusal == nullptr || *refusal == '\0')};
}

void print(std::string_view text) {
    if (!system::write(Stream::output, text)) {
        if (errno == EPIPE) {
            // The reader has all that it wanted, as `head` does.
            std::_Exit(static_cast<int>(ExitCode::could_not_run));
        }
        throw CannotRun(fmt::format("The output cannot be written: {}.", std::generic_category().message(errno)));
    }
}

void complain(std::string_view message, text::LineBreaks breaks) {
    system::write(Stream::error, fmt::format("eiffel-lens: {}\n", text::printable(message, breaks)));
}

std::string shown_path(std::string_view path) {
    static const std::string working_folder = project::absolute_path(".");
    const bool below = path != working_folder && project::is_within(path, working_folder);
    return std::string(below ? project::relative_to(path, working_folder) : path);
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
    return fmt::format("{} {}", count, count == 1 ? one : many);
}

Progress::Progress(std::size_t total)
    : enabled_(system::is_terminal(Stream::error)), total_(total),
      next_(std::chrono::steady_clock::now() + progress_interval) {}

Progress::~Progress() {
    erase();
}

void Progress::advance(std::size_t classes) {
    if (!enabled_) {
        return;
    }
    const std::lock_guard lock(mutex_);
    done_ += classes;
    if (const auto now = std::chrono::steady_clock::now(); now >= next_) {
        next_ = now + progress_interval;
        shown_ = true;
        system::write(Stream::error, fmt::format("{}Analysing: {} of {} classes", erase_line, done_, total_));
    }
}

void Progress::erase() {
    const std::lock_guard lock(mutex_);
    if (std::exchange(shown_, false)) {
        system::write(Stream::error, erase_line);
    }
}

} // namespace lens::cli
