#include "checks/driver/run.h"

#include "base/cancellation.h"
#include "base/dependency.h"
#include "checks/core/filter.h"
#include "checks/driver/passes.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

bool is_wanted(const Check& check, const Options& options) {
    return std::ranges::any_of(check.codes, [&](Code code) { return options.wants(code); });
}

/// None if no check would look at them.
std::vector<RoutineSubject> routines_for(std::span<const Check> checks, const ClassSubject& subject) {
    const auto looks = [&](const Check& check) {
        return check.on_routine != nullptr && is_wanted(check, subject.options);
    };
    return std::ranges::any_of(checks, looks) ? routines_in(subject) : std::vector<RoutineSubject>();
}

template <typename Subject>
void run_guarded(void (*check)(const Subject&, std::vector<Finding>&), const Subject& subject, text::Range place,
                 std::vector<Finding>& findings) {
    try {
        check(subject, findings);
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& failure) {
        note(Dependency());
        findings.push_back(
            finding_in(subject, Code::internal_error, place,
                       fmt::format("A check failed here, so findings may be missing: {}.", failure.what())));
    }
}

std::vector<alias::Routine> needs_of(std::span<const Check> checks, std::span<const RoutineSubject> routines) {
    std::vector<alias::Routine> needed;
    for (const RoutineSubject& routine : routines) {
        poll_cancellation();
        for (const Check& check : checks) {
            if (check.needs != nullptr && is_wanted(check, routine.options)) {
                check.needs(routine, needed);
            }
        }
    }
    return needed;
}

} // namespace

void prepare(std::span<const Check> checks, const ClassSubject& subject, std::span<const RoutineSubject> routines,
             unsigned jobs) {
    try {
        const std::vector<alias::Routine> needed = unnoted([&] { return needs_of(checks, routines); });
        const Unrecorded unrecorded;
        subject.inference.analysis().prepare(needed, jobs);
    } catch (const std::exception&) {
        poll_cancellation();
    }
}

void check_class(std::span<const Check> checks, const ClassSubject& subject, std::vector<Finding>& findings) {
    for (const Check& check : checks) {
        if (check.on_class != nullptr && is_wanted(check, subject.options)) {
            run_guarded(check.on_class, subject, subject.syntax.header.name.range, findings);
        }
    }
}

void check_routines(std::span<const Check> checks, std::span<const RoutineSubject> routines,
                    std::vector<Finding>& findings) {
    for (const RoutineSubject& routine : routines) {
        poll_cancellation();
        for (const Check& check : checks) {
            if (check.on_routine != nullptr && is_wanted(check, routine.options)) {
                run_guarded(check.on_routine, routine, routine.name_range, findings);
            }
        }
    }
}

std::vector<alias::Routine> routines_to_prepare(const frames::Inference& inference, model::ClassId cls,
                                                const Options& options) {
    return needs_of(all_checks(), routines_for(all_checks(), subject_of(inference, cls, options)));
}

std::vector<Finding> run_checks(std::span<const Check> checks, const ClassSubject& subject) {
    std::vector<Finding> findings;
    check_class(checks, subject, findings);
    check_routines(checks, routines_for(checks, subject), findings);
    filter_findings(findings, subject.options);
    drop_ignored(findings, subject.syntax);
    return findings;
}

std::vector<Finding> findings_of(const frames::Inference& inference, model::ClassId cls, const Options& options) {
    return run_checks(all_checks(), subject_of(inference, cls, options));
}

} // namespace lens::checks
