#include "checks/validity/source_checks.h"

#include "model/classes/program.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {

std::vector<Finding> syntax_errors_of(const syntax::ClassSyntax& syntax, const std::string& file) {
    std::vector<Finding> findings;
    for (const syntax::SyntaxError& error : syntax.errors) {
        const syntax::FeatureSyntax* feature = syntax.feature_at(error.range.start);
        findings.push_back(
            {.code = Code::syntax_error,
             .severity = facts_of(Code::syntax_error).severity,
             .file = file,
             .range = error.range,
             .cls = syntax.header.name.symbol,
             .feature = feature != nullptr ? feature->root()[syntax::Slot::names].child(0).symbol() : Symbol(),
             .message = error.message});
    }
    return findings;
}

void check_syntax(const ClassSubject& subject, std::vector<Finding>& findings) {
    std::ranges::move(syntax_errors_of(subject.syntax, subject.file), std::back_inserter(findings));
}

void check_named_classes(const ClassSubject& subject, std::vector<Finding>& findings) {
    const model::Program& program = subject.inference.program();
    const std::string_view remedy = program.universe().ecf.empty() ? "add its file, or an ECF that names its library"
                                                                   : "add its cluster or library to the ECF";
    for (const model::ClassProblem& problem : program.problems(subject.cls)) {
        std::string message =
            problem.cause == model::ClassProblem::Cause::missing_class
                ? fmt::format("The class {} is not in the project, so what it does is unknown; {}.",
                              problem.name.text(), remedy)
                : fmt::format("The parent {} is ignored, since it inherits from this class; break the cycle.",
                              problem.name.text());
        findings.push_back(finding_in(subject, Code::project_problem, problem.range, std::move(message)));
    }
}

} // namespace lens::checks
