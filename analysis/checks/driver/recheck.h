// Checking a file again after edits, only as far as they can have changed its findings. The result is always that of
// `findings_of`. Safe on any thread; polls for cancellation.
//
// Equal summaries would not do as the test, since a check also looks into the text of callees. So each run records
// what it read, and stands until one of those things changes.
#pragma once

#include "base/dependency.h"
#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "workspace/project.h"

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace lens::checks {

/// A routine with no finding, and what that rests on.
struct Passed {
    Symbol routine;
    std::shared_ptr<const DependencySet> dependency_set;
};

/// The findings of a file, and what they rest on.
struct Outcome {
    std::shared_ptr<const workspace::SourceFile> file;
    std::vector<Finding> findings;
    /// The routines that had a finding, be it an ignored one. Layout and comments cannot give the others one.
    std::vector<Symbol> faulted;
    /// Something was found, in a routine or not, ignored or not.
    bool has_faults = false;
    /// By whole classes.
    std::vector<Dependency> dependencies;
    /// Only with `Grain::routines`.
    std::vector<Passed> passed;
    /// Those of the project when this was last known to hold.
    std::uint64_t revision = 0, interface_revision = 0;
};

struct Rechecked {
    std::shared_ptr<const Outcome> outcome;
    /// False if the earlier outcome stood.
    bool ran = false;
    /// How many routines were checked.
    std::size_t routines = 0;
};

/// How finely an outcome remembers what it rests on. The finer grain is for a file that is edited, and costs memory.
enum class Grain : std::uint8_t { file, routines };

/// `earlier` may be null, or of another project. Within a project, `options` may change only with its settings. The
/// work is done on `jobs` threads.
[[nodiscard]] Rechecked recheck(const workspace::Project& project, const std::string& path, const Options& options,
                                const std::shared_ptr<const Outcome>& earlier, Grain grain, unsigned jobs);

} // namespace lens::checks
