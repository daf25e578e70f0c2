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
#include "ir/cfg.h"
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

/// The aliasing at the calls of one routine, where there is a reason to suspect it.
class Suspicions {
public:
    Suspicions(const RoutineSubject& subject, std::shared_ptr<const ir::Routine> code,
               std::span<const ir::Address> calls)
        : subject_(subject), code_(std::move(code)), calls_(calls), in_class_(probe(alias::Entry::within_class)) {}

    Certainty between(ir::Address at, const Path& a, const Path& b) {
        const Certainty found = in_class_.between(at, a, b);
        return found == Certainty::may && (are_created_apart(at, a, b) || !is_grounded(at, a, b)) ? Certainty::never
                                                                                                  : found;
    }

private:
    [[nodiscard]] alias::Probe probe(alias::Entry entry) const {
        return {subject_.inference.analysis(),
                {.feature = subject_.routine.declaration, .cls = subject_.cls},
                code_,
                entry,
                calls_};
    }

    /// New objects lose their identity once a region takes them in.
    bool are_created_apart(ir::Address at, const Path& a, const Path& b) {
        const ir::Cfg& cfg = cfg_ ? *cfg_ : cfg_.emplace(code_->parts.front());
        const auto local = [&](const Path& path) {
            const ir::Var named = path.steps.empty() ? cfg.original(path.root, at).value_or(ir::no_var) : ir::no_var;
            return named != ir::no_var && cfg.gets_only_new_objects(named) ? named : ir::no_var;
        };
        const ir::Var one = local(a);
        const ir::Var other = local(b);
        return one != ir::no_var && other != ir::no_var && one != other;
    }

    /// The objects of a container, or of a region that was not looked into, may all be one for all that is known. What
    /// counts is that the routine links the two, or that known code of its class is seen to.
    bool is_grounded(ir::Address at, const Path& a, const Path& b) {
        const std::vector<Path> of_a = in_class_.origins(at, a);
        const std::vector<Path> of_b = in_class_.origins(at, b);
        if (in_class_.coarse() || !std::ranges::all_of(of_a, alias::is_exact) ||
            !std::ranges::all_of(of_b, alias::is_exact)) {
            return false;
        }
        if (!alone_) {
            alone_.emplace(probe(alias::Entry::distinct));
        }
        if (alone_->between(at, a, b) != Certainty::never) {
            return true;
        }
        const auto sharing = subject_.inference.analysis().sharing(subject_.cls, alias::SharingUse::findings);
        return std::ranges::any_of(of_a, [&](const Path& one) {
            return std::ranges::any_of(of_b, [&](const Path& other) {
                return one.root == ir::current && other.root == ir::current && sharing->may_be_same(one, other);
            });
        });
    }

    const RoutineSubject& subject_;
    std::shared_ptr<const ir::Routine> code_;
    std::span<const ir::Address> calls_;
    alias::Probe in_class_;
    std::optional<alias::Probe> alone_;
    std::optional<ir::Cfg> cfg_;
};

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

void check_call(const RoutineSubject& subject, Suspicions& suspicions, const ir::Code& code, ir::Address at,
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
        const Certainty found = suspicions.between(at, actual(demand.pair.first), actual(demand.pair.second));
        if (found > certainty) {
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
    Suspicions suspicions(subject, lowered, calls);
    for (const ir::Address at : calls) {
        check_call(subject, suspicions, code, at, findings);
    }
}

} // namespace lens::checks
