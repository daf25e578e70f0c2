#include "project/universe.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace lens::project {
namespace {

std::string dump(const Options& options) {
    std::string text;
    if (options.across_as != AcrossAs::unknown) {
        text += options.across_as == AcrossAs::cursor ? " as-cursor" : " as-item";
    }
    text += options.obsolete_routine_types ? " obsolete-routine-types" : "";
    text += options.obsolete_syntax ? " obsolete-syntax" : "";
    text += options.void_safe ? " void-safe" : "";
    return text;
}

std::string dump(const Group& group, const Universe& universe) {
    std::string text = fmt::format("{} {}\n", group.kind == GroupKind::project ? "project" : "library", group.name);
    for (const LibraryUse& use : group.uses) {
        text += fmt::format("  uses {}", universe.groups[use.library].name);
        text += use.prefix.empty() ? "" : " prefix " + use.prefix;
        for (const Renaming& renaming : use.renamings) {
            text += fmt::format(" {} as {}", renaming.from.text(), renaming.to.text());
        }
        text += '\n';
    }
    for (const Renaming& mapping : group.mappings) {
        text += fmt::format("  maps {} to {}\n", mapping.from.text(), mapping.to.text());
    }
    for (const ClassOptions& special : group.class_options) {
        text += fmt::format("  class {}{}\n", special.name.text(), dump(special.options));
    }
    return text;
}

} // namespace

bool is_incomplete(const Universe& universe) {
    return !std::ranges::all_of(universe.problems, &Problem::is_worked_around);
}

std::string dump(const Universe& universe) {
    std::string text;
    for (GroupIndex index = 0; index < universe.groups.size(); ++index) {
        const Group& group = universe.groups[index];
        if (group.kind == GroupKind::kernel || group.kind == GroupKind::supplement) {
            continue;
        }
        text += dump(group, universe);
        for (const ClassFile& file : std::ranges::equal_range(universe.files, index, {}, &ClassFile::group)) {
            text += fmt::format("  {}{}{}{}{}\n", file.path, dump(file.options), file.hidden ? " hidden" : "",
                                file.overrides ? " overrides" : "", file.read_only ? " read-only" : "");
        }
    }
    for (const Problem& problem : universe.problems) {
        text += fmt::format("{}:{}:{}: {}\n", problem.path, problem.line, problem.column, problem.message);
    }
    return text;
}

} // namespace lens::project
