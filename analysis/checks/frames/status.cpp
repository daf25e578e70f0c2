#include "checks/frames/status.h"

#include "frames/footprint/footprint.h"
#include "ir/cfg.h"

#include <algorithm>

namespace lens::checks {
namespace {

constexpr int deepest_call = 4;

bool always_sets(const frames::Inference& inference, model::ClassId cls, model::FeatureId declaration,
                 model::FeatureId field, int depth) {
    const std::shared_ptr<const ir::Routine> routine = inference.analysis().code(declaration);
    const ir::Code& code = routine->parts.front();
    const ir::Cfg cfg(code);
    const auto sets = [&](ir::Address at) {
        if (const auto* store = std::get_if<ir::Store>(&code.instructions[at])) {
            return store->object == ir::current && store->field.id == field;
        }
        const auto* call = std::get_if<ir::Call>(&code.instructions[at]);
        if (call == nullptr || depth == deepest_call || code.slice(call->operands).front() != ir::current) {
            return false;
        }
        if (call->binding == ir::Call::Binding::precursor) {
            return always_sets(inference, cls, call->feature, field, depth + 1);
        }
        const model::Feature* callee = inference.program().feature_by_seed(cls, call->feature);
        return callee != nullptr && callee->kind == model::FeatureKind::routine &&
               always_sets(inference, cls, callee->version(), field, depth + 1);
    };
    const ir::Address start = 0;
    return !cfg.reached({&start, 1}, ir::Cfg::Direction::forward,
                        [&](ir::Address from, ir::Address /*to*/) { return !sets(from); })[cfg.exit()];
}

} // namespace

bool is_set_anew(const frames::Inference& inference, const alias::Routine& routine, const alias::Path& field) {
    const auto is_it = [&](const alias::Path& read) { return alias::intersect(read, field); };
    return field.root == ir::current && field.steps.size() == 1 &&
           std::ranges::none_of(inference.analysis().effects(routine, alias::UnknownCalls::skipped).reads, is_it) &&
           always_sets(inference, routine.cls, routine.feature, frames::last_field(field), 0);
}

} // namespace lens::checks
