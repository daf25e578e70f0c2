#include "checks/driver/recheck.h"

#include "alias/solver/dependencies.h"
#include "base/attempt.h"
#include "base/cancellation.h"
#include "base/parallel.h"
#include "checks/core/check.h"
#include "checks/core/filter.h"
#include "checks/driver/passes.h"
#include "checks/driver/project_findings.h"
#include "checks/driver/run.h"
#include "checks/driver/validator.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <iterator>
#include <tuple>

namespace lens::checks {
namespace {

using workspace::Project;

/// How much of a file must be checked again.
enum class Dirtiness : std::uint8_t { nothing, faults, all };

Dirtiness dirtiness_of(const Project& project, const Outcome& earlier) {
    if (earlier.interface_revision != project.interface_revision()) {
        return Dirtiness::all;
    }
    const bool same_tokens = project.token_revision() <= earlier.revision;
    bool has_moved = false;
    // The texts come first, so that no summary is solved for a file that is checked again anyway.
    for (const Dependency& dependency : earlier.dependencies) {
        bool holds = same_tokens;
        if (dependency.what == Dependency::Of::text) {
            const workspace::Edited edited = project.last_edit(model::ClassId{dependency.cls});
            holds = edited.tokens <= earlier.revision;
            has_moved = has_moved || edited.text > earlier.revision;
        } else if (dependency.what == Dependency::Of::anything) {
            has_moved = true;
        } else if (!same_tokens) {
            poll_cancellation();
            holds = alias::still_holds(project.analysis(), dependency);
        }
        if (!holds) {
            return Dirtiness::all;
        }
    }
    return has_moved && earlier.has_faults ? Dirtiness::faults : Dirtiness::nothing;
}

/// Those that would pass again. A failure of the analysis comes again in the check of the routine at fault.
std::vector<Passed> still_passed(const Project& project, const Outcome& earlier) {
    std::vector<Passed> kept;
    if (earlier.interface_revision == project.interface_revision()) {
        Validator validator(project, earlier.revision);
        attempt([&] {
            std::ranges::copy_if(earlier.passed, std::back_inserter(kept),
                                 [&](const Passed& each) { return validator.holds(*each.dependency_set); });
        });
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
    note({.what = Dependency::Of::text, .cls = static_cast<std::uint32_t>(subject.cls)});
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
        attempt([&] { dirtiness = dirtiness_of(project, *earlier); });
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
