#include "cli/finding_json.h"

#include "cli/finding_text.h"

namespace lens::cli {

using json::array_of;
using json::Json;
using json::object;

Json finding_json(const workspace::Workspace& workspace, const checks::Finding& finding) {
    const auto related = [&](const checks::Related& step) {
        const auto [line, column] = shown_position(*workspace.file(step.file), step.range.start);
        return object({{"file", shown_path(step.file)}, {"line", line}, {"column", column}, {"message", step.message}});
    };
    const auto fix = [](const checks::Fix& one) {
        return object({{"title", one.title}, {"preferred", one.preferred}});
    };
    const auto file = workspace.file(finding.file);
    const text::Position start = shown_position(*file, finding.range.start);
    const text::Position end = shown_position(*file, finding.range.end);
    return object({{"code", name_of(finding.code)},
                   {"rule", json::unless_empty(finding.rule)},
                   {"severity", name_of(finding.severity)},
                   {"file", shown_path(finding.file)},
                   {"line", start.line},
                   {"column", start.column},
                   {"end_line", end.line},
                   {"end_column", end.column},
                   {"class", json::null_if_empty(finding.cls.text())},
                   {"feature", json::null_if_empty(finding.feature.text())},
                   {"message", finding.message},
                   {"related", array_of(finding.related, related)},
                   {"fixes", array_of(finding.fixes, fix)}});
}

} // namespace lens::cli
