#include "lsp/state/configuration.h"

#include "project/path.h"

#include <algorithm>
#include <set>

namespace lens::lsp {

std::string Configuration::root_of(std::string_view path) const {
    std::string innermost;
    for (const std::string& root : roots) {
        if (root.size() > innermost.size() && project::is_within(path, root)) {
            innermost = root;
        }
    }
    return innermost;
}

/// A client that has no settings for us answers with null or with an empty object.
json::Value Configuration::section_of(const std::string& root) const {
    const auto own = by_root.find(root);
    return own != by_root.end() && own->second.is_object() && !own->second.names().empty() ? own->second : common;
}

settings::SettingsFile Configuration::settings_of(const project::Disk& disk, const std::string& folder) const {
    std::string root = root_of(folder);
    // A settings file may lie above the workspace folder that it serves.
    const auto below = std::ranges::find_if(roots, [&](const auto& each) { return project::is_within(each, folder); });
    if (root.empty() && below != roots.end()) {
        root = *below;
    }
    settings::SettingsFile file = settings::read_settings_file(disk, folder);
    settings::override_with(file.settings, section_of(root), root == folder ? "" : root);
    settings::add_baseline(disk, file);
    return file;
}

bool Configuration::shows_lenses(std::string_view path) const {
    return section_of(root_of(path))["codeLens"].to_json() != json::Json(false);
}

bool Configuration::shows_hints(std::string_view path) const {
    return section_of(root_of(path))["inlayHints"].is_true();
}

std::vector<std::string> Configuration::problems() const {
    std::set<std::string> all;
    const auto look_at = [&](const std::string& root) {
        workspace::Settings ignored;
        for (std::string& problem : settings::override_with(ignored, section_of(root), "")) {
            all.insert(std::move(problem));
        }
    };
    look_at("");
    std::ranges::for_each(roots, look_at);
    return {all.begin(), all.end()};
}

bool Configuration::means_the_same_as(const Configuration& other) const {
    const auto agree = [&](const std::string& root) {
        return section_of(root).to_json() == other.section_of(root).to_json();
    };
    return roots == other.roots && agree("") && std::ranges::all_of(roots, agree);
}

} // namespace lens::lsp
