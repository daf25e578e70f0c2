#include "lsp/jobs/project_discovery.h"

#include "base/cancellation.h"
#include "lsp/rpc/log.h"

#include <fmt/core.h>

#include <utility>

namespace lens::lsp {

ProjectDiscovery::ProjectDiscovery(const project::Disk& disk, Configuration configuration, Inbox& inbox)
    : thread_([this, &disk, &inbox, configuration = std::move(configuration)] {
          try {
              const CancellationScope scope(&stop_);
              run(disk, configuration);
          } catch (const std::exception& error) {
              log(stop_ ? Level::debug : Level::error, fmt::format("Looking for projects ended: {}", error.what()));
          }
          finished_ = true;
          inbox.wake();
      }) {}

ProjectDiscovery::~ProjectDiscovery() {
    stop_ = true;
}

void ProjectDiscovery::run(const project::Disk& disk, const Configuration& configuration) {
    const auto settings = [&](const std::string& folder) { return configuration.settings_of(disk, folder).settings; };
    workspace::Workspace scout(disk, {.settings = settings});
    scout.set_roots(configuration.roots);
    result_.installations = project::find_installations(disk);
    workspace::Request request;
    for (const std::string& root : configuration.roots) {
        poll_cancellation();
        const std::size_t ecfs = (result_.choices[root] = scout.choices(root)).size();
        if (ecfs > max_ecfs_loaded_unasked) {
            log(Level::information,
                fmt::format("{} has {} ECFs: only the projects of open files are loaded.", root, ecfs));
        } else if (disk.kind(root) == project::EntryKind::folder) {
            request.paths.push_back(root);
        }
    }
    if (!request.paths.empty()) {
        for (const workspace::Batch& batch : scout.select(request).batches) {
            result_.projects.push_back(batch.key);
        }
    }
}

} // namespace lens::lsp
