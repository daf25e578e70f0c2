#include "lsp/loop/reporter.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

namespace lens::lsp {
namespace {

using json::object;

constexpr std::chrono::milliseconds long_work{600};
constexpr std::chrono::milliseconds interval{200};

std::string token_name(std::uint64_t number) {
    return fmt::format("eiffel-lens/{}", number);
}

} // namespace

void Reporter::expect_work(Show show) {
    // While the user types, each edit starts the wait anew.
    if (!next_ || phase_ == Phase::hidden) {
        next_ = Clock::now() + long_work;
    }
    at_once_ = at_once_ || show == Show::at_once;
}

void Reporter::busy(std::size_t done, std::size_t total) {
    next_ = next_.value_or(Clock::now() + long_work);
    if (!std::exchange(at_once_, false) && !inbox_.is_due(*next_)) {
        return;
    }
    next_ = Clock::now() + interval;
    // Until the projects are loaded the total is unknown, and equal numbers would say that we are idle.
    total = std::max(total, done + 1);
    send_status(done, total);
    if (phase_ == Phase::hidden && client_.progress && !client_.extended) {
        phase_ = Phase::asked;
        percentage_ = 0;
        connection_.ask("window/workDoneProgress/create", object({{"token", token_name(++token_)}}),
                        [this](const json::Value& result) {
                            phase_ = result.absent() ? Phase::refused : Phase::shown;
                            if (phase_ == Phase::shown) {
                                send_progress(object({{"kind", "begin"}, {"title", "Analysing"}, {"percentage", 0}}));
                            }
                        });
    } else if (phase_ == Phase::shown) {
        percentage_ = std::max(percentage_, 100 * done / total);
        send_progress(object({{"kind", "report"},
                              {"message", fmt::format("{} of {} classes", done, total)},
                              {"percentage", percentage_}}));
    }
}

void Reporter::idle(std::size_t total) {
    at_once_ = false;
    if (phase_ == Phase::shown) {
        send_progress(object({{"kind", "end"}}));
        phase_ = Phase::hidden;
    }
    if (next_) {
        next_.reset();
        send_status(total, total);
    }
}

void Reporter::send_progress(const json::Json& value) {
    connection_.notify("$/progress", object({{"token", token_name(token_)}, {"value", value}}));
}

void Reporter::send_status(std::size_t done, std::size_t total) {
    if (client_.extended) {
        connection_.notify("eiffel-lens/status", object({{"done", done}, {"total", total}}));
    }
}

} // namespace lens::lsp
