#include "checks/validity/source_checks.h"

#include "checks/validity/errors.h"
#include "checks/validity/suggestion.h"
#include "model/classes/program.h"
#include "text/line_index.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {

namespace {

/// Where the text has what only Liberty Eiffel and SmartEiffel read: an `insert` clause, or one of their assignments.
std::optional<text::Range> sign_of_liberty(const syntax::ClassSyntax& syntax) {
    const text::LineIndex lines(syntax.text);
    for (std::uint32_t number = 0; number < lines.line_count(); ++number) {
        const text::Range range = lines.line_range(number);
        std::string_view line = slice(syntax.text, range);
        line = line.substr(0, std::min(line.find("--"), line.find('"')));
        const bool in_header = syntax.clauses.empty() || range.start < syntax.clauses.front().range.start;
        const bool inserts =
            in_header && line.starts_with("insert") && (line.size() == 6 || absl::ascii_isspace(line[6]));
        if (inserts || line.find("::=") != line.npos || line.find("?:=") != line.npos) {
            return range;
        }
    }
    return std::nullopt;
}

/// The class that was surely meant; empty if the name may be that of a class which the project lacks.
Symbol class_meant(const model::Program& program, model::ClassId client, Symbol name, std::size_t missing) {
    const bool is_complete =
        !program.universe().ecf.empty() && !program.is_embedded(program.kernel(model::Kernel::any));
    // Short names are close to each other by chance, and a class that lacks several others lacks their library.
    const std::size_t shortest = is_complete ? 3 : 5;
    if (name.text().size() < shortest || !program.classes_named(name).empty() || is_incomplete(program.universe()) ||
        (missing > 1 && !is_complete)) {
        return {};
    }
    const std::size_t most_slips = is_complete && missing == 1 && name.text().size() > 11 ? 2 : 1;
    std::vector<Symbol> candidates;
    for (const project::Group& group : program.universe().groups) {
        for (const project::Renaming& mapping : group.mappings) {
            if (is_complete && slips_between(name.text(), mapping.from.text(), most_slips) <= most_slips &&
                program.find_class(mapping.from, client) != model::no_class) {
                candidates.push_back(mapping.from);
            }
        }
    }
    for (const model::ClassId cls : program.classes()) {
        if ((is_complete || !program.is_library(cls)) &&
            slips_between(name.text(), program.name(cls).text(), most_slips) <= most_slips &&
            program.find_class(program.name(cls), client) == cls) {
            candidates.push_back(program.name(cls));
        }
    }
    return nearest_name(name, candidates);
}

} // namespace

std::vector<Finding> syntax_errors_of(const syntax::ClassSyntax& syntax, const std::string& file) {
    if (const std::optional<text::Range> sign = syntax.errors.empty() ? std::nullopt : sign_of_liberty(syntax)) {
        return {{.code = Code::syntax_error,
                 .severity = facts_of(Code::syntax_error).severity,
                 .file = file,
                 .range = *sign,
                 .cls = syntax.header.name.symbol,
                 .message = "This class is in the dialect of Liberty Eiffel, which eiffel-lens does not read."}};
    }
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
    if (!subject.syntax.errors.empty() && sign_of_liberty(subject.syntax)) {
        return;
    }
    const std::vector<model::ClassProblem> problems = program.problems(subject.cls);
    Errors errors(subject, {}, findings);
    for (const model::ClassProblem& problem : problems) {
        if (const Symbol meant = problem.cause == model::ClassProblem::Cause::missing_class
                                     ? class_meant(program, subject.cls, problem.name, problems.size())
                                     : Symbol();
            !meant.empty()) {
            errors.suggest(
                errors.add(Code::invalid_code, "VTCT", problem.range,
                           fmt::format("There is no class {}. Did you mean {}?", problem.name.text(), meant.text())),
                meant);
            continue;
        }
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
