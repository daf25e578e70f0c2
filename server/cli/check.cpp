// The `check` command.
#include "base/parallel.h"
#include "checks/driver/project_findings.h"
#include "checks/driver/run.h"
#include "cli/finding_json.h"
#include "cli/finding_text.h"
#include "cli/fixer.h"
#include "cli/run.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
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

class Check {
public:
    explicit Check(Run& run) : run_(run), invocation_(run.invocation()), fixer_(run.workspace()) {}

    void operator()() {
        run_.for_each_project([&](const Project& project, const auto& files) { check(project, files); });
        report(run_, fixer_, counted(fixer_.fixes(), "fix", "fixes"));
        if (count_of(checks::Severity::error) + count_of(checks::Severity::warning) > 0) {
            run_.raise(ExitCode::findings);
        }
        print(ending());
        print("\n");
    }

private:
    void check(const Project& project, const std::vector<std::string>& files) {
        const checks::Options options = run_.options_for(project);
        std::vector<Finding> findings = findings_of(project, files, options, 1);
        while (invocation_.fix && fixer_.apply(findings)) {
            findings = findings_of(project, files, options, 0);
        }
        std::string text;
        // Projects that share a library would each report its problems.
        for (const Finding& problem : checks::problems_of(project, options)) {
            if (problems_.emplace(problem.file, problem.range.start, problem.message).second) {
                add(problem, text);
            }
        }
        for (const Finding& finding : findings) {
            add(finding, text);
        }
        if (!text.empty()) {
            run_.progress().erase();
            print(text);
        }
        count(project, files, options);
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

    void add(const Finding& finding, std::string& text) {
        ++counts_.at(static_cast<std::size_t>(finding.severity));
        fixable_ += std::ranges::any_of(finding.fixes, &checks::Fix::preferred) ? 1 : 0;
        if (invocation_.format == Format::text) {
            text += finding_text(run_.workspace(), finding, style_);
        } else {
            items_.add((invocation_.format == Format::json ? finding_json : sarif_result)(run_.workspace(), finding));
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
        text =
            fmt::format("{} in {}.", text.empty() ? "No findings" : text, counted(stats_.classes, "class", "classes"));
        return fixable_ == 0 || invocation_.fix ? text : fmt::format("{} --fix would mend {}.", text, fixable_);
    }

    std::string ending() {
        if (invocation_.format == Format::text) {
            return summary();
        }
        json::Json items = std::move(items_).finish();
        const bool whole = run_.exit_code() != ExitCode::could_not_run;
        const json::Json output =
            invocation_.format == Format::json
                ? json::object({{"findings", std::move(items)}, {"stats", stats_.to_json()}})
                : sarif_log(std::move(items), stats_.to_json(), whole ? Completion::whole : Completion::partial);
        return std::string(output.text());
    }

    Run& run_;
    const Invocation& invocation_;
    Style style_ = output_style();
    Fixer fixer_;
    std::set<std::tuple<std::string, text::Offset, std::string>> problems_;
    json::Array items_;
    Stats stats_;
    /// By severity.
    std::array<std::size_t, 4> counts_{};
    std::size_t fixable_ = 0;
};

} // namespace

void run_check(Run& run) {
    Check check(run);
    check();
}

} // namespace lens::cli
