// The `frames` command.
#include "base/memo.h"
#include "base/parallel.h"
#include "checks/driver/actions.h"
#include "cli/finding_text.h"
#include "cli/fixer.h"
#include "cli/run.h"
#include "frames/verify/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

namespace lens::cli {
namespace {

using json::array_of;
using workspace::Project;

constexpr std::string_view json_opening = R"({"routines":[)";
/// What is learnt of the queries of a large system would take tens of megabytes, so it is dropped after each batch of
/// this much source text.
constexpr std::size_t bytes_at_once = 6'000'000;
constexpr std::size_t bytes_a_write = 1 << 16;

struct Row {
    Symbol cls;
    Symbol feature;
    const workspace::SourceFile& file;
    text::Offset offset;
    frames::Report report;
};

json::Json row_json(const Row& row) {
    const frames::Report& report = row.report;
    return json::object({{"class", row.cls.text()},
                         {"feature", row.feature.text()},
                         {"file", shown_path(row.file.path())},
                         {"line", row.file.lines().line_of(row.offset) + 1},
                         {"changes", array_of(report.changes)},
                         {"queries", array_of(report.queries)},
                         {"visible", array_of(report.visible)},
                         {"io", report.io},
                         {"calls", array_of(report.calls)},
                         {"declared", report.declared ? array_of(*report.declared) : nullptr},
                         {"assumes", array_of(report.assumes)},
                         {"coarse", report.coarse}});
}

std::string row_text(const Row& row, Style style) {
    std::string text = fmt::format("{}: {}{}\n", shown_place(row.file, row.offset),
                                   style(Tone::strong, fmt::format("{}.{}", row.cls.text(), row.feature.text())),
                                   row.report.coarse ? " (coarse: the analysis ran out of budget)" : "");
    const auto list = [&](std::string_view label, const std::vector<std::string>& names) {
        text += "    " + style(Tone::faint, fmt::format("{:<9}", label));
        std::string_view separator;
        for (const std::string& name : names) {
            text += std::exchange(separator, ", ");
            text += text::printable(name);
        }
        text += names.empty() ? "nothing\n" : "\n";
    };
    list("visible", row.report.visible);
    if (row.report.io) {
        list("does", {"input or output"});
    }
    if (!row.report.calls.empty()) {
        list("calls", row.report.calls);
    }
    if (row.report.changes != row.report.visible) {
        list("changes", row.report.changes);
    }
    if (!row.report.queries.empty()) {
        list("queries", row.report.queries);
    }
    if (row.report.declared) {
        list("declared", *row.report.declared);
    }
    if (!row.report.assumes.empty()) {
        list("assumes", row.report.assumes);
    }
    return text;
}

/// Tells the fixer one insertion from the next: a caller may need a clause only once its callee has one.
std::string routines_edited(const syntax::ClassSyntax& syntax, const checks::Fix& fix) {
    std::string positions;
    for (const checks::FileEdit& one : fix.edits) {
        if (const syntax::FeatureSyntax* feature = syntax.feature_at(one.edit.range.start)) {
            positions += fmt::format("{} ", feature - syntax.features.data());
        }
    }
    return positions;
}

/// What one class adds to the output.
struct Part {
    std::vector<std::string> rows;
    Stats stats;
    std::vector<std::string> complaints;
};

class Frames {
public:
    explicit Frames(Run& run) : run_(run), invocation_(run.invocation()), fixer_(run.workspace()) {}

    void operator()() {
        try {
            list_all();
        } catch (...) {
            // What was printed must still be a whole document.
            if (has_printed_) {
                close_document();
            }
            throw;
        }
        if (invocation_.format == Format::json) {
            close_document();
        }
    }

private:
    void list_all() {
        run_.for_each_project(
            [&](const Project& project, const auto& files) { list(project, chosen(project, files)); });
        if (!invocation_.class_name.empty() && stats_.classes == 0) {
            throw CannotRun(fmt::format("No class is named {} there.{}", Symbol::upper(invocation_.class_name).text(),
                                        invocation_.libraries ? "" : " For a class of a library, add --libraries."));
        }
        report(run_, fixer_, "the inferred frames");
    }

    void close_document() const {
        print(fmt::format("{}],\"stats\":{}}}\n", has_printed_ ? "" : json_opening, stats_.to_json().text()));
    }

    [[nodiscard]] frames::Listing listing() const {
        return invocation_.flat ? frames::Listing::flat : frames::Listing::immediate;
    }

    [[nodiscard]] std::vector<std::string> chosen(const Project& project, std::vector<std::string> files) const {
        if (!invocation_.class_name.empty()) {
            const Symbol name = Symbol::upper(invocation_.class_name);
            const model::Program& program = project.program();
            std::erase_if(files,
                          [&](const std::string& path) { return program.name(program.class_of_file(path)) != name; });
        }
        return files;
    }

    void prepare(const Project& project, const std::vector<std::string>& files) const {
        run_.prepare(project, files, alias::UnknownCalls::havocked, [&](model::ClassId cls) {
            std::vector<alias::Routine> code;
            for (const frames::RoutineOfClass& routine : frames::routines_of(project.program(), cls, listing())) {
                code.push_back(frames::reported_code(project.program(), routine));
            }
            return code;
        });
    }

    void list(const Project& project, const std::vector<std::string>& files) {
        prepare(project, files);
        if (invocation_.insert) {
            insert(project, files);
            prepare(project, files);
        }
        frames::Inference inference(project.analysis());
        for (auto first = files.begin(); first != files.end();) {
            inference.memo().clear();
            auto last = first;
            for (std::size_t bytes = 0; last != files.end() && bytes < bytes_at_once; ++last) {
                bytes += project.file(*last)->size();
            }
            list_batch(project, inference, {std::exchange(first, last), last});
        }
    }

    /// Each part is written as soon as those before it are, since the output is large too.
    void list_batch(const Project& project, const frames::Inference& inference, std::span<const std::string> files) {
        std::vector<std::optional<Part>> parts(files.size());
        auto unwritten = parts.begin();
        std::mutex mutex;
        parallel_for(files.size(), invocation_.jobs, [&](std::size_t index) {
            Part part = part_of(project, inference, files[index]);
            const std::lock_guard lock(mutex);
            parts[index] = std::move(part);
            while (unwritten != parts.end() && *unwritten) {
                write(std::exchange(**unwritten++, {}));
            }
            run_.progress().advance(1);
        });
    }

    void write(const Part& part) {
        for (const std::string& complaint : part.complaints) {
            run_.complain(complaint, ExitCode::findings);
        }
        stats_ += part.stats;
        std::string text;
        for (const std::string& row : part.rows) {
            if (invocation_.format == Format::json) {
                text += std::exchange(has_printed_, true) ? "," : json_opening;
            }
            text += row;
            if (text.size() >= bytes_a_write || &row == &part.rows.back()) {
                run_.progress().erase();
                print(text);
                text.clear();
            }
        }
    }

    void insert(const Project& project, const std::vector<std::string>& files) {
        const checks::Options options = run_.options_for(project);
        std::vector<checks::Finding> insertions(files.size());
        const auto plan = [&](std::size_t index) {
            const model::ClassId cls = project.program().class_of_file(files[index]);
            insertions[index] = {.file = files[index]};
            if (std::optional<checks::Fix> fix = checks::insert_frames(project.inference(), cls, options)) {
                fix->preferred = true;
                insertions[index].message = routines_edited(project.program().syntax(cls), *fix);
                insertions[index].fixes = {std::move(*fix)};
            }
        };
        do {
            parallel_for(files.size(), invocation_.jobs, plan);
        } while (fixer_.apply(insertions));
    }

    [[nodiscard]] Part part_of(const Project& project, const frames::Inference& inference,
                               const std::string& path) const {
        Part part{.stats = {.classes = 1}};
        const auto file = project.file(path);
        if (!file->failure().empty()) {
            part.complaints.push_back(fmt::format("{}: {}", shown_path(path), file->failure()));
        } else if (const auto& errors = file->syntax()->errors; !errors.empty()) {
            part.complaints.push_back(fmt::format("{}: a syntax error may spoil the frames of this class: {}",
                                                  shown_place(*file, errors.front().range.start),
                                                  errors.front().message));
        }
        const model::Program& program = project.program();
        for (const auto& routine : frames::routines_of(program, program.class_of_file(path), listing())) {
            add(part, project, inference, routine, file);
        }
        return part;
    }

    void add(Part& part, const Project& project, const frames::Inference& inference,
             const frames::RoutineOfClass& routine, std::shared_ptr<const workspace::SourceFile> file) const {
        const model::Program& program = project.program();
        const model::Declaration& declaration = *program.declaration(routine.declaration);
        if (declaration.owner != routine.cls) {
            file = project.file(program.file(declaration.owner).path);
        }
        const text::Offset offset = program.syntax(declaration).range_of(program.name_node(declaration)).start;
        Row row{.cls = program.name(routine.cls), .feature = routine.name, .file = *file, .offset = offset};
        try {
            row.report = frames::report_of(inference, routine);
            part.stats.add(project.analysis().call_count(routine.declaration));
        } catch (const std::exception& error) {
            const std::string cause = fmt::format("the analysis failed: {}", error.what());
            row.report = {.changes = {"**"}, .visible = {"**"}, .assumes = {cause}, .coarse = true};
            part.complaints.push_back(fmt::format("{}: {}", shown_place(*file, offset), cause));
        }
        ++part.stats.routines;
        part.stats.coarse_routines += row.report.coarse ? 1 : 0;
        if (invocation_.format == Format::json) {
            part.rows.emplace_back(row_json(row).text());
        } else {
            part.rows.push_back(row_text(row, style_));
        }
    }

    Run& run_;
    const Invocation& invocation_;
    Style style_ = output_style();
    Fixer fixer_;
    bool has_printed_ = false;
    Stats stats_;
};

} // namespace

void run_frames(Run& run) {
    Frames frames(run);
    frames();
}

} // namespace lens::cli
