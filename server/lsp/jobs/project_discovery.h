// Finding the ECFs and the projects of the workspace folders. That takes long in a large tree, so it has a thread and a
// workspace of its own, and holds up neither edits nor requests.
#pragma once

#include "base/thread.h"
#include "lsp/rpc/inbox.h"
#include "lsp/state/configuration.h"
#include "project/installations.h"
#include "workspace/workspace.h"

#include <atomic>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace lens::lsp {

/// A folder with more ECFs is a collection: of its projects, only those of open documents are loaded.
inline constexpr std::size_t max_ecfs_loaded_unasked = 16;

class ProjectDiscovery {
public:
    struct Result {
        /// By root.
        std::map<std::string, std::vector<workspace::EcfChoice>> choices;
        std::vector<workspace::ProjectKey> projects;
        std::vector<project::Installation> installations;
    };

    /// Starts it. It wakes the loop when it is finished.
    ProjectDiscovery(const project::Disk& disk, Configuration configuration, Inbox& inbox);
    ~ProjectDiscovery();
    ProjectDiscovery(const ProjectDiscovery&) = delete;
    ProjectDiscovery& operator=(const ProjectDiscovery&) = delete;

    [[nodiscard]] bool finished() const { return finished_; }
    /// Once it is finished.
    Result take() { return std::move(result_); }

private:
    void run(const project::Disk& disk, const Configuration& configuration);

    Result result_;
    std::atomic<bool> stop_ = false;
    std::atomic<bool> finished_ = false;
    Thread thread_;
};

} // namespace lens::lsp
