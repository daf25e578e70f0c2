// A project whose classes are edited as in an editor, to be held against a fresh start on the same texts.
#pragma once

#include "checks/driver/recheck.h"
#include "project/memory_disk.h"
#include "workspace/workspace.h"

#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace lens::evidence {

class EditedProject {
public:
    /// Each is cut as by `split_classes`. The project uses the library.
    EditedProject(std::string_view library, std::string_view own);

    /// Gives new texts to those of the classes that differ.
    void edit(std::string_view classes, workspace::Upkeep upkeep = workspace::Upkeep::at_once);

    /// The summary, the frame and the findings of each routine of the project, from what the edits have left standing.
    [[nodiscard]] std::string results();
    /// The same from nothing.
    [[nodiscard]] std::string fresh_results() const;

private:
    project::MemoryDisk disk_;
    workspace::Workspace workspace_{disk_};
    /// By class name.
    std::map<std::string, std::string> paths_;
    /// By path.
    std::map<std::string, std::string> texts_;
    std::map<std::string, std::shared_ptr<const checks::Outcome>> outcomes_;
};

} // namespace lens::evidence
