// The `format` command.
#include "syntax/format/format.h"

#include "base/parallel.h"
#include "cli/finding_text.h"
#include "cli/fixer.h"
#include "cli/run.h"

#include <fmt/core.h>

namespace lens::cli {
namespace {

struct Outcome {
    std::vector<checks::FileEdit> edits;
    std::string complaint;
};

Outcome outcome_for(const workspace::Project& project, const std::string& path) {
    const std::shared_ptr<const workspace::SourceFile> file = project.file(path);
    if (!file->failure().empty()) {
        return {.complaint = fmt::format("{}: {}", shown_path(path), file->failure())};
    }
    if (const auto& errors = file->syntax()->errors; !errors.empty()) {
        return {.complaint = fmt::format("{}: left as it is, for a syntax error: {}",
                                         shown_place(*file, errors.front().range.start), errors.front().message)};
    }
    const std::optional<std::vector<text::Edit>> edits = syntax::format(*file->syntax());
    if (!edits) {
        return {.complaint =
                    fmt::format("{}: left as it is, since other spacing would change how it reads.", shown_path(path))};
    }
    if (edits->empty()) {
        return {};
    }
    const text::Range whole{0, static_cast<text::Offset>(file->text().size())};
    return {.edits = {{.file = path, .edit = {whole, text::apply_edits(file->text(), *edits)}}}};
}

} // namespace

void run_format(Run& run) {
    const Invocation& invocation = run.invocation();
    Fixer fixer(run.workspace());
    std::vector<std::string> changed;
    run.for_each_project([&](const workspace::Project& project, const std::vector<std::string>& files) {
        std::vector<Outcome> outcomes(files.size());
        parallel_for(files.size(), invocation.jobs,
                     [&](std::size_t index) { outcomes[index] = outcome_for(project, files[index]); });
        std::vector<checks::FileEdit> edits;
        for (Outcome& outcome : outcomes) {
            if (!outcome.complaint.empty()) {
                run.complain(outcome.complaint, ExitCode::findings);
            }
            for (checks::FileEdit& edit : outcome.edits) {
                changed.push_back(shown_path(edit.file));
                edits.push_back(std::move(edit));
            }
        }
        if (!invocation.only_check) {
            fixer.write_each(std::move(edits));
        }
    });
    report(run, fixer, "the standard layout");
    if (invocation.only_check && !changed.empty()) {
        run.raise(ExitCode::findings);
    }
    if (invocation.format == Format::json) {
        print(fmt::format("{}\n", json::object({{"files", json::array_of(changed)}}).text()));
    } else if (invocation.only_check) {
        for (const std::string& path : changed) {
            print(fmt::format("{} would be laid out anew.\n", text::printable(path)));
        }
    }
}

} // namespace lens::cli
