#include "cli/gaps.h"

#include "cli/terminal.h"

#include <fmt/core.h>

#include <algorithm>

namespace lens::cli {

void Gaps::add(const workspace::Project& project, std::span<const std::string> files) {
    const model::Program& program = project.program();
    for (const project::Problem& problem : project.universe().problems) {
        if (!problem.is_worked_around && problems_.insert(problem.message).second && first_problem_.empty()) {
            first_problem_ = problem.remedy.empty() ? problem.message : problem.message + ' ' + problem.remedy;
        }
    }
    for (const std::string& path : files) {
        const model::ClassId cls = program.class_of_file(path);
        bool is_client = !program.missing_ancestor(cls).empty();
        if (is_client) {
            missing_classes_.insert(program.missing_ancestor(cls));
        }
        for (const model::ClassProblem& problem : program.problems(cls)) {
            if (problem.cause == model::ClassProblem::Cause::missing_class) {
                missing_classes_.insert(problem.name);
                is_client = true;
            }
        }
        clients_ += is_client ? 1 : 0;
    }
}

std::string Gaps::sentences() const {
    if (clients_ == 0 && problems_.empty()) {
        return "";
    }
    std::string text = "Not all was checked";
    if (clients_ > 0) {
        const std::size_t others = missing_classes_.size() - 1;
        text += fmt::format(": {} {} missing, so what {} with {} is unknown",
                            std::string(missing_classes_.begin()->text()) +
                                (others == 0 ? "" : " and " + counted(others, "other class", "other classes")),
                            others == 0 ? "is" : "are", counted(clients_, "class does", "classes do"),
                            others == 0 ? "it" : "them");
    }
    if (problems_.empty()) {
        return text + ". Add the libraries to the ECF, or set ISE_LIBRARY or GOBO for the whole base library.";
    }
    text += ". " + first_problem_;
    return problems_.size() == 1 ? text
                                 : fmt::format("{} `--select project-problem` lists {}.", text,
                                               counted(problems_.size() - 1, "more problem", "more problems"));
}

} // namespace lens::cli
