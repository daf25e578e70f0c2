// Which projects are loaded, and which files are reported on. The project of a document is loaded when it is first
// needed; the others follow one step at a time, when the loop has nothing better to do. Loading is a job
// beside the readers, so it holds up no message. For the loop thread alone.
#pragma once

#include "lsp/jobs/project_discovery.h"
#include "lsp/jobs/scheduler.h"
#include "lsp/state/state.h"
#include "json/json.h"

#include <cstdint>
#include <deque>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lens::lsp {

class Projects {
public:
    Projects(State& state, Scheduler& scheduler, Inbox& inbox) : state_(state), scheduler_(scheduler), inbox_(inbox) {}

    /// False while the project of the file is being loaded, which this starts; the loop is woken when that ends. Throws
    /// if it has failed.
    bool is_ready(const std::string& path);
    /// Takes in a project that has been loaded, which stops the readers.
    void collect();
    /// Null for a path that is no class, and unless `is_ready` has held for it since the last regrouping.
    [[nodiscard]] const workspace::Project* known_project(const std::string& path) const;

    /// Call after each write to the workspace.
    void absorb(const workspace::Update& update);
    /// Files may have come or gone on the disk.
    void look_again();
    /// Call when a document has been opened or closed.
    void regroup() { grouped_ = false; }

    /// All is loaded that is going to be, and `members` is up to date.
    [[nodiscard]] bool settled() const {
        return discovered_ && !discovery_ && !loading_ && to_load_.empty() && grouped_;
    }
    /// Takes a step towards that, which may stop the readers. It wakes the loop for the next.
    void settle();

    /// The class files in the workspace folders, each with the loaded project that it belongs to.
    [[nodiscard]] const std::map<std::string, workspace::ProjectKey>& members() const { return members_; }
    /// Counts the changes of `members`.
    [[nodiscard]] std::uint64_t grouping() const { return grouping_; }
    /// The answer to `eiffel-lens/project`, for a path that is ready.
    json::Json describe(const std::string& path);

private:
    struct Loading : Job {
        std::string path; ///< Empty if no file is waiting for it.
        std::uint64_t generation = 0;
        std::optional<workspace::ReadProject> result;
        std::exception_ptr failure;
    };

    void start_loading(const std::string& path, std::function<workspace::ReadProject()> read);
    void group();
    void drop_unused();

    State& state_;
    Scheduler& scheduler_;
    Inbox& inbox_;
    std::optional<ProjectDiscovery> discovery_;
    ProjectDiscovery::Result found_;
    bool discovered_ = false;
    std::shared_ptr<Loading> loading_;
    /// The last one that failed, which is tried again after the next write.
    std::shared_ptr<Loading> failed_;
    std::deque<workspace::ProjectKey> to_load_;
    bool grouped_ = false;
    std::uint64_t grouping_ = 0;
    /// Of the files that were asked about.
    std::map<std::string, workspace::ProjectKey> located_;
    /// The projects that were loaded for such a file, the latest last.
    std::vector<workspace::ProjectKey> recent_;
    std::map<std::string, workspace::ProjectKey> members_;
};

} // namespace lens::lsp
