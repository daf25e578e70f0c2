// The `check` command.
#include "base/parallel.h"
#include "checks/driver/baseline.h"
#include "checks/driver/project_findings.h"
#include "checks/driver/run.h"
#include "cli/baseline_writer.h"
#include "cli/finding_json.h"
#include "cli/finding_text.h"
#include "cli/fixer.h"
#include "cli/gaps.h"
#include "cli/run.h"
#include "cli/sarif.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <set>
#include <utility>

namespace lens::cli {
namespace {

using checks::Finding;
using workspace::Project;

bool is_routine(const model::Declaration& declaration) {
    return declaration.kind != model::FeatureKind::attribute && declaration.kind != model::FeatureKind::constant;
}

/// Calls and coarseness are counted only where the checks needed the analysis, so that counting adds no work.
Stats stats_of(const Project& project, model::ClassId cls, const checks::Options& options) {
    Stats stats{.classes = 1};
    const std::vector<alias::Routine> analysed = checks::routines_to_prepare(project.inference(), cls, options);
    absl::flat_hash_set<model::FeatureId> coarse;
    for (const alias::Routine& routine : analysed) {
        if (project.analysis().effects(routine, alias::UnknownCalls::skipped).coarse) {
            coarse.insert(routine.feature);
        }
    }
    stats.coarse_routines = coarse.size();
    for (const model::Declaration& declaration : project.program().declarations(cls)) {
        if (is_routine(declaration)) {
            ++stats.routines;
            stats.add(analysed.empty() ? alias::CallCount() : project.analysis().call_count(declaration.id));
        }
    }
    return stats;
}

json::Json base_library_json(const workspace::BaseLibrary& library) {
    return json::object(
        {{"name", library.name}, {"ecf", library.ecf.empty() ? nullptr : json::Json(shown_path(library.ecf))}});
}

class Check {
public:
    explicit Check(Run& run) : run_(run), invocation_(run.invocation()), fixer_(run.workspace()) {
        if (invocation_.format == Format::sarif) {
            sarif_.emplace(invocation_.paths.front());
        }
        if (!invocation_.baseline_to_write.empty()) {
            baseline_.emplace(invocation_.baseline_to_write);
        }
    }

    void operator()() {
        run_.for_each_project([&](const Project& project, const auto& files) { check(project, files); });
        report(run_, fixer_, counted(fixer_.fixes(), "fix", "fixes"));
        if (!baseline_ && count_of(checks::Severity::error) + count_of(checks::Severity::warning) > 0) {
            run_.raise(ExitCode::findings);
        }
        if (baseline_ && run_.exit_code() == ExitCode::could_not_run) {
            throw CannotRun("The baseline was not written, since it would lack the findings of what failed.");
        }
        const std::string recorded = baseline_ ? std::move(*baseline_).write() : "";
        print(ending(recorded) + '\n');
    }

private:
    void check(const Project& project, const std::vector<std::string>& files) {
        const checks::Options options = run_.options_for(project);
        std::vector<Finding> findings = findings_of(project, files, options, 1);
        std::size_t known = checks::drop_known(project, findings);
        while (invocation_.fix && fixer_.apply(findings)) {
            findings = findings_of(project, files, options, 0);
            known = checks::drop_known(project, findings);
        }
        // Projects that share a library would each report its problems.
        std::vector<Finding> problems = checks::problems_of(project, options);
        std::erase_if(problems, [&](const Finding& problem) {
            return !problems_.emplace(problem.file, problem.range.start, problem.message).second;
        });
        known_ += known + checks::drop_known(project, problems);
        std::string text;
        for (const std::vector<Finding>* some : {&problems, &findings}) {
            for (const Finding& finding : *some) {
                add(project, finding, text);
            }
        }
        if (!text.empty()) {
            run_.progress().erase();
            print(text);
        }
        count(project, files, options);
        gaps_.add(project, files);
        base_libraries_.insert(project.base_library());
    }

    std::vector<Finding> findings_of(const Project& project, const std::vector<std::string>& files,
                                     const checks::Options& options, std::size_t progress_per_file) {
        run_.prepare(project, files, alias::UnknownCalls::skipped, [&](model::ClassId cls) {
            return checks::routines_to_prepare(project.inference(), cls, options);
        });
        std::vector<std::vector<Finding>> by_file(files.size());
        parallel_for(files.size(), invocation_.jobs, [&](std::size_t index) {
            by_file[index] = checks::findings_of(project, files[index], options);
            run_.progress().advance(progress_per_file);
        });
        std::vector<Finding> findings;
        for (std::vector<Finding>& some : by_file) {
            std::ranges::move(some, std::back_inserter(findings));
        }
        return findings;
    }

    void add(const Project& project, const Finding& finding, std::string& text) {
        ++counts_.at(static_cast<std::size_t>(finding.severity));
        fixable_ += std::ranges::any_of(finding.fixes, &checks::Fix::preferred) ? 1 : 0;
        if (baseline_) {
            baseline_->add(project, finding);
        }
        if (sarif_) {
            sarif_->add(project, finding);
        } else if (invocation_.format == Format::json) {
            items_.add(finding_json(run_.workspace(), finding));
        } else if (!baseline_) {
            text += finding_text(run_.workspace(), finding, style_);
        }
    }

    void count(const Project& project, const std::vector<std::string>& files, const checks::Options& options) {
        std::vector<Stats> by_file(files.size(), {.classes = 1});
        if (invocation_.format != Format::text) {
            parallel_for(files.size(), invocation_.jobs, [&](std::size_t index) {
                try {
                    by_file[index] = stats_of(project, project.program().class_of_file(files[index]), options);
                } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): it is an `internal-error` already.
                }
            });
        }
        for (const Stats& some : by_file) {
            stats_ += some;
        }
    }

    [[nodiscard]] std::size_t count_of(checks::Severity severity) const {
        return counts_.at(static_cast<std::size_t>(severity));
    }

    [[nodiscard]] std::string summary() const {
        std::string text;
        const auto part = [&](checks::Severity severity, std::string_view one, std::string_view many) {
            if (count_of(severity) > 0) {
                text += (text.empty() ? "" : ", ") + counted(count_of(severity), one, many);
            }
        };
        part(checks::Severity::error, "error", "errors");
        part(checks::Severity::warning, "warning", "warnings");
        part(checks::Severity::information, "remark", "remarks");
        part(checks::Severity::hint, "hint", "hints");
        text = fmt::format("{} in {}{}.",
                           text.empty() ? std::string(known_ == 0 ? "No findings" : "No new findings") : text,
                           counted(stats_.classes, "class", "classes"),
                           known_ == 0 ? "" : fmt::format(", besides {} in the baseline", known_));
        return fixable_ == 0 || invocation_.fix ? text : fmt::format("{} --fix would mend {}.", text, fixable_);
    }

    /// `recorded` says what became of the baseline, if one was written.
    std::string ending(const std::string& recorded) {
        const std::string caveat = gaps_.sentences();
        if (sarif_) {
            const bool whole = run_.exit_code() != ExitCode::could_not_run;
            return std::string(std::move(*sarif_)
                                   .finish(stats_.to_json(), whole ? Completion::whole : Completion::partial, caveat)
                                   .text());
        }
        if (invocation_.format == Format::json) {
            return std::string(json::object({{"findings", std::move(items_).finish()},
                                             {"stats", stats_.to_json()},
                                             {"base_libraries", json::array_of(base_libraries_, base_library_json)},
                                             {"not_checked", json::unless_empty(caveat)}})
                                   .text());
        }
        std::string bases;
        for (const auto& [name, ecf] : base_libraries_) {
            bases += style_(Tone::faint, text::printable(fmt::format("Base library: {}{}", name,
                                                                     ecf.empty() ? "" : ", " + shown_path(ecf)))) +
                     '\n';
        }
        return bases + (recorded.empty() ? summary() : recorded) +
               (caveat.empty() ? "" : ' ' + text::printable(caveat));
    }

    Run& run_;
    const Invocation& invocation_;
    Style style_ = output_style();
    Fixer fixer_;
    std::set<std::tuple<std::string, text::Offset, std::string>> problems_;
    json::Array items_;
    std::optional<SarifLog> sarif_;
    std::optional<BaselineWriter> baseline_;
    Gaps gaps_;
    std::set<workspace::BaseLibrary> base_libraries_;
    Stats stats_;
    /// By severity.
    std::array<std::size_t, 4> counts_{};
    std::size_t fixable_ = 0;
    /// Left out, as the baseline has them.
    std::size_t known_ = 0;
};

} // namespace

void run_check(Run& run) {
    Check check(run);
    check();
}

} // namespace lens::cli
