#include "evidence/edited_project.h"

#include "checks/driver/project_findings.h"
#include "frames/verify/report.h"
#include "support/model/program_fixture.h"
#include "syntax/lex/skim.h"

#include <fmt/format.h>

#include <utility>

namespace lens::evidence {
namespace {

const workspace::ProjectKey key{.folder = "/own", .ecf = "/own/own.ecf", .target = "own", .home = "/own"};
const checks::Options every_finding{.min_severity = checks::Severity::hint};

std::string ecf(std::string_view name, std::string_view libraries) {
    return fmt::format(R"(<system name="{0}" library_target="{0}"><target name="{0}">{1})"
                       R"(<cluster name="{0}" location="."/></target></system>)",
                       name, libraries);
}

std::string name_of(const std::string& class_text) {
    return std::string(syntax::skim(class_text).name.text());
}

std::string inferred(const workspace::Project& project, const std::string& path) {
    const model::Program& program = project.program();
    std::string text;
    for (const frames::RoutineOfClass& routine :
         frames::routines_of(program, program.class_of_file(path), frames::Listing::flat)) {
        if (program.declaration(routine.declaration)->owner == program.kernel(model::Kernel::any)) {
            continue;
        }
        const frames::Report report = frames::report_of(project.inference(), routine);
        text += fmt::format("{}.{} changes [{}] queries [{}] visible [{}] calls [{}] io {} assumes [{}]\n{}\n",
                            program.name(routine.cls).text(), routine.name.text(), fmt::join(report.changes, " "),
                            fmt::join(report.queries, " "), fmt::join(report.visible, " "),
                            fmt::join(report.calls, " "), report.io, fmt::join(report.assumes, "; "),
                            project.analysis().dump(frames::reported_code(program, routine)));
    }
    return text;
}

std::string listed(std::span<const checks::Finding> findings) {
    std::string text;
    for (const checks::Finding& finding : findings) {
        text += fmt::format("{}.{} has {} at {}: {}\n", finding.cls.text(), finding.feature.text(),
                            checks::name_of(finding.code), finding.range.start, finding.message);
        for (const checks::Related& related : finding.related) {
            text += fmt::format("  {} at {}: {}\n", related.file, related.range.start, related.message);
        }
    }
    return text;
}

} // namespace

EditedProject::EditedProject(std::string_view library, std::string_view own) {
    for (const auto& [folder, classes] : {std::pair("/library", library), std::pair("/own", own)}) {
        for (const std::string& text : test::split_classes(classes)) {
            const std::string path = paths_[name_of(text)] = fmt::format("{}/{}.e", folder, name_of(text));
            disk_.write(path, texts_[path] = text);
        }
    }
    disk_.write("/library/library.ecf", ecf("library", ""));
    disk_.write(key.ecf, ecf("own", R"(<library name="library" location="/library/library.ecf"/>)"));
    workspace_.set_roots({key.folder});
}

void EditedProject::edit(std::string_view classes, workspace::Upkeep upkeep) {
    for (const std::string& text : test::split_classes(classes)) {
        const std::string& path = paths_.at(name_of(text));
        if (std::exchange(texts_[path], text) != text) {
            workspace_.set_text(path, text, 0, upkeep);
        }
    }
    // Provisional answers must leave no trace.
    if (const workspace::Project& project = workspace_.load(key); workspace_.is_behind()) {
        for (const std::string& path : project.own_files()) {
            inferred(project, path);
        }
    }
}

std::string EditedProject::results() {
    workspace_.catch_up();
    const workspace::Project& project = workspace_.load(key);
    std::string text;
    for (const std::string& path : project.own_files()) {
        std::shared_ptr<const checks::Outcome>& outcome = outcomes_[path];
        outcome = checks::recheck(project, path, every_finding, outcome, checks::Grain::routines, 2).outcome;
        text += inferred(project, path) + listed(outcome->findings);
    }
    return text;
}

std::string EditedProject::fresh_results() const {
    workspace::Workspace fresh(disk_);
    fresh.set_roots({key.folder});
    for (const auto& [path, text] : texts_) {
        fresh.set_text(path, text);
    }
    const workspace::Project& project = fresh.load(key);
    std::string text;
    for (const std::string& path : project.own_files()) {
        text += inferred(project, path) + listed(checks::findings_of(project, path, every_finding));
    }
    return text;
}

} // namespace lens::evidence
