// `check --write-baseline`.
#pragma once

#include "checks/core/finding.h"
#include "workspace/project.h"

#include <string>
#include <vector>

namespace lens::cli {

class BaselineWriter {
public:
    /// Throws `CannotRun` if something that is no baseline has that path, since it would be lost.
    explicit BaselineWriter(const std::string& path);

    void add(const workspace::Project& project, const checks::Finding& finding);
    /// Returns a sentence that says what it did. Throws `CannotRun`.
    std::string write() &&;

private:
    std::string path_;
    std::vector<workspace::KnownFinding> entries_;
};

} // namespace lens::cli
