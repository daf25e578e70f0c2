#include "checks/contracts/aliased_call.h"

#include "alias/query/probe.h"
#include "base/memo.h"
#include "checks/contracts/precondition.h"
#include "checks/core/location.h"
#include "checks/hazards/candidates.h"
#include "checks/hazards/evidence.h"
#include "checks/hazards/likelihood.h"
#include "checks/hazards/plausibility.h"
#include "checks/mutation/commands.h"
#include "ir/lower.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Certainty;
using alias::Path;
using frames::Inference;

struct Callee {
    Entities entities;
    alias::Routine code;
};

std::optional<Callee> callee_of(const RoutineSubject& subject, const ir::Instruction& instruction) {
    const model::Program& program = subject.inference.program();
    const auto* call = std::get_if<ir::Call>(&instruction);
    if (call == nullptr) {
        return std::nullopt;
    }
    const model::Declaration* earlier =
        call->binding == ir::Call::Binding::precursor ? program.declaration(call->feature) : nullptr;
    const model::ClassId cls = earlier != nullptr ? earlier->owner : call->type.named;
    const model::Feature* feature = feature_called(program, instruction);
    if (feature == nullptr || feature->is_attribute() || feature->arity() + 1 != call->operands.count) {
        return std::nullopt;
    }
    return Callee{Entities(program, cls, *feature),
                  reported_code(program, frames::RoutineOfClass{cls, feature->version(), feature->name})};
}

/// A pair that callers must keep apart. One with no clause is the callee's hazard.
struct Demand {
    Pair pair;
    std::optional<Related> clause;
};

const std::vector<Demand>& demands_of(const Inference& inference, const Callee& callee) {
    return inference.memo().remembered(key_of(callee.code), [&] {
        std::vector<Demand> demands;
        for (RequiredPair& required : required_pairs(inference.analysis(), callee.entities)) {
            demands.push_back({std::move(required.pair), std::move(required.clause)});
        }
        if (!callee.entities.has_reference_argument()) {
            return demands;
        }
        for (const Pair& pair : candidate_pairs(inference, callee.code)) {
            // Two attributes of the target are not something that a call passes.
            if (pair.first.root != pair.second.root && std::ranges::count(demands, pair, &Demand::pair) == 0 &&
                is_plausible(inference, callee.entities, pair) && conflict_of(inference, callee.code, pair)) {
                demands.push_back({pair, std::nullopt});
            }
        }
        return demands;
    });
}

std::vector<ir::Address> demanding_calls(const RoutineSubject& subject, const ir::Code& code) {
    std::vector<ir::Address> calls;
    for (ir::Address at = 0; at < code.instructions.size(); ++at) {
        const std::optional<Callee> callee = callee_of(subject, code.instructions[at]);
        if (callee && !demands_of(subject.inference, *callee).empty()) {
            calls.push_back(at);
        }
    }
    return calls;
}

/// The objects of a container, or of a region that was not looked into, may all be one for all that is known. That is
/// no reason to suspect a call.
bool is_particular(alias::Probe& probe, ir::Address at, const Path& path) {
    return std::ranges::all_of(probe.origins(at, path), alias::is_exact);
}

Finding finding_of(const RoutineSubject& subject, const Callee& callee, const Demand& demand, ir::Span span,
                   Certainty certainty) {
    const Inference& inference = subject.inference;
    const auto spelling = [&](const Path& entity) {
        return entity == Path() ? std::string("its target") : fmt::format("`{}`", callee.entities.spelling(entity));
    };
    const std::optional<Evidence>& evidence =
        demand.clause ? std::optional<Evidence>() : conflict_of(inference, callee.code, demand.pair);
    Finding finding = finding_in(
        subject, Code::aliased_call, range_in_file(inference.program(), subject.routine.declaration, span),
        fmt::format("`{}` {} one object as {} and as {}{}.", callee.entities.routine().name.text(),
                    certainty == Certainty::must ? "gets" : "may get", spelling(demand.pair.first),
                    spelling(demand.pair.second),
                    evidence ? ", so " + wording_of(inference, *evidence) : ", which its precondition forbids"));
    finding.severity = certainty == Certainty::must ? Severity::warning : Severity::information;
    if (evidence) {
        if (is_expected(inference, *evidence) ||
            (certainty != Certainty::must && is_written_by_query(inference, *evidence))) {
            finding.severity = Severity::hint;
        }
        finding.related = locations_of(inference, *evidence);
    } else if (demand.clause) {
        finding.related = {*demand.clause};
    }
    return finding;
}

void check_call(const RoutineSubject& subject, alias::Probe& probe, const ir::Code& code, ir::Address at,
                std::vector<Finding>& findings) {
    const std::optional<Callee> callee = callee_of(subject, code.instructions[at]);
    if (!callee) {
        return;
    }
    const std::span<const ir::Var> operands = code.slice(std::get<ir::Call>(code.instructions[at]).operands);
    const auto actual = [&](const Path& formal) { return Path{.root = operands[std::size_t(formal.root)]} + formal; };
    const Demand* worst = nullptr;
    Certainty certainty = Certainty::never;
    for (const Demand& demand : demands_of(subject.inference, *callee)) {
        const Path a = actual(demand.pair.first);
        const Path b = actual(demand.pair.second);
        const Certainty found = probe.between(at, a, b);
        if (found > certainty && (found == Certainty::must ||
                                  (!probe.coarse() && is_particular(probe, at, a) && is_particular(probe, at, b)))) {
            worst = &demand;
            certainty = found;
        }
    }
    if (worst != nullptr) {
        findings.push_back(finding_of(subject, *callee, *worst, code.spans[at], certainty));
    }
}

} // namespace

void check_calls(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const alias::Analysis& analysis = subject.inference.analysis();
    const model::FeatureId declaration = subject.routine.declaration;
    if (demanding_calls(subject, analysis.code(declaration)->parts.front()).empty()) {
        return;
    }
    const auto lowered =
        std::make_shared<const ir::Routine>(lower(analysis.program(), declaration, ir::Detail::marked));
    const ir::Code& code = lowered->parts.front();
    const std::vector<ir::Address> calls = demanding_calls(subject, code);
    alias::Probe probe(analysis, {.feature = declaration, .cls = subject.cls}, lowered, alias::Entry::within_class,
                       calls);
    for (const ir::Address at : calls) {
        check_call(subject, probe, code, at, findings);
    }
}

} // namespace lens::checks
