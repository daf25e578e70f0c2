// Writing fixes to the disk. A fix is written to all of its files or to none, and changes only its own bytes. A file is
// left whole if it has changed since it was read, cannot be written, or would come out with a new syntax error.
#pragma once

#include "checks/core/finding.h"
#include "workspace/workspace.h"

#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

namespace lens::cli {

class Fixer {
public:
    explicit Fixer(workspace::Workspace& workspace) : workspace_(workspace) {}

    /// Writes the preferred fixes that do not get in each other's way, and tells the workspace. If it returns true,
    /// check again and call it again. That ends, since no finding is fixed twice.
    bool apply(std::span<const checks::Finding> findings);

    /// Edits that do not depend on each other: a file that is refused holds up no other.
    void write_each(std::vector<checks::FileEdit> edits);

    [[nodiscard]] std::size_t fixes() const { return applied_.size(); }
    [[nodiscard]] const std::set<std::string>& written() const { return written_; }
    /// By path, why each was left as it is.
    [[nodiscard]] const std::map<std::string, std::string>& refused() const { return refused_; }

private:
    [[nodiscard]] std::vector<checks::Finding> still_to_fix(std::span<const checks::Finding> findings) const;
    bool write(const std::vector<checks::FileEdit>& edits);

    workspace::Workspace& workspace_;
    std::set<std::string> applied_;
    std::set<std::string> written_;
    std::map<std::string, std::string> refused_;
};

class Run;

/// Tells the user what was written, in terms of `what` (such as "2 fixes"), and what was refused.
void report(Run& run, const Fixer& fixer, const std::string& what);

} // namespace lens::cli
