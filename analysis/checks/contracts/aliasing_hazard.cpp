#include "checks/contracts/aliasing_hazard.h"

#include "checks/contracts/distinctness_fixes.h"
#include "checks/contracts/existing_calls.h"
#include "checks/contracts/precondition.h"
#include "checks/hazards/candidates.h"
#include "checks/hazards/conflicts.h"
#include "checks/hazards/evidence.h"
#include "checks/hazards/likelihood.h"
#include "checks/hazards/plausibility.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;

Entities entities_of(const RoutineSubject& subject) {
    return {subject.inference.program(), subject.cls, *context_of(subject).routine};
}

bool has_instructions(const RoutineSubject& subject) {
    const syntax::Node body = subject.feature.root()[syntax::Slot::body];
    return !body.is(syntax::Kind::external_body) && body.size() > 0;
}

bool is_candidate(const RoutineSubject& subject) {
    return has_instructions(subject) && may_have_plausible_pair(subject.inference, entities_of(subject));
}

Finding finding_of(const RoutineSubject& subject, const Entities& entities, const Evidence& evidence) {
    const model::Program& program = subject.inference.program();
    const Pair& pair = evidence.pair();
    Finding finding = finding_in(subject, Code::aliasing_hazard, subject.name_range,
                                 fmt::format("If `{}` is `{}`, {}.", entities.spelling(pair.first),
                                             entities.spelling(pair.second), wording_of(subject.inference, evidence)));
    finding.severity = is_far_fetched(subject.inference, entities, evidence) ? Severity::hint : finding.severity;
    finding.related = locations_of(subject.inference, evidence);
    if (std::optional<Fix> fix = precondition_fix(program, entities, pair)) {
        fix->preferred = subject.options.wants(finding.code, finding.severity) &&
                         !is_called_with_aliases(subject.inference, entities.routine(), pair);
        finding.fixes.push_back(std::move(*fix));
    }
    return finding;
}

bool is_open(const frames::Inference& inference, const Entities& entities, const Pair& pair) {
    return is_plausible(inference, entities, pair) && !precondition_rules_out(inference.analysis(), entities, pair);
}

/// Whether the conflict lies in a routine of the project that is told of it, so that its callers need not be. One
/// that is exported to a few classes relies on their preconditions.
bool is_reported_in_callee(const frames::Inference& inference, const Evidence& evidence) {
    const model::Program& program = inference.program();
    return std::any_of(evidence.levels.begin() + 1, evidence.levels.end(), [&](const Evidence::Level& level) {
        const model::Declaration* declaration = program.declaration(level.routine.feature);
        const model::Feature* callee = declaration != nullptr ? program.feature_of(*declaration) : nullptr;
        return callee != nullptr && (callee->clients->everyone || callee->clients->is_secret()) &&
               level.routine.part == 0 && !program.is_library(declaration->owner) &&
               level.routine.feature != evidence.levels.front().routine.feature &&
               is_open(inference, Entities(program, declaration->owner, *callee), level.conflict.pair);
    });
}

/// Whether a change under one of the two would also be a change under the other.
bool widens_frame(const Pair& pair, std::span<const Path> changes) {
    return std::ranges::any_of(changes, [&](const Path& field) {
        return !has_wildcard(field) && (field.root == pair.first.root || field.root == pair.second.root);
    });
}

} // namespace

void check_hazards(const RoutineSubject& subject, std::vector<Finding>& findings) {
    if (!is_candidate(subject)) {
        return;
    }
    const frames::Inference& inference = subject.inference;
    const alias::Routine routine = reported_code(inference.program(), subject.routine);
    const Entities entities = entities_of(subject);
    std::vector<Pair> reported;
    for (const Pair& pair : candidate_pairs(inference, routine)) {
        if (!is_plausible(inference, entities, pair)) {
            continue;
        }
        const std::optional<Evidence>& evidence = conflict_of(inference, routine, pair);
        if (evidence && is_open(inference, entities, pair) && !is_reported_in_callee(inference, *evidence)) {
            findings.push_back(finding_of(subject, entities, *evidence));
            reported.push_back(pair);
        }
    }
    if (const std::optional<Fix> guard =
            reported.empty() ? std::nullopt : guard_fix(inference.program(), entities, reported)) {
        for (Finding& finding : std::span(findings).last(reported.size())) {
            finding.fixes.push_back(*guard);
        }
    }
}

void needs_of_hazards(const RoutineSubject& subject, std::vector<alias::Routine>& routines) {
    if (is_candidate(subject)) {
        routines.push_back(reported_code(subject.inference.program(), subject.routine));
    }
}

void offer_distinctness(const RoutineSubject& subject, std::vector<Fix>& actions) {
    const frames::Inference& inference = subject.inference;
    const model::Program& program = inference.program();
    const Entities entities = entities_of(subject);
    const alias::Routine routine = reported_code(program, subject.routine);
    const std::vector<Path> changes = inference.analysis().effects(routine, alias::UnknownCalls::skipped).changes;
    for (const Pair& pair : entities.alike_pairs()) {
        if (widens_frame(pair, changes) && is_plausible(inference, entities, pair) &&
            !(has_instructions(subject) && conflict_of(inference, routine, pair)) &&
            !precondition_rules_out(inference.analysis(), entities, pair)) {
            if (std::optional<Fix> fix = precondition_fix(program, entities, pair)) {
                actions.push_back(std::move(*fix));
            }
        }
    }
}

} // namespace lens::checks
