#include "workspace/settings.h"

#include "project/path.h"
#include "project/patterns.h"

#include <algorithm>
#include <map>
#include <string>
#include <string_view>

namespace lens::workspace {
namespace {

/// Each file of a project is held against the same few.
const project::Pattern& compiled(const std::string& glob) {
    thread_local std::map<std::string, project::Pattern> known;
    const auto found = known.find(glob);
    return (found != known.end() ? found : known.emplace(glob, project::Pattern::of_glob(glob)).first)->second;
}

} // namespace

bool is_excluded(const Settings& settings, std::string_view folder, std::string_view path) {
    return std::ranges::any_of(settings.exclude, [&](std::string pattern) {
        std::ranges::replace(pattern, '\\', '/');
        return !pattern.empty() && compiled(project::join(folder, pattern)).is_found_in(path);
    });
}

} // namespace lens::workspace
