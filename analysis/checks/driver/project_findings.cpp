#include "checks/driver/project_findings.h"

#include "checks/core/filter.h"
#include "checks/driver/run.h"
#include "checks/validity/source_checks.h"

namespace lens::checks {
namespace {

Finding finding_at(Code code, const std::string& file, text::Range range, std::string message) {
    return {
        .code = code, .severity = facts_of(code).severity, .file = file, .range = range, .message = std::move(message)};
}

Severity severity_at(workspace::Level level) {
    switch (level) {
    case workspace::Level::error:
        return Severity::error;
    case workspace::Level::warning:
        return Severity::warning;
    case workspace::Level::information:
        return Severity::information;
    default:
        return Severity::hint;
    }
}

} // namespace

Options options_of(const workspace::Settings& settings) {
    Options options;
    options.strict = settings.strict;
    options.dialect = settings.dialect;
    for (const auto& [name, level] : settings.severity) {
        if (const std::optional<Code> code = code_named(name)) {
            const auto position = static_cast<std::size_t>(*code);
            options.enabled.set(position, level != workspace::Level::off);
            options.severities.at(position) = severity_at(level);
        }
    }
    return options;
}

model::ClassId class_to_check(const workspace::Project& project, const std::string& path) {
    return project.file(path)->failure().empty() ? project.program().class_of_file(path) : model::no_class;
}

std::vector<Finding> findings_of(const workspace::Project& project, const std::string& path, const Options& options) {
    const model::ClassId cls = class_to_check(project, path);
    if (cls == model::no_class) {
        return text_findings_of(*project.file(path), options);
    }
    return findings_of(project.inference(), cls, options);
}

std::vector<Finding> text_findings_of(const workspace::SourceFile& file, const Options& options) {
    std::vector<Finding> findings;
    if (!file.failure().empty()) {
        findings.push_back(finding_at(Code::unreadable_file, file.path(), {}, file.failure()));
    } else if (options.wants(Code::syntax_error)) {
        findings = syntax_errors_of(*file.syntax(), file.path());
        drop_ignored(findings, *file.syntax());
    }
    filter_findings(findings, options);
    return findings;
}

std::vector<Finding> problems_of(const workspace::Project& project, const Options& options) {
    std::vector<Finding> findings;
    for (const project::Problem& problem : project.universe().problems) {
        const std::shared_ptr<const workspace::SourceFile> file = project.file(problem.path);
        const text::Position position{.line = problem.line - 1, .column = problem.column - 1};
        const text::Offset start = file->lines().offset_of(position, text::ColumnUnit::characters);
        const text::Range range{.start = start, .end = file->lines().line_range(file->lines().line_of(start)).end};
        const std::string message = problem.remedy.empty() ? problem.message : problem.message + " " + problem.remedy;
        Finding& finding = findings.emplace_back(finding_at(Code::project_problem, problem.path, range, message));
        finding.severity = problem.is_worked_around ? Severity::information : finding.severity;
    }
    filter_findings(findings, options);
    return findings;
}

} // namespace lens::checks
