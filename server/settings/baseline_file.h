// The baseline file: JSON with a version and one finding on each line, sorted, with paths from the file's own folder.
#pragma once

#include "project/disk.h"
#include "workspace/settings.h"

#include <stdexcept>
#include <string>
#include <vector>

namespace lens::settings {

/// A sentence that names the file and the cause.
struct BaselineError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Sorted. Throws `BaselineError`.
std::vector<workspace::KnownFinding> read_baseline(const project::Disk& disk, const std::string& path);

/// The contents for a baseline at `path`.
std::string baseline_text(const std::string& path, std::vector<workspace::KnownFinding> entries);

} // namespace lens::settings
