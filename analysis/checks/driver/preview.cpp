#include "checks/driver/preview.h"

#include "checks/core/check.h"
#include "checks/core/filter.h"
#include "checks/driver/passes.h"
#include "checks/driver/project_findings.h"
#include "checks/driver/run.h"
#include "checks/validity/validity.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>

namespace lens::checks {
namespace {

using workspace::Project;

absl::flat_hash_set<Fingerprint> features_in(const syntax::ClassSyntax& syntax) {
    absl::flat_hash_set<Fingerprint> known;
    for (const syntax::FeatureSyntax& feature : syntax.features) {
        known.insert(feature.tree->fingerprint());
    }
    return known;
}

void add_edited_routines(const Project& project, const std::string& path, const Options& options,
                         const syntax::ClassSyntax& before, unsigned jobs, Preview& preview) {
    const model::ClassId cls = class_to_check(project, path);
    if (cls == model::no_class) {
        return;
    }
    const ClassSubject subject = subject_of(project.inference(), cls, options);
    const absl::flat_hash_set<Fingerprint> known = features_in(before);
    std::vector<RoutineSubject> routines;
    for (const RoutineSubject& routine : routines_in(subject)) {
        if (!known.contains(routine.feature.tree->fingerprint())) {
            routines.push_back(routine);
            preview.ranges.push_back(routine.feature.range);
        }
    }
    prepare(all_checks(), subject, routines, jobs);
    check_routines(all_checks(), routines, preview.findings);
    filter_findings(preview.findings, options);
    drop_ignored(preview.findings, subject.syntax);
}

} // namespace

Preview preview_names(const Project& project, const std::string& path, const Options& options) {
    std::vector codes{Code::syntax_error, Code::unreadable_file, Code::project_problem};
    codes.insert(codes.end(), validity_codes.begin(), validity_codes.end());
    Options narrowed = options;
    narrowed.select(codes);
    return {.codes = codes,
            .ranges = {{.start = 0, .end = static_cast<text::Offset>(project.file(path)->size())}},
            .findings = findings_of(project, path, narrowed)};
}

Preview preview_names(const Project& project, const std::string& path, const Options& options,
                      const syntax::ClassSyntax& before) {
    Preview preview{.codes = {validity_codes.begin(), validity_codes.end()}};
    const model::ClassId cls = class_to_check(project, path);
    if (cls == model::no_class) {
        return preview;
    }
    const ClassSubject subject = subject_of(project.inference(), cls, options);
    const absl::flat_hash_set<Fingerprint> known = features_in(before);
    for (const model::Declaration& declaration : project.program().declarations(cls)) {
        const syntax::FeatureSyntax& feature = project.program().syntax(declaration);
        if (!known.contains(feature.tree->fingerprint())) {
            preview.ranges.push_back(feature.range);
            check_validity_of(subject, declaration, preview.findings);
        }
    }
    filter_findings(preview.findings, options);
    drop_ignored(preview.findings, subject.syntax);
    return preview;
}

Preview preview_frames(const Project& project, const std::string& path, const Options& options,
                       const syntax::ClassSyntax& before, unsigned jobs) {
    Preview preview{.what = Preview::Of::frames, .codes = {Code::missing_modifies, Code::impure_query}};
    Options narrowed = options;
    narrowed.select(preview.codes);
    add_edited_routines(project, path, narrowed, before, jobs, preview);
    return preview;
}

Preview preview_routines(const Project& project, const std::string& path, const Options& options,
                         const syntax::ClassSyntax& before, unsigned jobs) {
    Preview preview{.what = Preview::Of::routines};
    for (const Check& check : all_checks()) {
        if (check.on_routine != nullptr) {
            preview.codes.insert(preview.codes.end(), check.codes.begin(), check.codes.end());
        }
    }
    add_edited_routines(project, path, options, before, jobs, preview);
    return preview;
}

} // namespace lens::checks
