#include "ide/frames/inlay_hints.h"

#include "base/cancellation.h"
#include "ide/frames/gist.h"
#include "workspace/project.h"

#include <algorithm>

namespace lens::ide {
namespace {

constexpr std::size_t label_width = 60;
constexpr std::size_t tooltip_width = 800;

void add_hints(const Project& project, const Site& site, text::Range within, std::vector<InlayHint>& hints) {
    for (const Occurrence& occurrence : occurrences_in(project.program(), site)) {
        const text::Offset end = site.range_of(occurrence.node).end;
        if (!is_routine_call(occurrence) || !within.touches(end)) {
            continue;
        }
        poll_cancellation();
        const Gist gist = gist_of_call(project, site, occurrence);
        if (!gist.is_pure()) {
            const std::string brief = sentence_of(gist, Quotes::none, label_width);
            const std::string whole = sentence_of(gist, Quotes::none, tooltip_width);
            hints.push_back({.offset = end, .label = brief, .tooltip = whole == brief ? "" : whole});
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
