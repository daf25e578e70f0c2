// Keeps the diagnostics of the workspace up to date: first the document that was edited last, then the other open ones,
// then the rest. A result that a write has overtaken is never published. For the loop thread alone.
#pragma once

#include "lsp/diagnostics/draft.h"
#include "lsp/diagnostics/previewer.h"
#include "lsp/diagnostics/publisher.h"
#include "lsp/jobs/projects.h"
#include "lsp/jobs/scheduler.h"
#include "lsp/state/state.h"

#include <cstddef>
#include <cstdint>
#include <deque>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace lens::lsp {

class DiagnosticsScheduler {
public:
    DiagnosticsScheduler(State& state, Scheduler& scheduler, Projects& projects, Inbox& inbox, Connection& connection);

    /// Publishes what has been finished.
    void collect();
    /// Publishes drafts for the edited documents whose checks take a while.
    void show_drafts();
    /// Cancels the checks under way. The next two calls start them again.
    void give_way();
    enum class Writing : std::uint8_t { allowed, put_off };
    /// Goes on with the open documents, which takes a write after an edit. True once all are up to date.
    bool check_open_documents(Writing writing);
    /// Goes on with the other files, on up to `threads` workers. The projects must be settled. True once all are done.
    bool check_the_rest(std::size_t threads);
    void closed(const std::string& path);

    /// How many files `check_the_rest` had left when it was last called.
    [[nodiscard]] std::size_t remaining() const { return queue_.size() + running_.size(); }

    void withdraw_all() { publisher_.withdraw_all(); }

private:
    /// What the work on one text has found so far, until the loop takes it.
    struct Previews {
        Stamp stamp;
        /// Those that need no exact analysis are all made.
        bool sketched = false;
        std::mutex mutex;
        std::vector<checks::Preview> found;

        bool is_empty();
        std::vector<checks::Preview> take();
    };

    struct Check : Job {
        std::string path;
        Stamp stamp;
        std::uint64_t generation = 0;
        /// It only makes previews, and may run while the workspace is behind.
        bool is_sketch = false;
        /// Null if it was cancelled.
        std::shared_ptr<const checks::Outcome> outcome;
        Diagnostics diagnostics;
    };

    /// What is shown for an open document.
    struct Shown {
        Draft draft;
        /// `Document::touched` when it was last published.
        std::uint64_t touched = 0;
        /// When a newer text gets a draft.
        std::optional<Clock::time_point> due;
        std::shared_ptr<Previews> previews;
    };

    [[nodiscard]] bool is_checked(const workspace::Project& project, const std::string& path) const;
    [[nodiscard]] const std::string* latest_unchecked() const;
    std::shared_ptr<Check> add_check(const workspace::Project& project, const std::string& path);
    [[nodiscard]] Previewer previewer(const workspace::Project& project, const std::string& path);
    void start_sketch(const workspace::Project& project, const std::string& path);
    void start(const workspace::Project& project, const std::string& path);
    void finish(Check& check);
    Shown& shown_for(const workspace::Project& project, const std::string& path);
    void show_draft(const workspace::Project& project, const std::string& path, Shown& shown);
    void plan();
    void publish_problems();

    State& state_;
    Scheduler& scheduler_;
    Projects& projects_;
    Inbox& inbox_;
    Publisher publisher_;
    std::map<std::string, Stamp> checked_;
    std::map<std::string, Shown> shown_;
    std::list<std::shared_ptr<Check>> running_;
    std::deque<std::string> queue_;
    /// The generation that `queue_` was made in.
    std::optional<std::uint64_t> planned_;
    /// Where the checking goes on after an interruption, so that edits cannot keep it from the last files.
    std::string cursor_;
};

} // namespace lens::lsp
