// The `aliases` command.
#include "ide/aliases/aliases.h"
#include "cli/finding_text.h"
#include "cli/run.h"
#include "ide/aliases/graph_dot.h"
#include "project/disk.h"
#include "project/path.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lens::cli {
namespace {

using workspace::Project;
using workspace::SourceFile;

text::Offset offset_in(const SourceFile& file, const Invocation& invocation) {
    if (!file.failure().empty()) {
        throw CannotRun(fmt::format("{}: {}", shown_path(file.path()), file.failure()));
    }
    const text::LineIndex& lines = file.lines();
    const std::uint32_t count = lines.line_count() - (lines.line_range(lines.line_count() - 1).empty() ? 1 : 0);
    if (invocation.line > count) {
        throw CannotRun(fmt::format("{} has no line {}: it has {}.", shown_path(file.path()), invocation.line, count));
    }
    if (invocation.column) {
        return lines.offset_of({invocation.line - 1, *invocation.column - 1}, text::ColumnUnit::characters);
    }
    const text::Range line = lines.line_range(invocation.line - 1);
    const std::size_t indent = slice(file.text(), line).find_first_not_of(" \t");
    return indent == std::string_view::npos ? line.end : line.start + static_cast<text::Offset>(indent);
}

ide::AliasQuery::About subject_of(const Invocation& invocation) {
    using About = ide::AliasQuery::About;
    if (!invocation.expressions.empty()) {
        return About::paths;
    }
    return invocation.column ? About::expression : About::everything;
}

template <typename Answer> Answer granted(std::variant<Answer, ide::Refusal> answer, const std::string& place) {
    if (const auto* refusal = std::get_if<ide::Refusal>(&answer)) {
        throw CannotRun(fmt::format("{}: {}", place, refusal->message));
    }
    return std::get<Answer>(std::move(answer));
}

std::string_view name_of(alias::Certainty certainty) {
    return certainty == alias::Certainty::must ? "must" : "may";
}

Stats stats_at(const Project& project, const ide::Place& place, const ide::Aliasing& aliasing) {
    Stats stats{.classes = 1, .routines = 1, .coarse_routines = aliasing.coarse ? 1U : 0U};
    const model::Program& program = project.program();
    for (const model::Declaration& declaration : program.declarations(program.class_of_file(place.path))) {
        if (declaration.synonym == 0 && program.syntax(declaration).range.contains(place.offset)) {
            stats.add(project.analysis().call_count(declaration.id));
        }
    }
    return stats;
}

json::Json aliasing_json(const ide::Aliasing& aliasing, const Stats& stats) {
    const auto pair = [](const ide::AliasedPair& one) {
        return json::object({{"a", one.a}, {"b", one.b}, {"certainty", name_of(one.certainty)}});
    };
    return json::object({{"pairs", json::array_of(aliasing.pairs, pair)},
                         {"assumes", json::array_of(aliasing.assumes)},
                         {"reached", aliasing.reached},
                         {"stats", stats.to_json()}});
}

std::string aliasing_text(const ide::Aliasing& aliasing, const std::string& place, Style style) {
    std::string text = fmt::format("{}: in {}\n", place, style(Tone::strong, aliasing.routine));
    for (const ide::AliasedPair& pair : aliasing.pairs) {
        const Tone tone = pair.certainty == alias::Certainty::must ? Tone::yellow : Tone::cyan;
        text +=
            fmt::format("    {} {} = {}\n", style(tone, fmt::format("{:<4}", name_of(pair.certainty))), pair.a, pair.b);
    }
    if (aliasing.pairs.empty()) {
        text += aliasing.reached ? "    no aliases\n" : "    no run gets here\n";
    }
    for (const std::string& assumption : aliasing.assumes) {
        text += fmt::format("    {} {}\n", style(Tone::faint, "assumes"), text::printable(assumption));
    }
    return aliasing.coarse ? text + "    coarse: the analysis ran out of budget\n" : text;
}

std::string answer(const Project& project, const std::string& path, const Invocation& invocation) {
    const auto file = project.file(path);
    const ide::Place place{.path = path, .offset = offset_in(*file, invocation)};
    const std::string shown = shown_place(*file, place.offset);
    ide::RoutineCache cache;
    if (invocation.format == Format::dot) {
        const std::string dot = granted(ide::diagram_at(project, place, invocation.entry, cache), shown).dot;
        return dot.ends_with('\n') ? dot : dot + '\n';
    }
    const ide::AliasQuery query{
        .place = place, .subject = subject_of(invocation), .paths = invocation.expressions, .entry = invocation.entry};
    const ide::Aliasing aliasing = granted(ide::aliases_at(project, query, cache), shown);
    if (invocation.format == Format::json) {
        return std::string(aliasing_json(aliasing, stats_at(project, place, aliasing)).text()) + '\n';
    }
    return aliasing_text(aliasing, shown, output_style());
}

} // namespace

void run_aliases(Run& run) {
    const Invocation& invocation = run.invocation();
    const std::string path = project::absolute_path(invocation.paths.front());
    if (project::real_disk().kind(path) != project::EntryKind::file || project::is_ecf(path)) {
        throw CannotRun(fmt::format("{} is not a class file.", shown_path(path)));
    }
    run.for_each_project([&](const Project& project, const std::vector<std::string>& files) {
        print(answer(project, files.at(0), invocation));
    });
}

} // namespace lens::cli
