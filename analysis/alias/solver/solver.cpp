#include "alias/solver/solver.h"

#include "alias/callgraph/instance_dependency.h"
#include "alias/solver/class_entry.h"
#include "alias/solver/iteration.h"
#include "alias/solver/scc_scheduler.h"
#include "base/cancellation.h"
#include "model/classes/program.h"
#include "model/classes/replicas.h"
#include "model/resolve/inner_calls.h"

#include <algorithm>

namespace lens::alias {
namespace {

constexpr std::size_t most_assumptions = 12;
constexpr unsigned deepest_nested_solving = 12;

Stage stage_for(const RecursionLimits& limits, const Component& component, unsigned revisions,
                const Summary& previous) {
    const bool deep = affords_deep_paths(limits, component, previous);
    const bool plain = component.is_small() && !previous.havocked;
    const unsigned exact = deep ? limits.exact_if_deep : plain ? limits.exact_if_small : limits.exact;
    const unsigned widening = exact + (previous.havocked && !deep ? limits.widening_if_havocked : limits.widening);
    return revisions < exact               ? Stage::exact
           : revisions < widening          ? Stage::widening
           : revisions < limits.before_top ? Stage::hard_widening
                                           : Stage::top;
}

Entry entry_of(const Use& use) {
    return use.what == Use::Of::general_summary ? Entry::any : Entry::distinct;
}

/// The solution that a solved component has for `mode`.
const Solution& solution_of(Instance& instance, Mode mode) {
    return instance.solution(instance.component.load()->serving(mode));
}

/// Returns whether it grew.
bool take_over(Solution& solution, const Solution& used) {
    const bool skips_more = add_assumptions(solution.skipped, used.skipped);
    return add_assumptions(solution.assumes, used.assumes) || skips_more;
}

void gather_assumptions(const Component& component, Mode mode) {
    for (Instance* member : component.members) {
        Solution& solution = member->solution(mode);
        solution.earlier = {};
        solution.assumes.clear();
        solution.skipped.clear();
        for (const Iteration& iteration : solution.iterations) {
            add_assumptions(solution.assumes, iteration.assumptions);
            add_assumptions(solution.skipped, iteration.skipped);
        }
    }
    for (bool grew = true; std::exchange(grew, false);) {
        for (Instance* member : component.members) {
            Solution& solution = member->solution(mode);
            for (const Use& use : solution.iterations.back().uses) {
                const Solution* used = use.what <= Use::Of::general_summary
                                           ? &solution_of(*use.instance, mode.from(entry_of(use)))
                                           : &solution;
                grew = (used != &solution && take_over(solution, *used) && component.recursive) || grew;
            }
        }
    }
}

using Summaries = std::vector<std::shared_ptr<const Summary>>;

Instance& own_instance(Solver& solver, model::ClassId cls, const model::Feature& routine) {
    return solver.resolver().instance(
        {.feature = model::version_in(solver.program(), cls, routine), .cls = cls, .scope = Routine::Scope::own});
}

/// Of the routines that replace a value which they have stored. The exits of the others tell all.
Summaries states_halfway(Solver& solver, model::ClassId cls, std::span<const model::Feature* const> routines) {
    Summaries states;
    for (const model::Feature* routine : routines) {
        Instance& instance = own_instance(solver, cls, *routine);
        if (solver.solved(instance, {.unknown = UnknownCalls::havocked}).summary().overwrites) {
            states.push_back(solver.memo().lasting(key_of(instance.routine), [&] {
                SolvedCallees callees(solver, UnknownCalls::havocked);
                AnalysisContext context = solver.context(Entry::distinct);
                return summary_up_to_inner_calls(context, instance, callees);
            }));
        }
    }
    return states;
}

// Each of these stands for all the routines of a class, and few edits of them change it.

const DependencyKind on_sharing(DependencyKind::Cost::computation, [](const Sources& now, const Dependency& read) {
    return now.get<Solver*>()
               ->sharing(model::ClassId{read.unit}, SharingUse{read.variant}, static_cast<Moments>(read.part))
               ->fingerprint() == read.answer;
});

const DependencyKind on_moments(DependencyKind::Cost::lookup, [](const Sources& now, const Dependency& read) {
    return Fingerprint(now.get<Solver*>()->moments_of(model::ClassId{read.unit}, model::FeatureId{read.item})) ==
           read.answer;
});

} // namespace

bool add_assumptions(std::vector<Symbol>& assumes, std::span<const Symbol> more) {
    bool grew = false;
    if (std::ranges::equal(assumes, more)) {
        return false;
    }
    for (const Symbol assumption : more) {
        if (std::ranges::find(assumes, assumption) != assumes.end()) {
            continue;
        }
        const auto position = std::ranges::lower_bound(assumes, assumption.fingerprint(), {}, &Symbol::fingerprint);
        if (static_cast<std::size_t>(position - assumes.begin()) <= most_assumptions) {
            assumes.insert(position, assumption);
            assumes.resize(std::min(assumes.size(), most_assumptions + 1));
            grew = true;
        }
    }
    return grew;
}

std::vector<Symbol> listed_assumptions(std::vector<Symbol> assumes) {
    const bool overflows = assumes.size() > most_assumptions;
    assumes.resize(std::min(assumes.size(), most_assumptions));
    std::sort(assumes.begin(), assumes.end());
    if (overflows) {
        assumes.emplace_back("more of the kind, further down the calls");
    }
    return assumes;
}

const Summary& SolvedCallees::summary(Instance& callee, Entry entry) {
    const Solution& solution = solver_.solved(callee, {.entry = entry, .unknown = unknown_});
    add_assumptions(assumes_, solution.assumes);
    return solution.summary();
}

bool SolvedCallees::is_small(Instance& callee) {
    const bool small = solver_.graph().component(callee).is_small();
    note_use(Aspect::size, callee);
    return small;
}

void SolvedCallees::look_into(Instance& callee) {
    solver_.graph().bind(callee);
    note_use(Aspect::binding, callee);
}

/// Serves one run of a member of a component, and notes what it used.
class Solver::Recorder final : public Callees {
public:
    Recorder(Solver& solver, const Component& component, Mode mode)
        : solver_(solver), component_(component), mode_(mode) {}

    const Summary& summary(Instance& callee, Entry entry) override {
        const Summary& found = solver_.summary_for(component_, mode_, callee, entry);
        guessed_ = guessed_ || (callee.component == &component_ && component_.is_huge() && entry == mode_.entry &&
                                callee.solution(mode_).iterations.empty());
        note({&callee, entry == Entry::any ? Use::Of::general_summary : Use::Of::summary, found.fingerprint});
        return found;
    }
    /// The fixpoint for a distinct entry may need the one for any entry, so that one must do without it.
    bool only_for_any_entry(const Instance& callee) override {
        return mode_.entry == Entry::any && callee.component == &component_;
    }
    bool is_small(Instance& callee) override {
        const bool small = callee.component.load()->is_small();
        note({&callee, Use::Of::size, Fingerprint(small)});
        return small;
    }
    void look_into(Instance& callee) override { note({&callee, Use::Of::binding, callee.binding.fingerprint}); }
    Instance* agent(const Routine& routine) override {
        // A summary that is still being revised can name an agent that the call graph no longer leads to.
        Instance* part = solver_.resolver_.find(routine);
        return part != nullptr && part->component != nullptr ? part : nullptr;
    }

    /// Whether it had to take the worst for a callee.
    [[nodiscard]] bool guessed() const { return guessed_; }
    std::vector<Use> take_uses() {
        uses_.shrink_to_fit();
        return std::move(uses_);
    }

private:
    void note(const Use& use) {
        if (noted_.emplace(use.instance, use.what).second) {
            uses_.push_back(use);
        }
    }

    Solver& solver_;
    const Component& component_;
    Mode mode_;
    bool guessed_ = false;
    std::vector<Use> uses_;
    absl::flat_hash_set<std::pair<Instance*, Use::Of>> noted_;
};

Solver::Solver(const model::Program& program, const Limits& limits, const Sources& sources)
    : program_(program), limits_(limits), code_(program), resolver_(program, limits_, code_),
      graph_(resolver_, limits_.recursions), classes_(program), written_(program, limits_), memo_(sources) {}

const Solution& Solver::solved(Instance& instance, Mode mode) {
    Component& component = graph_.component(instance);
    if (!component.progress(mode).done) {
        const Unrecorded unrecorded;
        solve_bottom_up(component, {});
        solve(component, mode);
    }
    note_use(aspect_of(mode), instance);
    return solution_of(instance, mode);
}

std::vector<ir::Field> Solver::written_fields(Instance& instance) {
    std::vector<ir::Field> fields = written_.of(graph_.component(instance));
    note_use(Aspect::written_fields, instance);
    return fields;
}

void Solver::solve_all(std::span<Instance* const> instances, Mode mode, unsigned jobs) {
    graph_.explore(instances, jobs);
    std::vector<Component*> tops;
    std::ranges::transform(instances, std::back_inserter(tops),
                           [](const Instance* each) { return each->component.load(); });
    solve_in_order(tops, mode, jobs, [&](Component& component) { solve(component, mode); });
}

void Solver::solve_bottom_up(Component& top, Mode mode) {
    visit_bottom_up(
        top, [&](Component& each) { return each.progress(mode).done.load(); },
        [&](Component& each) { solve(each, mode); });
}

/// Sweeps the members until no summary changes. If it is cancelled, the next call goes on from the same member.
void Solver::solve(Component& component, Mode mode) {
    Component::Progress& progress = component.progress(mode);
    if (mode != mode.skipping()) {
        solve(component, mode.skipping());
        if (component.serving(mode) != mode) {
            progress.done = true;
        }
    }
    const std::scoped_lock lock(progress.mutex);
    while (!progress.done) {
        for (; progress.next < component.members.size(); ++progress.next) {
            poll_cancellation();
            progress.sweep_again = revise(*component.members[progress.next], mode) || progress.sweep_again;
        }
        progress.next = 0;
        if (!std::exchange(progress.sweep_again, false) || !component.recursive || component.is_huge()) {
            progress.skips = std::ranges::any_of(component.members,
                                                 [&](Instance* each) { return each->solution(mode).summary().skips; });
            gather_assumptions(component, mode);
            progress.done = true;
        }
    }
}

/// Brings the summary up to date with those that it uses, and returns whether it changed.
bool Solver::revise(Instance& instance, Mode mode) {
    const Component& component = *instance.component;
    Solution& solution = instance.solution(mode);
    const Stage reached = solution.iterations.empty() ? Stage::exact : solution.iterations.back().reached;
    if (reached == Stage::top ||
        (!solution.iterations.empty() && is_valid(solution.iterations.back(), component, mode))) {
        return false;
    }
    const Summary& previous = solution.iterations.empty() ? bottom_summary() : solution.summary();
    // Unknown calls only add to what the known code does, which may be the worst already.
    const Iteration* known = mode != mode.skipping() ? &instance.solution(mode.skipping()).iterations.back() : nullptr;
    const bool is_worst = known != nullptr && known->reached == Stage::top;
    const Stage stage = is_worst
                            ? Stage::top
                            : std::max(reached, stage_for(limits_.recursions, component, solution.revisions, previous));
    const unsigned size = component.is_huge() ? 2 : affords_deep_paths(limits_.recursions, component, previous) ? 1 : 0;
    const Fingerprint basis =
        combine(combine(instance.binding.fingerprint, pair_key(stage, size)),
                stage == Stage::exact ? Fingerprint(solution.iterations.empty()) : previous.fingerprint);
    const auto remembered = std::ranges::find_if(solution.earlier, [&](const Iteration& iteration) {
        return iteration.basis == basis && is_valid(iteration, component, mode);
    });
    Iteration iteration;
    if (remembered != solution.earlier.end()) {
        iteration = std::move(*remembered);
        solution.earlier.erase(remembered);
    } else {
        Recorder recorder(*this, component, mode);
        Summarised run = summarise(classes_, limits_, instance, mode, stage, &previous, recorder);
        ++runs_;
        steps_ += run.steps;
        iteration = {basis,
                     recorder.take_uses(),
                     pool_.shared(std::move(run.summary)),
                     std::move(run.assumptions),
                     std::move(run.skipped),
                     run.reached,
                     run.coarse || recorder.guessed()};
    }
    iteration.coarse = is_worst ? known->coarse : iteration.coarse;
    const bool changed = iteration.summary->fingerprint != previous.fingerprint;

    solution.revisions += changed ? 1 : 0;
    solution.iterations.push_back(std::move(iteration));
    return changed;
}

/// Checks the uses in the order of the run, so it asks only for what the run itself would ask for again.
bool Solver::is_valid(const Iteration& iteration, const Component& asker, Mode mode) {
    return std::ranges::all_of(iteration.uses, [&](const Use& use) {
        if (use.what == Use::Of::binding) {
            return use.fingerprint == use.instance->binding.fingerprint;
        }
        if (use.what == Use::Of::size) {
            return use.fingerprint == Fingerprint(use.instance->component.load()->is_small());
        }
        const bool may_ask =
            mode.entry != Entry::any || entry_of(use) == Entry::any || use.instance->component != &asker;
        return may_ask && use.instance->component != nullptr &&
               use.fingerprint == summary_for(asker, mode, *use.instance, entry_of(use)).fingerprint;
    });
}

const Summary& Solver::summary_for(const Component& asker, Mode asker_mode, Instance& callee, Entry entry) {
    Component& component = *callee.component;
    const Mode mode = asker_mode.from(entry);
    if (&component == &asker && mode == asker_mode) {
        if (const Solution& solution = callee.solution(mode); !solution.iterations.empty()) {
            return solution.summary();
        }
        // A huge component takes one sweep, in which a member that has not had its turn may do anything.
        return component.is_huge() ? top_summary(classes_, callee.binding.arguments) : bottom_summary();
    }
    if (!component.progress(mode).done) {
        // Summaries in the other modes are solved only when asked for, which nests. Past a depth, solve all below
        // instead.
        thread_local unsigned depth = 0;
        struct Nesting {
            Nesting() { ++depth; }
            ~Nesting() { --depth; }
        } const nesting;
        if (depth > deepest_nested_solving) {
            solve_bottom_up(component, mode);
        } else {
            solve(component, mode);
        }
    }
    return solution_of(callee, mode).summary();
}

std::shared_ptr<const Sharing> Solver::sharing(model::ClassId cls, SharingUse use, Moments moments, unsigned jobs) {
    const auto make = [&] { return make_sharing(cls, use, moments, jobs); };
    auto found = unnoted([&] { return memo_.lasting(key_from(cls, use, moments), make); });
    note({.kind = on_sharing,
          .variant = static_cast<std::uint8_t>(use),
          .part = static_cast<std::uint16_t>(moments),
          .unit = static_cast<std::uint32_t>(cls),
          .answer = found->fingerprint()});
    return found;
}

Moments Solver::moments_of(model::ClassId cls, model::FeatureId declaration) {
    const model::Declaration* declared = program_.declaration(declaration);
    const model::Feature* feature = declared != nullptr ? program_.feature_of(*declared) : nullptr;
    const auto make = [&] { return model::InnerCalls(program_, {&cls, 1}); };
    const bool is_inner =
        feature != nullptr && unnoted([&] { return memo_.lasting(key_from(cls), make).is_inner(*feature); });
    const Moments moments = is_inner ? Moments::inner_calls : Moments::between_calls;
    note({.kind = on_moments,
          .unit = static_cast<std::uint32_t>(cls),
          .item = static_cast<std::uint64_t>(declaration),
          .answer = Fingerprint(moments)});
    return moments;
}

std::shared_ptr<const Sharing> Solver::make_sharing(model::ClassId cls, SharingUse use, Moments moments,
                                                    unsigned jobs) {
    std::vector<const model::Feature*> routines;
    std::ranges::copy_if(program_.features(cls), std::back_inserter(routines), [&](const model::Feature* feature) {
        const bool has_body = feature->kind == model::FeatureKind::routine ||
                              feature->kind == model::FeatureKind::once ||
                              feature->kind == model::FeatureKind::self_initializing;
        return has_body && feature->declaring_class() != program_.kernel(model::Kernel::any);
    });
    if (jobs > 1) {
        std::vector<Instance*> instances;
        std::ranges::transform(routines, std::back_inserter(instances),
                               [&](const model::Feature* routine) { return &own_instance(*this, cls, *routine); });
        solve_all(instances, {}, jobs);
    }
    std::vector<const Summary*> all(routines.size());
    const auto halfway = moments == Moments::inner_calls ? states_halfway(*this, cls, routines) : Summaries();
    std::ranges::transform(halfway, std::back_inserter(all), [](const auto& summary) { return summary.get(); });
    // The class's own routines come first: it has often had them solved, while an inherited one may need a new run.
    for (const bool is_own : {true, false}) {
        for (std::size_t i = 0; i < routines.size(); ++i) {
            if (is_own != (routines[i]->declaring_class() == cls)) {
                continue;
            }
            all[i] = &solved(own_instance(*this, cls, *routines[i]),
                             {.unknown = use == SharingUse::findings ? UnknownCalls::skipped : UnknownCalls::havocked})
                          .summary();
            if (use == SharingUse::verdicts && makes_sharing_total(*all[i])) {
                return std::make_shared<const Sharing>(sharing_of(std::array{all[i]}, limits_));
            }
        }
    }
    std::erase_if(all, [&](const Summary* summary) { return use == SharingUse::findings && summary->havocked; });
    return std::make_shared<const Sharing>(sharing_of(all, limits_));
}

void Solver::bodies_changed(model::ClassId cls, std::span<const CodeCache::Edited> edits) {
    if (std::ranges::any_of(edits, &CodeCache::Edited::alters_users)) {
        classes_changed();
    } else {
        graph_.outdate(resolver_.unbind(cls, edits));
        memo_.outdate();
    }
}

void Solver::classes_changed() {
    code_.outdate();
    resolver_.receivers().outdate();
    memo_.clear();
    const Fingerprint before = classes_.fingerprint();
    classes_ = Classes(program_);
    if (classes_.fingerprint() != before) {
        graph_.clear();
        resolver_.clear();
    } else {
        graph_.outdate(resolver_.unbind_all());
    }
}

} // namespace lens::alias
