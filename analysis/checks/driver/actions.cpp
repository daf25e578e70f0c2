#include "checks/driver/actions.h"

#include "base/cancellation.h"
#include "checks/driver/run.h"
#include "checks/frames/frame_checks.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

/// Of a declaration with several names, the first.
std::optional<RoutineSubject> routine_at(const ClassSubject& subject, text::Offset offset) {
    for (const RoutineSubject& routine : routines_in(subject)) {
        if (routine.feature.range.touches(offset)) {
            return routine;
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<Fix> actions_at(const frames::Inference& inference, model::ClassId cls, text::Offset offset,
                            const Options& options) {
    const ClassSubject subject = subject_of(inference, cls, options);
    std::vector<Fix> actions;
    if (const std::optional<RoutineSubject> routine = routine_at(subject, offset)) {
        for (const Check& check : all_checks()) {
            if (check.actions != nullptr) {
                check.actions(*routine, actions);
            }
        }
    } else if (!subject.syntax.clauses.empty() && offset < subject.syntax.clauses.front().range.start) {
        if (std::optional<Fix> fix = insert_frames(inference, cls, options)) {
            actions.push_back(std::move(*fix));
        }
    }
    return actions;
}

std::optional<Fix> insert_frame(const frames::Inference& inference, model::ClassId cls, text::Offset offset,
                                const Options& options) {
    const std::optional<RoutineSubject> routine = routine_at(subject_of(inference, cls, options), offset);
    return routine ? frame_insertion(*routine) : std::nullopt;
}

std::optional<Fix> insert_frames(const frames::Inference& inference, model::ClassId cls, const Options& options) {
    const ClassSubject subject = subject_of(inference, cls, options);
    Fix all{.title = fmt::format("Insert the inferred frames of {}", subject.syntax.header.name.symbol.text())};
    const syntax::FeatureSyntax* done = nullptr;
    for (const RoutineSubject& routine : routines_in(subject)) {
        poll_cancellation();
        if (std::optional<Fix> fix = &routine.feature == done ? std::nullopt : frame_insertion(routine)) {
            std::ranges::move(fix->edits, std::back_inserter(all.edits));
            done = &routine.feature;
        }
    }
    return all.edits.empty() ? std::nullopt : std::optional(std::move(all));
}

} // namespace lens::checks
