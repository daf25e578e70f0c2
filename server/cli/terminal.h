// What the commands write, and how it looks. Colour and progress appear only on a terminal.
#pragma once

#include "text/printable.h"

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>

namespace lens::cli {

enum class Tone : std::uint8_t { strong, faint, red, yellow, green, blue, cyan };

struct Style {
    bool coloured = false;

    [[nodiscard]] std::string operator()(Tone tone, std::string_view text) const;
};

Style output_style();

/// To standard output. Throws `CannotRun` if that fails, or ends the process quietly if nobody reads it.
void print(std::string_view text);
/// A line on standard error, after the name of the program.
void complain(std::string_view message, text::LineBreaks breaks = text::LineBreaks::replaced);

/// Relative to the working folder if it is below it.
std::string shown_path(std::string_view path);
/// `1 class`, `2 classes`.
std::string counted(std::size_t count, std::string_view one, std::string_view many);

/// A line on standard error that says how far the work is, once that has taken a moment. Safe on any thread.
class Progress {
public:
    explicit Progress(std::size_t total);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void advance(std::size_t classes);
    /// Call before printing anything else.
    void erase();

private:
    std::mutex mutex_;
    bool enabled_;
    bool shown_ = false;
    std::size_t done_ = 0;
    std::size_t total_;
    std::chrono::steady_clock::time_point next_;
};

} // namespace lens::cli
