#include "alias/solver/analysis.h"

#include "alias/callgraph/instance_dependency.h"
#include "alias/rules/change_calculus.h"
#include "alias/solver/pending_edits.h"
#include "alias/solver/solver.h"
#include "alias/summary/dump.h"
#include "base/dependency.h"
#include "base/parallel.h"
#include "ir/fields.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::alias {
namespace {

/// The call graph may lead to unknown code that the calculus found to be known, as with an agent that is handed down.
bool calls_unknown(const Instance& instance, const Summary& skipping) {
    return instance.component.load()->traits.calls_unknown && (skipping.skips || skipping.calls_agents);
}

Effects changes_in(Solver& solver, Instance& instance, UnknownCalls unknown) {
    const Solution& solution = solver.solved(instance, {.unknown = unknown});
    Effects effects{.changes = changed_fields(solution.summary()),
                    .assumes = listed_assumptions(solution.assumes),
                    .coarse = std::ranges::any_of(solution.iterations, &Iteration::coarse)};
    if (std::ranges::any_of(effects.changes, is_all_of_current)) {
        effects.named = named_changes(solution.summary());
    }
    if (std::ranges::none_of(effects.changes, [](const Path& change) { return has_wildcard(change.steps.back()); }) ||
        instance.component.load()->traits.writes_any_field ||
        (unknown == UnknownCalls::havocked && calls_unknown(instance, solver.solved(instance, {}).summary()))) {
        return effects;
    }
    if (std::vector<ir::Field> written = solver.written_fields(instance);
        written.size() <= solver.limits().queries.written_fields && std::ranges::count(written, ir::any_field()) == 0) {
        effects.written = std::move(written);
    }
    return effects;
}

const Instance* worked_out(Solver& solver, PendingEdits& edits, const Routine& routine, Aspect aspect) {
    if (routine.part > 0 && routine.part >= solver.code().for_callers(routine.feature)->parts.size()) {
        return nullptr;
    }
    Instance& instance = edits.instance(routine);
    if (aspect == Aspect::binding) {
        solver.graph().bind(instance);
    } else if (aspect == Aspect::size) {
        solver.graph().component(instance);
    } else if (aspect == Aspect::written_fields) {
        solver.written_fields(instance);
    } else if (aspect != Aspect::identity) {
        solver.solved(instance, mode_of(aspect));
    }
    return &instance;
}

const DependencyKind on_code(DependencyKind::Cost::local, [](const Sources& now, const Dependency& read) {
    return now.get<const Analysis*>()->code(model::FeatureId{read.item})->fingerprint == read.answer;
});

} // namespace

Analysis::Analysis(const model::Program& program, const Limits& limits)
    : solver_(std::make_unique<Solver>(program, limits, sources_)),
      pending_edits_(std::make_unique<PendingEdits>(*solver_)) {
    sources_.add(&program);
    sources_.add(static_cast<const Analysis*>(this));
    sources_.add(solver_.get());
    sources_.add(InstanceSource(std::bind_front(worked_out, std::ref(*solver_), std::ref(*pending_edits_))));
    sources_.add(typeflow::FlowSource([this]() -> auto& { return solver_->resolver().receivers().flow(); }));
}

Analysis::~Analysis() = default;

const model::Program& Analysis::program() const {
    return solver_->program();
}

void Analysis::prepare(std::span<const Routine> routines, unsigned jobs, UnknownCalls unknown) const {
    if (routines.empty()) {
        return;
    }
    solver_->resolver().receivers().flow(jobs);
    std::vector<Instance*> instances(routines.size());
    parallel_for(routines.size(), jobs, [&](std::size_t i) { instances[i] = &pending_edits_->instance(routines[i]); });
    solver_->solve_all(instances, {.unknown = unknown}, jobs);
}

Effects Analysis::changes(const Routine& routine, UnknownCalls unknown) const {
    return changes_in(*solver_, pending_edits_->instance(routine), unknown);
}

std::vector<ir::Field> Analysis::written_fields(const Routine& routine) const {
    std::vector<ir::Field> fields = solver_->written_fields(pending_edits_->instance(routine));
    std::erase(fields, ir::any_field());
    return fields;
}

Outside Analysis::outside(const Routine& routine) const {
    Instance& instance = pending_edits_->instance(routine);
    const Solution& solution = solver_->solved(instance, {});
    Outside outside{.does_io = instance.component.load()->traits.does_io};
    if (calls_unknown(instance, solution.summary())) {
        outside.agents = called_agents(solution.summary());
        outside.named = listed_assumptions(solution.skipped);
        if (!outside.calls_unknown()) {
            outside.named.emplace_back("an agent further down the calls");
        }
    }
    return outside;
}

Effects Analysis::effects(const Routine& routine, UnknownCalls unknown) const {
    Instance& instance = pending_edits_->instance(routine);
    Effects effects = changes_in(*solver_, instance, unknown);
    const Summary& summary = solver_->solved(instance, {.unknown = unknown}).summary();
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
    return alias::dump(program(), solver_->solved(pending_edits_->instance(routine), {}).summary());
}

Fingerprint Analysis::fingerprint(const Routine& routine, UnknownCalls unknown) const {
    return solver_->solved(pending_edits_->instance(routine), {.unknown = unknown}).summary().fingerprint;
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
    solver_->memo().note_edit(static_cast<std::uint32_t>(cls));
}

bool Analysis::is_behind() const {
    return !pending_edits_->empty();
}

void Analysis::catch_up() {
    pending_edits_->work_off();
}

void Analysis::open_libraries() {
    Receivers& receivers = solver_->resolver().receivers();
    if (receivers.entry_points() != typeflow::EntryPoints::all_classes) {
        receivers.set_entry_points(typeflow::EntryPoints::all_classes);
        classes_changed();
    }
}

void Analysis::classes_changed() {
    pending_edits_->discard();
    solver_->classes_changed();
}

Counters Analysis::counters() const {
    return {.lowered = solver_->code().lowered(), .summarised = solver_->runs(), .steps = solver_->steps()};
}

} // namespace lens::alias
