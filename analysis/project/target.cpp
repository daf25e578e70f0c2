#include "project/target.h"

#include "project/conditions.h"
#include "project/disk.h"
#include "project/ecf.h"
#include "project/ecf_cache.h"
#include "project/path.h"
#include "project/patterns.h"
#include "project/scan.h"
#include "project/universe.h"
#include "project/variables.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lens::project {
namespace {

std::string remedy_for_variable(const std::string& name) {
    std::string_view meaning;
    if (name == "ISE_LIBRARY" || name == "ISE_EIFFEL") {
        meaning = " to the folder of EiffelStudio";
    } else if (name == "GOBO" || name == "GOBO_LIBRARY") {
        meaning = " to the folder of Gobo";
    }
    return fmt::format("Set {}{}, in the environment or under \"variables\" in .eiffel-lens.json.", name, meaning);
}

void add_mappings(const std::vector<Renaming>& added, std::vector<Renaming>& mappings) {
    for (const Renaming& mapping : added) {
        std::erase_if(mappings, [&](const Renaming& old) { return old.from == mapping.from; });
        mappings.push_back(mapping);
    }
}

/// Calls `visit` on the clusters or libraries of a lineage, but for those that a nearer target redefines by name.
template <typename Element, typename Visit>
void for_each_in(const Lineage& lineage, std::vector<Element> EcfTarget::* elements, const Visit& visit) {
    std::set<std::string> redefined;
    for (const PlacedTarget& placed : lineage.targets) {
        for (const Element& element : placed.target->*elements) {
            if (!redefined.contains(absl::AsciiStrToLower(element.name))) {
                visit(element, placed);
            }
        }
        for (const Element& element : placed.target->*elements) {
            redefined.insert(absl::AsciiStrToLower(element.name));
        }
    }
}

} // namespace

TargetResolver::TargetResolver(EcfCache& cache, const Variables& settings, std::string_view folder)
    : cache_(cache), build_{.environment = Environment(cache.disk(), settings, folder, cache.installations())} {}

void TargetResolver::report(Problem problem) {
    if (reported_.insert(problem.path + problem.message).second) {
        problems_.push_back(std::move(problem));
    }
}

/// Many ECFs may miss the same library. Only the first is told.
void TargetResolver::report_missing(const Mention& mention, std::string_view cause, std::string remedy) {
    std::string message = fmt::format("{} cannot be found: {}.", mention.subject, cause);
    if (reported_.insert(message).second) {
        problems_.push_back(mention.ecf->problem(mention.position, std::move(message), std::move(remedy)));
    }
}

std::optional<std::string> TargetResolver::locate(std::string location, const Mention& mention, const Variables& own,
                                                  std::string_view parent_folder) {
    const std::string folder(mention.root.empty() ? project::parent_of(mention.ecf->path) : mention.root);
    const bool is_nested = location.starts_with("$|");
    if (is_nested) {
        location.replace(0, 2, "./");
    }
    Variables defined = own;
    defined.insert(build_.variables.begin(), build_.variables.end());
    defined.try_emplace("ECF_CONFIG_PATH", folder);
    Expansion expansion = expand(location, defined, build_.environment);
    std::ranges::replace(expansion.text, '\\', '/');
    const std::string_view base = is_nested && !parent_folder.empty() ? parent_folder : folder;
    std::string path = with_case_of_disk(cache_.disk(), join(base, expansion.text), mention.ecf->path);
    // The compilers read a variable with no value as empty, and ECFs such as `library_${NAME}.ecf` rely on that.
    // A folder is never guessed so: `$NAME/` would be the whole disk.
    if (!expansion.missing.empty() && cache_.disk().kind(path) != EntryKind::file) {
        report_missing(mention, fmt::format("the variable {} has no value", expansion.missing),
                       remedy_for_variable(expansion.missing));
        return std::nullopt;
    }
    return path;
}

std::optional<std::string> TargetResolver::locate_ecf(const std::string& location, const Mention& mention,
                                                      const Variables& own) {
    auto path = location.starts_with(iron_scheme) ? locate_package(location, mention) : locate(location, mention, own);
    if (const auto plain = path ? without_safe(*path) : std::nullopt;
        plain && cache_.disk().kind(*path) != EntryKind::file && cache_.disk().kind(*plain) == EntryKind::file) {
        path = plain;
    }
    if (path && cache_.disk().kind(*path) != EntryKind::file) {
        ecfs_.insert(*path);
        report_missing(mention, "there is no file " + *path, "Install it there, or correct the location.");
        return std::nullopt;
    }
    return path;
}

std::optional<std::string> TargetResolver::locate_package(const std::string& location, const Mention& mention) {
    std::optional<std::string> path = cache_.iron().ecf_at(location, build_.environment);
    if (!path) {
        report_missing(mention, "no iron package has " + location,
                       build_.environment.value("ISE_LIBRARY") ? "Run `iron install` for it, or set IRON_PATH."
                                                               : remedy_for_variable("ISE_LIBRARY"));
    }
    return path;
}

/// For a folder of the author's machine: the one that the longest tail of its path names from the folder of the ECF.
std::string TargetResolver::moved_folder(const std::string& folder, const Mention& mention) {
    const std::string_view home = project::parent_of(mention.ecf->path);
    for (std::size_t slash = folder.find('/'); slash != std::string::npos; slash = folder.find('/', slash + 1)) {
        const std::string_view tail = std::string_view(folder).substr(slash + 1);
        for (const std::string_view base : {home, project::parent_of(home)}) {
            std::string here = with_case_of_disk(cache_.disk(), join(base, tail), base);
            if (!tail.empty() && is_within(here, home) && cache_.disk().kind(here) == EntryKind::folder) {
                Problem note = mention.ecf->problem(
                    mention.position,
                    fmt::format("{} is taken to be in {}, since there is no folder {}.", mention.subject, here, folder),
                    "A location that counts from the ECF would work on every machine.");
                note.is_worked_around = true;
                report(std::move(note));
                return here;
            }
        }
    }
    return folder;
}

const Ecf* TargetResolver::open(const std::string& path) {
    std::set<std::string> followed;
    for (std::optional<std::string> next = path; next;) {
        const Ecf& ecf = cache_.read(*next);
        ecfs_.insert(ecf.path);
        if (ecf.failure) {
            report(*ecf.failure);
            return nullptr;
        }
        if (!ecf.redirection) {
            return &ecf;
        }
        if (!followed.insert(cache_.disk().real_path(ecf.path)).second) {
            report(ecf.problem(ecf.position, "This redirection leads back to itself.", "Point it at a system."));
            return nullptr;
        }
        const std::string subject = fmt::format("The ECF that {} redirects to", name_of(ecf.path));
        next = locate_ecf(*ecf.redirection, {.subject = subject, .ecf = &ecf, .position = ecf.position}, {});
    }
    return nullptr;
}

std::optional<PlacedTarget> TargetResolver::parent_of(const PlacedTarget& placed) {
    const EcfTarget& target = *placed.target;
    const Ecf* ecf = placed.ecf;
    if (target.extends.empty() && target.extends_location.empty()) {
        return std::nullopt;
    }
    if (!target.extends_location.empty()) {
        const std::string subject = fmt::format("The ECF that the target `{}` extends", target.name);
        const auto path = locate_ecf(target.extends_location,
                                     {.subject = subject, .ecf = ecf, .position = target.position}, target.variables);
        ecf = path ? open(*path) : nullptr;
        if (ecf == nullptr) {
            return std::nullopt;
        }
    }
    const EcfTarget* parent = target.extends.empty() ? &ecf->as_library() : ecf->target_named(target.extends);
    if (parent == nullptr) {
        report(placed.ecf->problem(
            target.position,
            fmt::format("The target `{}` extends `{}`, which does not exist.", target.name, target.extends),
            "Correct the name."));
        return std::nullopt;
    }
    return PlacedTarget{.ecf = ecf, .target = parent};
}

void TargetResolver::set_roots(Lineage& lineage) {
    std::string root;
    for (auto placed = lineage.targets.rbegin(); placed != lineage.targets.rend(); ++placed) {
        if (const EcfTarget& target = *placed->target; !target.library_root.empty()) {
            const Mention mention{.subject = fmt::format("The library root of `{}`", target.name),
                                  .ecf = placed->ecf,
                                  .position = target.position};
            root = locate(target.library_root, mention, lineage.variables).value_or("");
        }
        placed->root = root;
    }
}

Lineage TargetResolver::lineage_of(const PlacedTarget& placed) {
    Lineage lineage;
    std::set<std::pair<std::string, std::string>> seen;
    for (std::optional next = placed; next; next = parent_of(*next)) {
        const EcfTarget& target = *next->target;
        if (!seen.emplace(cache_.disk().real_path(next->ecf->path), target.name).second) {
            report(next->ecf->problem(target.position, fmt::format("The target `{}` extends itself.", target.name),
                                      "Remove one `extends` of the cycle."));
            break;
        }
        lineage.targets.push_back(*next);
        lineage.variables.insert(target.variables.begin(), target.variables.end());
    }
    set_roots(lineage);
    return lineage;
}

/// Gobo's ECFs pick their kernel by GOBO_EIFFEL. Its own is right unless the project is built on EiffelBase.
void TargetResolver::choose_gobo_compiler(const Lineage& lineage) {
    const auto ise = build_.environment.value("ISE_LIBRARY");
    bool uses_ise = ise && is_within(lineage.targets.front().ecf->path, normal_path(*ise));
    for_each_in(lineage, &EcfTarget::libraries, [&](const EcfLibrary& library, const PlacedTarget&) {
        uses_ise |= ise && library.condition.empty() &&
                    (library.location.find("ISE_") != std::string::npos || library.location.starts_with(iron_scheme));
    });
    build_.environment.set_default("GOBO_EIFFEL", uses_ise ? "ise" : "ge");
}

std::optional<Lineage> TargetResolver::start(const std::string& ecf, std::string_view name) {
    const Environment undecided = build_.environment;
    build_.environment.set_default("GOBO_EIFFEL", "ge");
    const Ecf* system = open(ecf);
    if (system == nullptr) {
        return std::nullopt;
    }
    const std::vector<std::string> names = system->usable_targets();
    const EcfTarget* target = system->target_named(name.empty() ? names.front() : name);
    if (target == nullptr) {
        report(system->problem(system->position, fmt::format("This ECF has no target `{}`.", name),
                               fmt::format("Choose one of: {}.", absl::StrJoin(names, ", "))));
        return std::nullopt;
    }
    Lineage lineage = lineage_of({.ecf = system, .target = target});
    build_ = {.variables = lineage.variables, .environment = undecided, .schema = system->schema};
    for (const PlacedTarget& placed : lineage.targets) {
        build_.settings.insert(placed.target->settings.begin(), placed.target->settings.end());
    }
    if (is_for_dotnet(build_)) {
        report(system->problem(
            target->position,
            fmt::format("The target `{}` is for .NET, and the classes of its assemblies are unknown.", target->name),
            "Choose a classic target, if there is one."));
    }
    choose_gobo_compiler(lineage);
    return lineage;
}

void TargetResolver::add_rules(const std::vector<EcfFileRule>& written, const Ecf& ecf, const Variables& own,
                               FileRules& rules) {
    const auto add = [&](const std::vector<std::string>& expressions, EcfPosition at, std::vector<Pattern>& patterns) {
        for (const std::string& expression : expressions) {
            const Pattern& pattern = cache_.patterns()[expression];
            if (const std::string error = pattern.error(); error.empty()) {
                patterns.push_back(pattern);
            } else {
                report(ecf.problem(at, fmt::format("The file rule `{}` is ignored: {}.", expression, error),
                                   "Write it as a regular expression without look-around or back references."));
            }
        }
    };
    for (const EcfFileRule& rule : written) {
        if (holds(rule.condition, build_, own)) {
            add(rule.excludes, rule.position, rules.excludes);
            add(rule.includes, rule.position, rules.includes);
        }
    }
}

void TargetResolver::add_cluster(const EcfCluster& written, const Cluster& outer, const Variables& own,
                                 Contents& contents) {
    if (!holds(written.condition, build_, own)) {
        return;
    }
    const Mention mention{.subject = fmt::format("The cluster `{}`", written.name),
                          .ecf = outer.written_in,
                          .position = written.position,
                          .root = outer.root};
    auto folder = locate(written.location, mention, own, outer.extent.folder);
    if (!folder) {
        return;
    }
    if (is_absolute(written.location) && cache_.disk().kind(*folder) == EntryKind::missing) {
        folder = moved_folder(*folder, mention);
    }
    Cluster cluster{.name = written.name,
                    .extent = {.folder = *folder, .recursive = written.recursive, .rules = outer.extent.rules},
                    .traits = {.options = written.options.over(outer.traits.options),
                               .hidden = written.hidden || outer.traits.hidden,
                               .overrides = written.overrides || outer.traits.overrides,
                               .read_only = written.read_only || outer.traits.read_only},
                    .written_in = outer.written_in,
                    .root = outer.root,
                    .position = written.position};
    add_rules(written.rules, *outer.written_in, own, cluster.extent.rules);
    add_mappings(written.mappings, contents.mappings);
    for (const EcfClassOptions& special : written.class_options) {
        contents.class_options.push_back(
            {.name = special.name, .options = special.options.over(cluster.traits.options)});
    }
    contents.clusters.push_back(cluster);
    for (const EcfCluster& child : written.children) {
        add_cluster(child, cluster, own, contents);
    }
}

Contents TargetResolver::contents_of(const Lineage& lineage) {
    Contents contents;
    Cluster outermost{.traits = {.options = lineage.targets.back().ecf->default_options()}};
    for (std::size_t i = lineage.targets.size(); i-- > 0;) {
        const auto& [ecf, target, root] = lineage.targets[i];
        outermost.traits.options = target->options.over(outermost.traits.options);
        add_rules(target->rules, *ecf, lineage.variables, outermost.extent.rules);
        add_mappings(target->mappings, contents.mappings);
    }
    for_each_in(lineage, &EcfTarget::clusters, [&](const EcfCluster& cluster, const PlacedTarget& placed) {
        outermost.written_in = placed.ecf;
        outermost.root = placed.root;
        add_cluster(cluster, outermost, lineage.variables, contents);
    });
    return contents;
}

std::vector<Library> TargetResolver::libraries_of(const Lineage& lineage) {
    std::vector<Library> libraries;
    for_each_in(lineage, &EcfTarget::libraries, [&](const EcfLibrary& use, const PlacedTarget& placed) {
        // EiffelStudio's own precompiles only gather libraries, which their users name too.
        const bool is_standard_precompile =
            use.location.find("ISE_PRECOMP") != std::string::npos && !build_.environment.value("ISE_PRECOMP");
        if (is_standard_precompile || !holds(use.condition, build_, lineage.variables)) {
            return;
        }
        const Mention mention{.subject = fmt::format("The library `{}`", use.name),
                              .ecf = placed.ecf,
                              .position = use.position,
                              .root = placed.root};
        const auto path = locate_ecf(use.location, mention, lineage.variables);
        if (const Ecf* library = path ? open(*path) : nullptr) {
            libraries.push_back({.use = &use, .ecf = library});
        }
    });
    return libraries;
}

} // namespace lens::project
