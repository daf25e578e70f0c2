// The checks in terms of a workspace: its settings, its files and its projects. Safe on any thread.
#pragma once

#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "workspace/project.h"

#include <string>
#include <vector>

namespace lens::checks {

/// Severities for codes that do not exist are passed over.
[[nodiscard]] Options options_of(const workspace::Settings& settings);

/// All the findings of a class file. For one that the project does not have, those of its text alone.
[[nodiscard]] std::vector<Finding> findings_of(const workspace::Project& project, const std::string& path,
                                               const Options& options);

/// `unreadable-file` and `syntax-error`, which need no project.
[[nodiscard]] std::vector<Finding> text_findings_of(const workspace::SourceFile& file, const Options& options);

/// The `project-problem` findings that belong to no class: most are in an ECF.
[[nodiscard]] std::vector<Finding> problems_of(const workspace::Project& project, const Options& options);

/// `no_class` for a file that has only the findings of its text.
[[nodiscard]] model::ClassId class_to_check(const workspace::Project& project, const std::string& path);

} // namespace lens::checks
