#include "alias/solver/analysis.h"

#include "alias/callgraph/instance_dependency.h"
#include "alias/rules/change_calculus.h"
#include "alias/solver/pending_edits.h"
#include "alias/solver/solver.h"
#include "alias/summary/dump.h"
#include "base/dependency.h"
#include "base/parallel.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::alias {
namespace {

Effects changes_in(const Solution& solution) {
    return {.changes = changed_fields(solution.summary()),
            .assumes = listed_assumptions(solution.assumes),
            .coarse = std::ranges::any_of(solution.iterations, &Iteration::coarse)};
}

const DependencyKind on_code(DependencyKind::Cost::local, [](const Sources& now, const Dependency& read) {
    return now.get<const Analysis*>()->code(model::FeatureId{read.item})->fingerprint == read.answer;
});

} // namespace

Analysis::Analysis(const model::Program& program, const Limits& limits)
    : solver_(std::make_unique<Solver>(program, limits)), pending_edits_(std::make_unique<PendingEdits>(*solver_)) {}

Analysis::~Analysis() = default;

const model::Program& Analysis::program() const {
    return solver_->program();
}

void Analysis::prepare(std::span<const Routine> routines, unsigned jobs) const {
    std::vector<Instance*> instances(routines.size());
    parallel_for(routines.size(), jobs, [&](std::size_t i) { instances[i] = &pending_edits_->instance(routines[i]); });
    solver_->solve_all(instances, jobs);
}

Effects Analysis::changes(const Routine& routine) const {
    return changes_in(solver_->solved(pending_edits_->instance(routine)));
}

Effects Analysis::effects(const Routine& routine) const {
    const Solution& solution = solver_->solved(pending_edits_->instance(routine));
    const Summary& summary = solution.summary();
    Effects effects = changes_in(solution);
    effects.restored = restored_fields(summary, effects.changes);
    effects.reads = read_fields(summary);
    for (const Summary::Exit& exit : summary.exits) {
        for (const Summary::Index result : summary[exit.result]) {
            if (summary.is_entry(result)) {
                effects.results.push_back(summary.path(result));
            }
        }
    }
    effects.results = simplified(std::move(effects.results));
    return effects;
}

std::string Analysis::dump(const Routine& routine) const {
    return alias::dump(program(), solver_->solved(pending_edits_->instance(routine)).summary());
}

Fingerprint Analysis::fingerprint(const Routine& routine) const {
    return solver_->solved(pending_edits_->instance(routine)).summary().fingerprint;
}

std::shared_ptr<const ir::Routine> Analysis::code(model::FeatureId declaration) const {
    std::shared_ptr<const ir::Routine> present = solver_->code().present(declaration);
    if (const model::Declaration* declared = program().declaration(declaration)) {
        note({.kind = on_code,
              .unit = static_cast<std::uint32_t>(declared->owner),
              .item = static_cast<std::uint64_t>(declaration),
              .answer = present->fingerprint});
    }
    return present;
}

CallCount Analysis::call_count(model::FeatureId declaration) const {
    const std::shared_ptr<const ir::Routine> lowered = code(declaration);
    return {.calls = lowered->calls, .unresolved = lowered->unresolved_calls};
}

std::vector<Routine> Analysis::versions(const Routine& routine) const {
    Instance& instance = solver_->resolver().instance(routine);
    if (instance.routine.scope != Routine::Scope::any_version) {
        return {instance.routine};
    }
    solver_->graph().bind(instance);
    note_use(Aspect::binding, instance);
    std::vector<Routine> all;
    std::ranges::transform(instance.binding.callees, std::back_inserter(all), &Instance::routine);
    return all;
}

std::shared_ptr<const Sharing> Analysis::sharing(model::ClassId cls, SharingUse use) const {
    return solver_->sharing(cls, use);
}

void Analysis::bodies_changed(model::ClassId cls) {
    note_bodies(cls);
    catch_up();
}

void Analysis::note_bodies(model::ClassId cls) {
    pending_edits_->add(cls);
}

bool Analysis::is_behind() const {
    return !pending_edits_->empty();
}

void Analysis::catch_up() {
    pending_edits_->work_off();
}

void Analysis::classes_changed() {
    pending_edits_->discard();
    solver_->classes_changed();
}

Counters Analysis::counters() const {
    return {.lowered = solver_->code().lowered(), .summarised = solver_->runs(), .steps = solver_->steps()};
}

} // namespace lens::alias
