#include "frames/verify/report.h"

#include "alias/paths/spelling.h"
#include "base/sorted.h"
#include "frames/footprint/queries.h"
#include "frames/restore/net_effect.h"
#include "frames/spec/clause.h"
#include "frames/verify/visible_changes.h"
#include "model/classes/replicas.h"

#include <algorithm>

namespace lens::frames {
namespace {

bool is_routine(model::FeatureKind kind) {
    return kind != model::FeatureKind::attribute && kind != model::FeatureKind::self_initializing &&
           kind != model::FeatureKind::constant;
}

alias::Effects net_effects(const Inference& inference, const RoutineOfClass& routine,
                           alias::UnknownCalls unknown = alias::UnknownCalls::havocked) {
    const alias::Routine code = reported_code(inference.program(), routine);
    alias::Effects effects = inference.analysis().changes(code, unknown);
    drop_restored(inference, code, effects);
    return effects;
}

std::vector<std::string> spelt(const Inference& inference, const RoutineOfClass& routine,
                               std::vector<alias::Path> paths,
                               const std::optional<std::vector<ir::Field>>& written = std::nullopt) {
    if (paths.empty()) {
        return {};
    }
    const std::shared_ptr<const ir::Routine> code = inference.analysis().code(routine.declaration);
    const alias::Viewpoint viewpoint{
        .program = inference.program(), .cls = routine.cls, .variables = code->parts.front().variables};
    return written ? alias::spellings(viewpoint, std::move(paths), *written)
                   : alias::spellings(viewpoint, std::move(paths));
}

std::vector<std::string> spelt_visible(const Inference& inference, const Context& context,
                                       const RoutineOfClass& routine, const alias::Effects& known) {
    std::vector<std::string> words;
    // One by one, so that a region does not swallow the names within it.
    for (alias::Path& path : visible_changes(inference, context, reported_code(context.program, routine), known)) {
        std::ranges::move(spelt(inference, routine, {std::move(path)}), std::back_inserter(words));
    }
    sort_unique(words);
    return words;
}

} // namespace

std::vector<RoutineOfClass> routines_of(const model::Program& program, model::ClassId cls, Listing listing) {
    std::vector<RoutineOfClass> routines;
    for (const model::Declaration& declaration : program.declarations(cls)) {
        if (is_routine(declaration.kind)) {
            routines.push_back({.cls = cls, .declaration = declaration.id, .name = declaration.name});
        }
    }
    if (listing == Listing::flat) {
        const auto immediate = static_cast<std::ptrdiff_t>(routines.size());
        for (const model::Feature* feature : program.features(cls)) {
            if (feature->declaring_class() != cls && is_routine(feature->kind)) {
                routines.push_back({.cls = cls, .declaration = feature->version(), .name = feature->name});
            }
        }
        std::ranges::sort(routines.begin() + immediate, routines.end(), std::less(), &RoutineOfClass::name);
    }
    return routines;
}

alias::Routine reported_code(const model::Program& program, const RoutineOfClass& routine) {
    const model::Feature* feature = program.feature_named(routine.cls, routine.name);
    if (feature != nullptr && feature->is_deferred()) {
        return {.feature = feature->seed(), .cls = routine.cls, .scope = alias::Routine::Scope::any_version};
    }
    const bool is_own = feature != nullptr && feature->version() == routine.declaration;
    return {.feature = is_own ? model::version_in(program, routine.cls, *feature) : routine.declaration,
            .cls = routine.cls,
            .scope = alias::Routine::Scope::heirs};
}

Report report_of(const Inference& inference, const RoutineOfClass& routine) {
    const model::Program& program = inference.program();
    alias::Effects effects = net_effects(inference, routine);
    alias::Outside outside = inference.analysis().outside(reported_code(program, routine));
    Report report;
    report.coarse = effects.coarse;
    for (const Symbol assumption : effects.assumes) {
        report.assumes.emplace_back(assumption.text());
    }
    sort_unique(report.assumes);
    if (const model::Feature* feature = program.feature_named(routine.cls, routine.name)) {
        const Context context{.program = program, .cls = routine.cls, .routine = feature};
        for (const ChangedQuery& query : changed_queries(inference, context, effects, Versions::any_version)) {
            const Chain name{.root = query.root, .steps = {query.steps.begin(), query.steps.end()}, .type = {}};
            report.queries.push_back(text_of(context, name));
        }
        sort_unique(report.queries);
        report.visible = outside.calls_unknown()
                             ? spelt_visible(inference, context, routine,
                                             net_effects(inference, routine, alias::UnknownCalls::skipped))
                             : spelt_visible(inference, context, routine, effects);
        if (const Frame frame = declared_frame(context); frame.basis == Frame::Basis::clause) {
            std::vector<std::string>& declared = report.declared.emplace();
            for (const Entry& entry : frame.entries) {
                declared.push_back(text_of(context, entry));
            }
            sort_unique(declared);
        }
    }
    report.changes = spelt(inference, routine, std::move(effects.changes), effects.written);
    report.io = outside.does_io;
    report.calls = spelt(inference, routine, std::move(outside.agents));
    for (const Symbol name : outside.named) {
        report.calls.emplace_back(name.text());
    }
    sort_unique(report.calls);
    return report;
}

} // namespace lens::frames
