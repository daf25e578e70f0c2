// The notifications that change the state: documents, files on the disk, folders and settings. For the loop thread
// alone. Those that take parameters throw `ShapeError`.
#pragma once

#include "lsp/diagnostics/diagnostics_scheduler.h"
#include "lsp/jobs/poller.h"
#include "lsp/jobs/projects.h"
#include "lsp/jobs/scheduler.h"
#include "lsp/loop/reporter.h"
#include "lsp/rpc/connection.h"
#include "json/value.h"

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace lens::lsp {

class Inputs {
public:
    Inputs(State& state, Scheduler& scheduler, Projects& projects, DiagnosticsScheduler& sweep, Reporter& reporter,
           Inbox& inbox, Connection& connection);

    /// Takes the folders and the settings from the parameters of `initialize`.
    void initialize(const json::Value& params);
    /// False if `method` is none of ours.
    bool handle(const std::string& method, const json::Value& params);

    /// Hands the workspace the texts that were edited since the last call, so that a burst of edits is parsed once.
    void flush();
    /// Call when the projects are settled.
    void watch_projects();
    /// Call when the background work is done: an edit may have changed what the other documents show.
    void refresh_other_documents();

    /// False for a moment after asking the client for settings, which would change the diagnostics again.
    bool has_settings();
    [[nodiscard]] Clock::time_point last_change() const { return last_change_; }

private:
    void initialized();
    void open(const json::Value& params);
    void change(const json::Value& params);
    void close(const json::Value& params);
    void files_changed(const json::Value& params);
    void folders_changed(const json::Value& params);
    void configuration_changed(const json::Value& params);

    void begin_change();
    void disk_changed(const std::vector<std::string>& paths);
    [[nodiscard]] bool matters(const std::string& path) const;
    [[nodiscard]] bool is_baseline(const std::string& path) const;
    void ask_for_settings();
    void configure(Configuration next);
    void refresh();

    State& state_;
    Scheduler& scheduler_;
    Projects& projects_;
    DiagnosticsScheduler& diagnostics_;
    Reporter& reporter_;
    Inbox& inbox_;
    Connection& connection_;

    Clock::time_point last_change_ = Clock::now();
    bool others_outdated_ = false;
    std::uint64_t settings_asked_ = 0;
    std::optional<Clock::time_point> settings_due_;
    std::vector<std::string> settings_complaints_;

    bool client_watches_ = false;
    std::uint64_t watched_grouping_ = 0;
    DiskSnapshot::Time watched_at_ = DiskSnapshot::Time::clock::now();
    std::optional<Poller> poller_;
};

} // namespace lens::lsp
