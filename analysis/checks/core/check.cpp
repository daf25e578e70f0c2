#include "checks/core/check.h"

#include "model/classes/program.h"

namespace lens::checks {

ClassSubject subject_of(const frames::Inference& inference, model::ClassId cls, const Options& options) {
    const model::Program& program = inference.program();
    return {.inference = inference,
            .options = options,
            .cls = cls,
            .syntax = program.syntax(cls),
            .file = program.file(cls).path};
}

std::vector<RoutineSubject> routines_in(const ClassSubject& subject) {
    const model::Program& program = subject.inference.program();
    std::vector<RoutineSubject> routines;
    for (const frames::RoutineOfClass& routine : routines_of(program, subject.cls, frames::Listing::immediate)) {
        // Of two declarations of one name, the class has only one.
        const model::Feature* named = program.feature_named(subject.cls, routine.name);
        if (named == nullptr || named->version() != routine.declaration) {
            continue;
        }
        const syntax::FeatureSyntax& feature = program.syntax(*named->declaration);
        if (!feature.tree->broken()) {
            const syntax::Node name = program.name_node(*named->declaration);
            const syntax::Node word = name[syntax::Slot::name] ? name[syntax::Slot::name] : name;
            routines.push_back({subject, routine, feature, feature.range_of(word)});
        }
    }
    return routines;
}

frames::Context context_of(const RoutineSubject& subject) {
    const model::Program& program = subject.inference.program();
    return {
        .program = program, .cls = subject.cls, .routine = program.feature_named(subject.cls, subject.routine.name)};
}

Finding finding_in(const ClassSubject& subject, Code code, text::Range range, std::string message) {
    return {.code = code,
            .severity = facts_of(code).severity,
            .file = subject.file,
            .range = range,
            .cls = subject.syntax.header.name.symbol,
            .message = std::move(message)};
}

Finding finding_in(const RoutineSubject& subject, Code code, text::Range range, std::string message) {
    Finding finding = finding_in(static_cast<const ClassSubject&>(subject), code, range, std::move(message));
    finding.feature = subject.routine.name;
    return finding;
}

} // namespace lens::checks
