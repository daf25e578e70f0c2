#include "checks/contracts/existing_calls.h"

#include "alias/query/probe.h"
#include "base/cancellation.h"
#include "base/memo.h"
#include "checks/mutation/commands.h"
#include "ir/lower.h"

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;
using Callers = absl::flat_hash_map<model::FeatureId, std::vector<model::FeatureId>>;

/// By seed, the declarations of the project that call it.
Callers callers_in_project(const frames::Inference& inference) {
    const model::Program& program = inference.program();
    const Unrecorded unrecorded;
    Callers callers;
    for (const model::ClassId cls : program.classes()) {
        poll_cancellation();
        for (const model::Declaration& caller :
             program.is_library(cls) ? std::span<const model::Declaration>() : program.declarations(cls)) {
            const std::shared_ptr<const ir::Routine> code = inference.analysis().code(caller.id);
            for (const ir::Instruction& instruction : code->parts.front().instructions) {
                const model::Feature* callee = feature_called(program, instruction);
                for (const model::FeatureId seed :
                     callee != nullptr ? callee->seeds : std::span<const model::FeatureId>()) {
                    if (std::vector<model::FeatureId>& list = callers[seed]; list.empty() || list.back() != caller.id) {
                        list.push_back(caller.id);
                    }
                }
            }
        }
    }
    return callers;
}

bool passes_aliases(const frames::Inference& inference, model::FeatureId caller, const model::Feature& routine,
                    const Pair& pair) {
    const model::Program& program = inference.program();
    const auto lowered = std::make_shared<const ir::Routine>(lower(program, caller, ir::Detail::marked));
    const ir::Code& code = lowered->parts.front();
    std::vector<ir::Address> calls;
    for (ir::Address at = 0; at < code.instructions.size(); ++at) {
        const model::Feature* callee = feature_called(program, code.instructions[at]);
        if (callee != nullptr && callee->arity() == routine.arity() &&
            std::ranges::find_first_of(callee->seeds, routine.seeds) != callee->seeds.end()) {
            calls.push_back(at);
        }
    }
    alias::Probe probe(inference.analysis(), {.feature = caller, .cls = program.declaration(caller)->owner}, lowered,
                       alias::Entry::within_class, calls);
    return std::ranges::any_of(calls, [&](ir::Address at) {
        const std::span<const ir::Var> operands = code.slice(std::get<ir::Call>(code.instructions[at]).operands);
        const auto actual = [&](const Path& formal) {
            return Path{.root = operands[std::size_t(formal.root)]} + formal;
        };
        return probe.between(at, actual(pair.first), actual(pair.second)) != alias::Certainty::never;
    });
}

} // namespace

bool is_called_with_aliases(const frames::Inference& inference, const model::Feature& routine, const Pair& pair) {
    note(Dependency());
    const Callers& callers = inference.memo().remembered(0, [&] { return callers_in_project(inference); });
    return std::ranges::any_of(routine.seeds, [&](model::FeatureId seed) {
        const auto found = callers.find(seed);
        return found != callers.end() && std::ranges::any_of(found->second, [&](model::FeatureId caller) {
                   return passes_aliases(inference, caller, routine, pair);
               });
    });
}

} // namespace lens::checks
