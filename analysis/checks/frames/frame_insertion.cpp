// Writing the inferred frame into a routine that has no clause.
#include "checks/frames/clause_edit.h"
#include "checks/frames/frame_checks.h"
#include "frames/restore/net_effect.h"
#include "frames/verify/permission.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using frames::Frame;

/// Whether a clause that lists nothing would be both true and news.
bool may_promise_nothing(const RoutineSubject& subject, const frames::Context& context, const Frame& frame) {
    if (frame.basis != Frame::Basis::none && frame.basis != Frame::Basis::postcondition) {
        return false;
    }
    const alias::Routine code = frames::reported_code(context.program, subject.routine);
    if (context.routine->is_deferred() && subject.inference.analysis().versions(code).empty()) {
        return false;
    }
    return std::ranges::none_of(frames::changes_of(subject.inference, code),
                                [](const alias::Path& path) { return alias::has_wildcard(path); });
}

} // namespace

std::optional<Fix> frame_insertion(const RoutineSubject& subject) {
    const frames::Context context = context_of(subject);
    // Of an external routine nothing is inferred, only assumed.
    if (context.program.file(subject.cls).read_only || context.routine->kind == model::FeatureKind::external) {
        return std::nullopt;
    }
    Frame frame = frames::frame_of(subject.inference, context, subject.options.dialect);
    if (frame.basis == Frame::Basis::clause) {
        return std::nullopt;
    }
    const frames::Dialect dialect = dialect_for(subject.inference, context, frame, subject.options);
    std::vector<frames::Violation> names = frames::inferred_entries(subject.inference, context, dialect);
    if (!std::ranges::all_of(names, &frames::Violation::mendable)) {
        return std::nullopt;
    }
    if (dialect == frames::Dialect::postcondition) {
        const frames::Permission mentioned(subject.inference, context, frame.entries, frames::Versions::own);
        std::erase_if(names, [&](const frames::Violation& violation) { return mentioned.lists(violation.name); });
    }
    if (names.empty() && !may_promise_nothing(subject, context, frame)) {
        return std::nullopt;
    }
    // The names are the whole frame, so no default has to be carried over.
    frame.entries.clear();
    std::vector<FileEdit> edits = entries_added(subject.inference, context, frame, names, dialect);
    if (edits.empty()) {
        return std::nullopt;
    }
    return Fix{.title = fmt::format("Insert the inferred frame of `{}`", subject.routine.name.text()),
               .edits = std::move(edits)};
}

void offer_frame_insertion(const RoutineSubject& subject, std::vector<Fix>& actions) {
    if (std::optional<Fix> fix = frame_insertion(subject)) {
        actions.push_back(std::move(*fix));
    }
}

} // namespace lens::checks
