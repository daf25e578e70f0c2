// Settings from JSON: the file at a project's root, and the editor's section that overrides it. A faulty setting is
// reported and left as it was; the others still count. docs/eiffel-lens.schema.json describes the same form.
#pragma once

#include "project/disk.h"
#include "text/line_index.h"
#include "workspace/settings.h"
#include "json/value.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lens::settings {

inline constexpr std::size_t max_settings_size = std::size_t{1} << 20U;

struct Problem {
    /// In the file, with the column in characters.
    text::Position position;
    std::string message;

    friend bool operator==(const Problem&, const Problem&) = default;
};

struct SettingsFile {
    std::string path;
    workspace::Settings settings;
    std::vector<Problem> problems;
};

/// The defaults if `folder` has no such file.
SettingsFile read_settings_file(const project::Disk& disk, const std::string& folder);

/// Reads the baseline that the settings name, if any. One that cannot be used is a problem, and hides nothing.
void add_baseline(const project::Disk& disk, SettingsFile& file);

/// Overrides `settings` with the members of `section` that it knows and that are not null. Paths become absolute
/// against `folder`, unless that is empty. Returns what is wrong.
std::vector<std::string> override_with(workspace::Settings& settings, const json::Value& section,
                                       const std::string& folder);

/// The sentence that refuses `name` as the code of a finding.
std::string no_such_code(std::string_view name);

} // namespace lens::settings
