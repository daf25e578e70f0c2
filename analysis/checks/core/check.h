// What a check is. The table in checks/driver/table.cpp lists them all; `findings_of` runs those whose codes are
// wanted.
#pragma once

#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "frames/cache/inference.h"
#include "frames/spec/chain.h"
#include "frames/verify/report.h"
#include "syntax/tree/class_syntax.h"

#include <span>
#include <string>
#include <vector>

namespace lens::checks {

struct ClassSubject {
    const frames::Inference& inference;
    const Options& options;
    model::ClassId cls;
    const syntax::ClassSyntax& syntax;
    const std::string& file;
};

/// A routine in the text of the class, which parses. Of a declaration with several names, each is a subject.
struct RoutineSubject : ClassSubject {
    frames::RoutineOfClass routine;
    const syntax::FeatureSyntax& feature;
    text::Range name_range;
};

[[nodiscard]] ClassSubject subject_of(const frames::Inference& inference, model::ClassId cls, const Options& options);
/// In the order of the text.
[[nodiscard]] std::vector<RoutineSubject> routines_in(const ClassSubject& subject);
/// Where the names in the routine's contract are read.
[[nodiscard]] frames::Context context_of(const RoutineSubject& subject);

/// With its file, class, feature and default severity filled in.
[[nodiscard]] Finding finding_in(const ClassSubject& subject, Code code, text::Range range, std::string message);
[[nodiscard]] Finding finding_in(const RoutineSubject& subject, Code code, text::Range range, std::string message);

/// Any of the functions may be null. A check need not filter what it reports, apply severities or sort.
struct Check {
    std::vector<Code> codes;
    void (*on_class)(const ClassSubject&, std::vector<Finding>&) = nullptr;
    void (*on_routine)(const RoutineSubject&, std::vector<Finding>&) = nullptr;
    /// Adds the code whose summaries `on_routine` needs.
    void (*needs)(const RoutineSubject&, std::vector<alias::Routine>&) = nullptr;
    /// Adds what can be offered for the routine with no finding.
    void (*actions)(const RoutineSubject&, std::vector<Fix>&) = nullptr;
};

} // namespace lens::checks
