#include "checks/hazards/traces.h"

#include "base/memo.h"
#include "frames/restore/net_effect.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::checks {

using alias::Access;
using alias::CallRecord;
using alias::Path;
using alias::Routine;
using frames::Inference;

const ir::Cfg& cfg_of(const frames::Inference& inference, const alias::Routine& routine) {
    return inference.memo().remembered(key_of(routine),
                                       [&] { return ir::Cfg(trace(inference, routine).code->parts[routine.part]); });
}

bool is_definite(const Path& field) {
    return field.root != alias::shared_root && !field.steps.empty() && !has_wildcard(field) &&
           !repeats(field.steps.back());
}

model::FeatureId last_field(const Path& field) {
    return field.steps.back().fields.front().id;
}

bool meets_any(std::span<const Path> paths, const Path& path) {
    return std::ranges::any_of(paths, [&](const Path& other) { return is_definite(other) && intersect(other, path); });
}

namespace {

void add_definite(std::span<const Path> more, std::vector<Path>& paths) {
    for (const Path& path : more) {
        if (is_definite(path) && std::ranges::find(paths, path) == paths.end()) {
            paths.push_back(path);
        }
    }
}

/// One version that may change anything would otherwise hide what the others are known to do.
const alias::Effects& net_effects(const Inference& inference, const Routine& routine) {
    return inference.memo().lasting(key_of(routine), [&] {
        alias::Effects effects = inference.analysis().effects(routine, alias::UnknownCalls::skipped);
        drop_restored(inference, routine, effects);
        if (routine.scope == Routine::Scope::any_version && !std::ranges::all_of(effects.changes, is_definite)) {
            for (const Routine& version : inference.analysis().versions(routine)) {
                if (version.scope != Routine::Scope::any_version) {
                    add_definite(net_effects(inference, version).changes, effects.changes);
                    add_definite(net_effects(inference, version).reads, effects.reads);
                }
            }
        }
        return effects;
    });
}

void add_accesses(const CallRecord& call, std::span<const Path> fields, Access::Kind kind, std::vector<Access>& all) {
    for (const Path& field : fields) {
        const auto operand = std::size_t(field.root);
        if (is_definite(field) && operand < call.operands.size() && call.operands[operand].size() == 1) {
            all.push_back({kind, call.at, call.operands[operand].front() + field, call.cuts});
        }
    }
}

} // namespace

const alias::AccessTrace& trace(const Inference& inference, const Routine& routine) {
    const auto make = [&] {
        alias::AccessTrace whole = trace_of(inference.analysis(), routine);
        std::vector<Access> hidden;
        for (const CallRecord& call : whole.calls) {
            if (call.callee.scope == Routine::Scope::any_version && writes_wildcard(whole, call.at)) {
                const alias::Effects& effects = net_effects(inference, call.callee);
                // What some version of a query is not seen to put back is most likely a cursor that it does put back.
                const model::Declaration* callee = inference.program().declaration(call.callee.feature);
                if (callee != nullptr && !callee->signature.has_result) {
                    add_accesses(call, effects.changes, Access::Kind::write, hidden);
                }
                add_accesses(call, effects.reads, Access::Kind::read, hidden);
            }
        }
        std::ranges::move(hidden, std::back_inserter(whole.accesses));
        std::ranges::stable_sort(whole.accesses, {}, &Access::at);
        std::ranges::stable_sort(whole.calls, {}, &CallRecord::at);
        return whole;
    };
    return inference.memo().lasting(key_of(routine), make, inference.analysis().code(routine.feature).get());
}

const std::vector<Path>& changes(const Inference& inference, const Routine& routine) {
    return net_effects(inference, routine).changes;
}

bool writes_wildcard(const alias::AccessTrace& trace, ir::Address at) {
    return std::ranges::any_of(std::ranges::equal_range(trace.accesses, at, {}, &Access::at), [](const Access& access) {
        return access.kind == Access::Kind::write && has_wildcard(access.field);
    });
}

const CallRecord* call_at(const alias::AccessTrace& trace, ir::Address at) {
    const auto found = std::ranges::lower_bound(trace.calls, at, {}, &CallRecord::at);
    return found != trace.calls.end() && found->at == at ? &*found : nullptr;
}

bool stands_for(const CallRecord& call, const Path& inner, const Path& outer) {
    if (std::size_t(inner.root) >= call.operands.size() || last_field(inner) != last_field(outer)) {
        return false;
    }
    const std::vector<Path>& objects = call.operands[std::size_t(inner.root)];
    if (objects.empty()) {
        // The operand is new, like a cursor, and can only lead back to the caller's objects through a field.
        return inner.steps.size() > 1;
    }
    return std::ranges::any_of(objects, [&](const Path& object) { return intersect(object + inner, outer); });
}

std::vector<Path> names_in_callee(const CallRecord& call, const Path& field) {
    std::vector<Path> names;
    for (std::size_t i = 0; i < call.operands.size(); ++i) {
        if (call.operands[i].size() != 1) {
            continue;
        }
        const Path& object = call.operands[i].front();
        if (object.root == field.root && object.steps.size() < field.steps.size() &&
            std::equal(object.steps.begin(), object.steps.end(), field.steps.begin())) {
            names.push_back({.root = ir::Var(i),
                             .steps = {field.steps.begin() + std::ptrdiff_t(object.steps.size()), field.steps.end()}});
        }
    }
    return names;
}

} // namespace lens::checks
