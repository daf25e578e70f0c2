// The editor's settings: one section for all, and one for each workspace folder that has its own. A value, so that
// another thread can take a copy.
#pragma once

#include "settings/settings_file.h"
#include "json/value.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace lens::lsp {

inline constexpr std::string_view section_name = "eiffel-lens";

struct Configuration {
    std::vector<std::string> roots;
    json::Value common;
    /// By root; under the empty string, for the files outside all roots.
    std::map<std::string, json::Value> by_root;

    /// The innermost root that holds `path`, or the empty string.
    [[nodiscard]] std::string root_of(std::string_view path) const;
    /// The settings file of `folder`, with the editor's settings over it.
    [[nodiscard]] settings::SettingsFile settings_of(const project::Disk& disk, const std::string& folder) const;
    [[nodiscard]] bool shows_lenses(std::string_view path) const;
    [[nodiscard]] bool shows_hints(std::string_view path) const;

    /// What is wrong with the sections, without repeats.
    [[nodiscard]] std::vector<std::string> problems() const;
    /// Whether every file gets the same section from both.
    [[nodiscard]] bool means_the_same_as(const Configuration& other) const;

private:
    [[nodiscard]] json::Value section_of(const std::string& root) const;
};

} // namespace lens::lsp
