// What a user can set for a project. Reading the settings file is the server's job, since it is JSON.
#pragma once

#include "frames/spec/dialect.h"

#include <compare>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::workspace {

inline constexpr std::string_view settings_file_name = ".eiffel-lens.json";

enum class Level : std::uint8_t { off, hint, information, warning, error };

/// An entry of a baseline. It has no line number, so that it outlasts edits around it.
struct KnownFinding {
    std::string file; ///< Absolute.
    std::string cls, feature, code;
    std::string text; ///< Of its line, with one space for each run of blanks.
    std::string message;

    friend auto operator<=>(const KnownFinding&, const KnownFinding&) = default;
};

/// Paths are absolute, or relative to the folder that the settings were asked for.
struct Settings {
    /// Tried before the nearest ECF; empty for none.
    std::string ecf;
    /// Tried first in each ECF that has it; empty for none.
    std::string target;
    std::optional<frames::Dialect> dialect;
    /// By the code of a finding.
    std::map<std::string, Level> severity;
    /// Files and folders that are read but not reported on. `*` and `?` match within a step, and `**` across steps.
    std::vector<std::string> exclude;
    /// For ECFs, ahead of the environment.
    std::map<std::string, std::string> variables;
    bool strict = false;
    /// The file of the findings that are not to be reported; empty for none.
    std::string baseline;
    /// What that file holds, sorted.
    std::vector<KnownFinding> known;

    friend bool operator==(const Settings&, const Settings&) = default;
};

/// Gives the settings of a folder: the nearest one with a settings file, else a root of the workspace, else that of
/// the project. Only the writer calls it, and the answer is kept until the workspace hears of a change.
using SettingsSource = std::function<Settings(const std::string& folder)>;

/// Does `settings.exclude` name `path` or a folder above it? `folder` is the one that the settings belong to.
[[nodiscard]] bool is_excluded(const Settings& settings, std::string_view folder, std::string_view path);

} // namespace lens::workspace
