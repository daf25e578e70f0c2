#include "lsp/handlers/surroundings.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

namespace lens::lsp {
namespace {

using json::object;

/// Enough for the libraries that most projects of one tree share.
constexpr std::size_t spare_bytes = std::size_t{48} << 20U;
constexpr std::chrono::milliseconds interval{200};

workspace::WorkspaceOptions options_of_scout(const State& state) {
    const auto settings = [&state](const std::string& folder) {
        return state.configuration.settings_of(state.disk, folder).settings;
    };
    return {.jobs = state.jobs, .settings = settings, .spare_bytes = spare_bytes};
}

} // namespace

Search::Search(const Query& query, std::string title)
    : query_(query), title_(std::move(title)),
      scout_(query.converter.state().disk, options_of_scout(query.converter.state())),
      surroundings_{.home = query.project,
                    .loaded = query.converter.state().workspace,
                    .scout = scout_,
                    .disk = query.converter.state().disk,
                    .jobs = query.converter.state().jobs,
                    .on_progress = [this](std::size_t done, std::size_t total) { report(done, total); }},
      next_(Clock::now() + interval) {
    const workspace::Workspace& loaded = surroundings_.loaded;
    scout_.set_roots(loaded.roots());
    for (const std::string& path : loaded.open_paths()) {
        scout_.set_text(path, std::string(loaded.file(path)->text()));
    }
    if (const json::Value given = query.params["workDoneToken"]; given.given()) {
        token_ = given.to_json();
        *may_report_ = true;
        next_ = Clock::now();
    }
}

Search::~Search() {
    if (has_begun_) {
        send(object({{"kind", "end"}}));
    }
}

void Search::report(std::size_t done, std::size_t total) {
    if (Clock::now() < next_) {
        return;
    }
    next_ = Clock::now() + interval;
    if (token_.absent() && query_.converter.client().progress) {
        token_ = progress_token_of(query_.request);
        query_.connection.ask(
            "window/workDoneProgress/create", object({{"token", token_}}),
            [may_report = may_report_](const json::Value& result) { *may_report = !result.absent(); });
    }
    if (*may_report_) {
        percentage_ = std::max(percentage_, 100 * done / total);
        const bool begins = !std::exchange(has_begun_, true);
        send(object({{"kind", begins ? "begin" : "report"},
                     {"title", json::when(begins, title_)},
                     {"cancellable", true},
                     {"message", fmt::format("{} of {} files", done, total)},
                     {"percentage", percentage_}}));
    }
}

void Search::send(const json::Json& value) {
    query_.connection.notify("$/progress", object({{"token", token_}, {"value", value}}));
}

} // namespace lens::lsp
