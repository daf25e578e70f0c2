// Prepares the hovers of the documents that the user last turned to, on one core, from the last position outwards.
// For the loop thread alone.
#pragma once

#include "lsp/jobs/projects.h"
#include "lsp/jobs/scheduler.h"
#include "lsp/state/state.h"

#include <atomic>
#include <cstdint>
#include <list>
#include <memory>
#include <string>

namespace lens::lsp {

class HoverPrefetcher {
public:
    HoverPrefetcher(State& state, Scheduler& scheduler, Projects& projects);

    /// The user is at that line of a document, counted from 0.
    void attend(const std::string& path, std::uint32_t line);
    /// Goes on with the work. The workspace must not be behind. True once all is prepared.
    bool advance();
    /// Cancels the work under way. `advance` starts it again.
    void give_way();

private:
    struct Attended {
        std::string path;
        /// `Document::touched` when it was last looked at.
        std::uint64_t touched = 0;
        std::atomic<std::uint32_t> line = 0;
        /// The `task_of` that was last completed.
        std::atomic<Fingerprint> done = 0;
    };

    /// There is more to do after an edit, and after a move to another part of the document.
    static Fingerprint task_of(const workspace::Project& project, const Attended& attended);
    Attended& bring_forward(const std::string& path);
    void follow_documents();
    void start(const workspace::Project& project, const std::shared_ptr<Attended>& attended);

    State& state_;
    Scheduler& scheduler_;
    Projects& projects_;
    /// All open sources, the latest first.
    std::list<std::shared_ptr<Attended>> attended_;
    std::shared_ptr<Job> job_;
    /// What `job_` works on.
    std::shared_ptr<Attended> subject_;
};

} // namespace lens::lsp
