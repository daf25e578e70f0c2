// `impure-query` for `is_equal`, `<`, `hash_code` and `out`. Generic code is analysed as if they changed nothing that
// shows, so each version is held to that: whatever its frame allows, and in every heir that inherits it.
#include "checks/frames/clause_edit.h"
#include "checks/frames/frame_checks.h"
#include "library/lookup.h"
#include "model/classes/redeclarations.h"

#include <fmt/format.h>

namespace lens::checks {
namespace {

std::vector<frames::Violation> violations_of(const RoutineSubject& subject, const frames::Context& context,
                                             const frames::Frame& frame) {
    return frames::check_frame_condition(subject.inference, context, frame, frames::Strictness::writes);
}

} // namespace

void check_comparison(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const frames::Context own = context_of(subject);
    const model::Program& program = own.program;
    // A version that breaks its own frame has a finding already.
    if (!library::about<library::Comparison>(program, *own.routine) ||
        !violations_of(subject, own, frames::frame_of(subject.inference, own, subject.options.dialect)).empty()) {
        return;
    }
    for (const model::ClassId cls : model::with_all_heirs(program, own.cls)) {
        const model::Feature* inherited = program.feature_by_seed(cls, own.routine->seed());
        if (inherited == nullptr || inherited->declaration != own.routine->declaration) {
            continue;
        }
        const frames::Context there{.program = program, .cls = cls, .routine = inherited};
        const std::vector<frames::Violation> violations =
            violations_of(subject, there, {.basis = frames::Frame::Basis::purity});
        if (!violations.empty()) {
            findings.push_back(finding_in(
                subject, Code::impure_query, subject.name_range,
                fmt::format("The query `{}` may change {}{}. Containers and other generic code count on it to change "
                            "nothing, so their frames leave that out.",
                            own.routine->name.text(), listing(there, violations),
                            cls == own.cls ? "" : fmt::format(" in {}", program.name(cls).text()))));
            return;
        }
    }
}

} // namespace lens::checks
