// What the commands share: from the paths of a command line to projects, one at a time, and to an exit code.
#pragma once

#include "checks/core/options.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "workspace/workspace.h"
#include "json/json.h"

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lens::cli {

struct Stats {
    std::size_t classes = 0;
    std::size_t routines = 0;
    std::size_t calls = 0;
    std::size_t unresolved_calls = 0;
    std::size_t coarse_routines = 0;

    Stats& operator+=(const Stats& other);
    void add(alias::CallCount count);
    [[nodiscard]] json::Json to_json() const;
};

class Run {
public:
    using Visitor = std::function<void(const workspace::Project& project, const std::vector<std::string>& files)>;

    /// Throws if a path, a target, a settings file or a baseline is wrong.
    explicit Run(const Invocation& invocation);

    /// Frees each project before it loads the next. One that fails is reported, and the rest go on.
    void for_each_project(const Visitor& visit);

    /// Computes the summaries that `wanted` lists for the files, on all threads. It only saves time.
    void prepare(const workspace::Project& project, std::span<const std::string> files, alias::UnknownCalls unknown,
                 const std::function<std::vector<alias::Routine>(model::ClassId)>& wanted) const;

    [[nodiscard]] const Invocation& invocation() const { return invocation_; }
    /// The settings of the project under the flags.
    [[nodiscard]] checks::Options options_for(const workspace::Project& project) const;
    workspace::Workspace& workspace() { return workspace_; }
    Progress& progress() { return *progress_; }

    /// Says it on standard error, and makes the exit code at least `code`.
    void complain(std::string_view message, ExitCode code);
    void raise(ExitCode code);
    [[nodiscard]] ExitCode exit_code() const { return exit_code_; }

private:
    workspace::Settings settings_of(const std::string& folder);

    const Invocation& invocation_;
    std::vector<std::string> errors_;
    /// Those of `--baseline`.
    std::vector<workspace::KnownFinding> known_;
    workspace::Workspace workspace_;
    std::vector<workspace::Batch> batches_;
    std::optional<Progress> progress_;
    ExitCode exit_code_ = ExitCode::clean;
};

void run_check(Run& run);
void run_frames(Run& run);
void run_format(Run& run);
void run_aliases(Run& run);

} // namespace lens::cli
