#include "ide/hover/hover.h"

#include "ide/aliases/probed_routine.h"
#include "workspace/project.h"

namespace lens::ide {
namespace {

std::optional<Hover> hover_outside_features(const Project& project, const Place& place, HoverDepth depth) {
    const std::optional<PointedName> subject = pointed_name_at(project.program(), place);
    if (!subject) {
        return std::nullopt;
    }
    Hover hover = hover_on_name(project.program(), subject->site ? &*subject->site : nullptr, *subject);
    hover.insight = insight_on(project, place.path, *subject, depth);
    return hover;
}

} // namespace

std::optional<Hover> hover(const Project& project, const Place& place, HoverDepth depth, RoutineCache& cache,
                           unsigned jobs) {
    ProbedRoutine* routine = ProbedRoutine::at(project, place, cache);
    if (routine == nullptr) {
        return hover_outside_features(project, place, depth);
    }
    const Site& site = routine->site();
    const Occurrence* named = occurrence_at(routine->occurrences(), place.offset);
    const syntax::Node expression = routine->expression_at(place.offset);
    if (named == nullptr && !site.resolution.type_of(expression).is_known()) {
        return std::nullopt;
    }
    Hover hover = named != nullptr ? hover_on_name(project.program(), &site, *named)
                                   : hover_on_expression(project.program(), site, expression);
    hover.insight = insight_at(project, *routine, place, depth, jobs);
    return hover;
}

std::string_view title_of(alias::Entry entry) {
    switch (entry) {
    case alias::Entry::distinct:
        return "From this routine";
    case alias::Entry::within_class:
        return "From other routines of the class";
    case alias::Entry::any:
        break;
    }
    return "If a caller arranges it";
}

} // namespace lens::ide
