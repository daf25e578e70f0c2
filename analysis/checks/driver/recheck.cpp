#include "checks/driver/recheck.h"

#include "base/parallel.h"
#include "base/sorted.h"
#include "checks/core/check.h"
#include "checks/core/filter.h"
#include "checks/driver/passes.h"
#include "checks/driver/project_findings.h"
#include "checks/driver/run.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <iterator>
#include <tuple>

namespace lens::checks {
namespace {

using workspace::Project;

/// How much of a file must be checked again.
enum class Dirtiness : std::uint8_t { nothing, faults, all };

/// All the tokens of a class. It is asked for only once they have changed.
const DependencyKind on_whole_class(DependencyKind::Cost::local,
                                    [](const Sources&, const Dependency&) { return false; });

/// The checks of a class read its features without a note of each, and a project has too many files to keep such notes.
std::vector<Dependency> by_whole_classes(std::vector<Dependency> dependencies) {
    for (Dependency& dependency : dependencies) {
        if (dependency.kind.is_local()) {
            dependency = {.kind = on_whole_class, .unit = dependency.unit};
        }
    }
    sort_unique(dependencies);
    dependencies.shrink_to_fit();
    return dependencies;
}

Dirtiness dirtiness_of(const Project& project, const Outcome& earlier) {
    Validator validator = project.validator(earlier.revision);
    const auto holds = [&](const Dependency& dependency) { return validator.holds(dependency); };
    if (earlier.interface_revision != project.interface_revision() ||
        !std::ranges::all_of(earlier.dependencies, holds)) {
        return Dirtiness::all;
    }
    const auto has_moved = [&](const Dependency& dependency) {
        return dependency.kind.is_anything() ||
               (dependency.kind.is_local() &&
                project.last_edit(model::ClassId{dependency.unit}).text > earlier.revision);
    };
    return earlier.has_faults && std::ranges::any_of(earlier.dependencies, has_moved) ? Dirtiness::faults
                                                                                      : Dirtiness::nothing;
}

/// Those that would pass again.
std::vector<Passed> still_passed(const Project& project, const Outcome& earlier) {
    std::vector<Passed> kept;
    if (earlier.interface_revision == project.interface_revision()) {
        Validator validator = project.validator(earlier.revision);
        std::ranges::copy_if(earlier.passed, std::back_inserter(kept),
                             [&](const Passed& each) { return validator.holds(each.dependency_set); });
    }
    return kept;
}

template <typename Test> std::vector<RoutineSubject> such_that(std::span<const RoutineSubject> all, const Test& test) {
    std::vector<RoutineSubject> routines;
    std::ranges::copy_if(all, std::back_inserter(routines),
                         [&](const RoutineSubject& routine) { return test(routine.routine.name); });
    return routines;
}

/// The routines that have to be checked. What the others rest on goes to the present recording and to `outcome`.
std::vector<RoutineSubject> dirty_routines(const Project& project, const ClassSubject& subject, Dirtiness dirtiness,
                                           const Outcome& earlier, unsigned jobs, Outcome& outcome) {
    const std::vector<RoutineSubject> all = routines_in(subject);
    if (dirtiness == Dirtiness::faults) {
        std::ranges::for_each(earlier.dependencies, [](const Dependency& dependency) { note(dependency); });
        outcome.passed = earlier.passed;
        return such_that(all, [&](Symbol name) { return std::ranges::count(earlier.faulted, name) > 0; });
    }
    prepare(all_checks(), subject, all, jobs);
    outcome.passed = still_passed(project, earlier);
    absl::flat_hash_set<Symbol> settled;
    for (const Passed& each : outcome.passed) {
        note(each.dependency_set);
        settled.insert(each.routine);
    }
    return such_that(all, [&](Symbol name) { return !settled.contains(name); });
}

void check_each(std::span<const RoutineSubject> routines, unsigned jobs, Outcome& outcome) {
    std::vector<std::vector<Finding>> findings(routines.size());
    std::vector<std::shared_ptr<const DependencySet>> dependency_sets(routines.size());
    parallel_for(routines.size(), jobs, [&](std::size_t i) {
        Recording recording;
        const model::Program& program = routines[i].inference.program();
        // The subject hands the checks their own feature, so they note no reading of it.
        std::ignore = program.syntax(*program.declaration(routines[i].routine.declaration));
        check_routines(all_checks(), routines.subspan(i, 1), findings[i]);
        dependency_sets[i] = recording.take();
    });
    for (std::size_t i = 0; i < routines.size(); ++i) {
        note(dependency_sets[i]);
        if (findings[i].empty()) {
            outcome.passed.push_back(
                {.routine = routines[i].routine.name, .dependency_set = std::move(dependency_sets[i])});
        } else {
            outcome.faulted.push_back(routines[i].routine.name);
            std::ranges::move(findings[i], std::back_inserter(outcome.findings));
        }
    }
}

/// Returns how many routines it checked.
std::size_t check_file(const Project& project, const ClassSubject& subject, Dirtiness dirtiness, const Outcome& earlier,
                       unsigned jobs, Outcome& outcome) {
    Recording recording;
    note({.kind = on_whole_class, .unit = static_cast<std::uint32_t>(subject.cls)});
    const std::vector<RoutineSubject> routines = dirty_routines(project, subject, dirtiness, earlier, jobs, outcome);
    check_class(all_checks(), subject, outcome.findings);
    check_each(routines, jobs, outcome);
    outcome.has_faults = !outcome.findings.empty();
    filter_findings(outcome.findings, subject.options);
    drop_ignored(outcome.findings, subject.syntax);
    outcome.dependencies = by_whole_classes(all_dependencies(*recording.take()));
    return routines.size();
}

} // namespace

Rechecked recheck(const Project& project, const std::string& path, const Options& options,
                  const std::shared_ptr<const Outcome>& earlier, Grain grain, unsigned jobs) {
    if (earlier && earlier->revision == project.revision() && earlier->file == project.file(path)) {
        return {.outcome = earlier};
    }
    const model::ClassId cls = class_to_check(project, path);
    Dirtiness dirtiness = Dirtiness::all;
    if (earlier && cls != model::no_class && earlier->file->failure().empty()) {
        dirtiness = dirtiness_of(project, *earlier);
    }
    Outcome outcome = dirtiness == Dirtiness::nothing ? *earlier : Outcome();
    outcome.file = project.file(path);
    outcome.revision = project.revision();
    outcome.interface_revision = project.interface_revision();
    std::size_t routines = 0;
    if (cls == model::no_class) {
        outcome.findings = text_findings_of(*outcome.file, options);
    } else if (dirtiness != Dirtiness::nothing) {
        const Outcome none;
        routines = check_file(project, subject_of(project.inference(), cls, options), dirtiness,
                              earlier ? *earlier : none, jobs, outcome);
    }
    if (grain == Grain::file) {
        outcome.passed = std::vector<Passed>();
    }
    return {.outcome = std::make_shared<const Outcome>(std::move(outcome)),
            .ran = dirtiness != Dirtiness::nothing,
            .routines = routines};
}

} // namespace lens::checks
