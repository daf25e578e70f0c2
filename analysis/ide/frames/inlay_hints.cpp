#include "ide/frames/inlay_hints.h"

#include "base/cancellation.h"
#include "ide/core/describe.h"
#include "ide/frames/call_frame.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

constexpr std::size_t label_width = 48;
constexpr std::size_t tooltip_width = 800;

void add_hints(const Project& project, const Site& site, text::Range within, std::vector<InlayHint>& hints) {
    for (const Occurrence& occurrence : occurrences_in(project.program(), site)) {
        const text::Offset end = site.range_of(occurrence.node).end;
        if (!is_routine_call(occurrence) || !within.touches(end)) {
            continue;
        }
        poll_cancellation();
        const std::vector<std::string> changes = frame_of_call(project, site, occurrence).changes;
        if (!changes.empty()) {
            const std::string brief = folded_list(changes, label_width);
            const std::string whole = folded_list(changes, tooltip_width);
            hints.push_back({.offset = end, .label = "changes " + brief, .tooltip = whole == brief ? "" : whole});
        }
    }
}

} // namespace

std::vector<InlayHint> inlay_hints(const Project& project, std::string_view path, text::Range within) {
    const model::Program& program = project.program();
    const model::ClassId cls = program.class_of_file(path);
    std::vector<InlayHint> hints;
    for (const syntax::FeatureSyntax& feature : program.syntax(cls).features) {
        if (feature.range.start <= within.end && within.start <= feature.range.end) {
            add_hints(project, site_of(program, cls, feature), within, hints);
        }
    }
    std::ranges::stable_sort(hints, {}, &InlayHint::offset);
    return hints;
}

} // namespace lens::ide
