#include "alias/query/probe.h"

#include "alias/domain/sharing.h"
#include "alias/query/diagram_view.h"
#include "alias/query/snapshots.h"
#include "alias/solver/iteration.h"
#include "alias/solver/solver.h"
#include "alias/summary/widening.h"
#include "base/cancellation.h"
#include "base/sorted.h"
#include "ir/fields.h"
#include "ir/layout.h"
#include "model/classes/program.h"

#include <algorithm>

namespace lens::alias {
namespace {

bool holds_objects(const ir::Field& field) {
    return field.content == ir::Content::object && field.kind != ir::Field::Kind::hidden;
}

/// `Current` keeps its class, so the versions that it selects go together. With few heirs that differ, each gets
/// a run of its own; otherwise this is empty.
std::vector<Routine> heirs_apart(const Analysis& analysis, const Routine& routine) {
    const std::span<const model::ClassId> heirs = analysis.program().descendants(routine.cls);
    if (routine.scope != Routine::Scope::heirs || routine.part > 0 ||
        heirs.size() > analysis.solver().limits().queries.heirs_apart) {
        return {};
    }
    std::vector<Routine> cases;
    std::vector<const Instance*> different;
    for (const model::ClassId heir : heirs) {
        if (!analysis.program().is_deferred(heir)) {
            cases.push_back({.feature = routine.feature, .cls = heir, .scope = Routine::Scope::own});
            add_once(different, &analysis.solver().resolver().instance(cases.back()));
        }
    }
    return different.size() > 1 ? cases : std::vector<Routine>();
}

void prepare_callees(Solver& solver, const Binding& binding, std::span<const ir::Address> watched, unsigned jobs) {
    std::vector<Instance*> callees;
    for (const CallTarget& target : binding.targets) {
        if (target.callee != nullptr && !watched.empty() && target.at < watched.back()) {
            callees.push_back(target.callee);
        }
    }
    solver.solve_all(callees, {}, jobs);
}

} // namespace

struct Probe::State final : Observer {
    State(Solver& solver, const Routine& routine, Entry entry, std::span<const ir::Address> watched, unsigned jobs)
        : sharing([this, &solver, jobs]() -> const Sharing& { return sharing_on_entry(solver, jobs); }),
          context(solver.context(entry, &sharing)), instance(routine, 0), snapshots(watched) {}

    const Sharing& sharing_on_entry(Solver& solver, unsigned jobs) {
        if (!known_sharing) {
            const Routine& routine = instance.routine;
            known_sharing = solver.sharing(routine.cls, SharingUse::candidates,
                                           solver.moments_of(routine.cls, routine.feature), jobs);
        }
        return *known_sharing;
    }

    bool before(ir::Address at, const Diagrams& state) override {
        snapshots.add(at, state);
        return snapshots.watches_beyond(at);
    }

    /// They last until another address is asked for.
    std::vector<DiagramView>& views_at(ir::Address at) {
        if (viewed != at) {
            Diagrams diagrams = snapshots.diagrams(at);
            views.clear();
            for (AliasDiagram& diagram : diagrams) {
                views.emplace_back(context, std::move(diagram), variables_at(at));
            }
            viewed = at;
        }
        return views;
    }

    [[nodiscard]] std::vector<ir::Var> variables_at(ir::Address at) const {
        const ir::Code& code = instance.code();
        const ir::Span here = code.spans[at];
        std::vector<ir::Var> named{ir::current};
        for (std::size_t i = 1; i < code.variables.size(); ++i) {
            const ir::Variable& variable = code.variables[i];
            const bool lasting = ir::Var(i) < code.result() || (ir::Var(i) == code.result() && code.is_function);
            const bool in_scope = variable.scope.begin <= here.end && here.begin <= variable.scope.end;
            const bool is_result = ir::Var(i) == code.result();
            if (!variable.name.empty() && variable.content == ir::Content::object &&
                (lasting || (in_scope && !is_result))) {
                named.push_back(ir::Var(i));
            }
        }
        return named;
    }

    void run(const Instance& which, Callees& callees) {
        RunOptions options = budget_for(context.limits.runs, which, context.limits.queries.probe_effort);
        options.havocked_steps = 2 * budget_for(context.limits.runs, which).disjunctive_steps;
        options.diagrams = context.limits.queries.diagrams;
        options.refinement = Refinement::cuts_and_binds;
        options.observer = this;
        context.steps = 0;
        Calculus calculus(context, callees, options);
        calculus.run(which);
        add_assumptions(assumes, calculus.assumptions());
    }

    /// Past the budget, each variable and field may hold anything that the routine can reach.
    void havoc_all(std::span<const Node> roots) {
        coarse = true;
        AliasDiagram diagram = std::move(top_outcome(context, roots).exits.front());
        diagram.slots.resize(instance.code().variables.size(), Slot(diagram.slots.front()));
        std::ranges::transform(roots, diagram.slots.begin(), [](Node root) { return Slot{.value = points_to(root)}; });
        snapshots.replace_all(diagram);
    }

    /// Where the entry state has aliases of its own, the paths that may take part in them.
    const std::vector<Path>& entry_places() {
        if (known_entry_places) {
            return *known_entry_places;
        }
        const ir::Code& code = instance.code();
        const Entry entry = context.nodes.entry();
        const std::size_t roots = entry == Entry::any ? code.arguments + 1 : entry == Entry::within_class ? 1 : 0;
        std::vector<Path> places;
        for (std::size_t i = 0; i < roots; ++i) {
            if (i > 0 && code.variables[i].content != ir::Content::object) {
                continue;
            }
            const model::ClassId cls = i == 0 ? instance.routine.cls : code.variables[i].holds;
            for (const ir::Field& field : ir::fields_of(context.nodes.program(), cls)) {
                if (holds_objects(field)) {
                    places.push_back(Path{.root = ir::Var(i)} + field);
                }
            }
        }
        return known_entry_places.emplace(std::move(places));
    }

    /// Any caller may have aliased what one operand reaches with what another does, or the same one.
    [[nodiscard]] std::vector<AliasPair> entry_regions() const {
        std::vector<AliasPair> pairs;
        const ir::Code& code = instance.code();
        for (std::size_t i = 0; i <= code.arguments && context.nodes.entry() == Entry::any; ++i) {
            for (std::size_t j = 0; j <= i; ++j) {
                if (code.variables[i].content == ir::Content::object &&
                    code.variables[j].content == ir::Content::object) {
                    pairs.push_back(
                        {Path{.root = ir::Var(j)} + ir::any_field(), Path{.root = ir::Var(i)} + ir::any_field()});
                }
            }
        }
        return pairs;
    }

    /// The names that the class may have given to what `path` leads to.
    template <typename Visit> void each_class_place(const DiagramView& view, PointsTo value, const Visit& visit) {
        std::vector<Path> origins;
        for (const Node node : view.objects(value)) {
            if (context.nodes[node].root == ir::current) {
                origins.push_back(context.nodes.path(node));
            }
        }
        if (origins.empty()) {
            return;
        }
        if (!known_class_places) {
            known_class_places = sharing().candidates();
        }
        for (const Path& place : *known_class_places) {
            if (std::ranges::any_of(origins,
                                    [&](const Path& origin) { return sharing().may_be_same(origin, place); })) {
                visit(place);
            }
        }
    }

    /// Each once.
    std::vector<Path> candidates(ir::Address at, const Path& path, const std::function<bool(const Path&)>& fits) {
        std::vector<Path> all;
        absl::flat_hash_set<Fingerprint> met;
        const auto offer = [&](const Path& candidate) {
            if (met.insert(key_of(candidate)).second && (!fits || fits(candidate))) {
                all.push_back(candidate);
            }
        };
        for (DiagramView& view : views_at(at)) {
            poll_cancellation();
            std::ranges::for_each(view.names_like(path), offer);
            if (&view == &views.front()) {
                std::ranges::for_each(entry_places(), offer);
            }
            if (context.nodes.entry() == Entry::within_class) {
                each_class_place(view, view.read(path).value, offer);
            }
            for (std::size_t i = 0; i <= instance.code().arguments && context.nodes.entry() == Entry::any; ++i) {
                offer(Path{.root = ir::Var(i)} + ir::any_field());
            }
        }
        return all;
    }

    std::shared_ptr<const Sharing> known_sharing;
    LazySharing sharing;
    AnalysisContext context;
    Instance instance;
    Snapshots snapshots;
    std::optional<ir::Address> viewed;
    std::vector<DiagramView> views;
    std::optional<std::vector<Path>> known_entry_places, known_class_places;
    std::vector<Symbol> assumes;
    bool coarse = false;
};

Probe::Probe(const Analysis& analysis, const Routine& routine, std::shared_ptr<const ir::Routine> code, Entry entry,
             std::span<const ir::Address> watched, unsigned jobs)
    : state_(std::make_unique<State>(analysis.solver(), routine, entry, watched, jobs)) {
    CallResolver& resolver = analysis.solver().resolver();
    if (jobs > 1) {
        resolver.receivers().flow(jobs);
    }
    state_->instance.binding = resolver.bind(routine, std::move(code));
    if (jobs > 1) {
        prepare_callees(analysis.solver(), state_->instance.binding, watched, jobs);
    }
    state_->context.nodes.set_precision(Precision::deep);
    state_->context.keeps_reads = false;
    const NodeList roots = roots_of(state_->context.nodes, state_->instance);
    SolvedCallees callees(analysis.solver(), UnknownCalls::havocked);
    try {
        const std::vector<Routine> heirs = heirs_apart(analysis, routine);
        for (const Routine& in_heir : heirs) {
            Instance instance(in_heir, resolver.rank(in_heir));
            instance.binding = resolver.bind(in_heir, state_->instance.binding.code);
            state_->run(instance, callees);
        }
        if (heirs.empty()) {
            state_->run(state_->instance, callees);
        }
    } catch (const OutOfBudget&) {
        state_->havoc_all(roots);
    }
    state_->coarse = state_->coarse || state_->context.nodes.is_collapsed();
    state_->context.nodes.end_run();
    add_assumptions(state_->assumes, callees.assumes());
}

Probe::~Probe() = default;
Probe::Probe(Probe&&) noexcept = default;
Probe& Probe::operator=(Probe&&) noexcept = default;

bool Probe::reached(ir::Address at) const {
    return state_->snapshots.is_reached(at);
}

Certainty Probe::between(ir::Address at, const Path& a, const Path& b) {
    bool may = false;
    bool must = true;
    for (DiagramView& view : state_->views_at(at)) {
        poll_cancellation();
        const DiagramView::Verdict verdict = view.compare(a, b);
        may = may || verdict >= DiagramView::Verdict::maybe;
        must = must && verdict != DiagramView::Verdict::apart && verdict != DiagramView::Verdict::maybe;
        if (may && !must) {
            break;
        }
    }
    return !may ? Certainty::never : must ? Certainty::must : Certainty::may;
}

bool Probe::proves_distinct(ir::Address at, const Path& a, const Path& b) {
    return std::ranges::all_of(state_->views_at(at), [&](DiagramView& view) { return view.proves_distinct(a, b); });
}

std::vector<Alias> Probe::aliases_of(ir::Address at, const Path& path, const std::function<bool(const Path&)>& fits) {
    std::vector<DiagramView>& views = state_->views_at(at);
    std::vector<Path> candidates = state_->candidates(at, path, fits);
    // `x.f*` is an alias of `x` by zero steps, which is worth saying only if there may be a cycle.
    const auto is_itself = [&](const Path& other) {
        if (other.steps.empty() || other.steps.back().kind != Step::Kind::repeat || holder_of(other) != path) {
            return other == path;
        }
        return std::ranges::all_of(
                   other.steps.back().fields,
                   [&](const ir::Field& field) { return between(at, path, path + field) == Certainty::never; }) &&
               std::ranges::none_of(views, [&](DiagramView& view) { return view.has_written(other.steps.back()); });
    };
    std::vector<Path> certain;
    std::vector<Path> possible;
    for (Path& candidate : candidates) {
        const Certainty certainty = is_itself(candidate) ? Certainty::never : between(at, path, candidate);
        if (certainty != Certainty::never) {
            (certainty == Certainty::must ? certain : possible).push_back(std::move(candidate));
        }
    }
    // A path with a wildcard would swallow the plain ones that a reader wants to see.
    const auto havocked = std::ranges::stable_partition(possible, [](const Path& each) { return !has_wildcard(each); });
    std::vector<Path> regions = simplified({havocked.begin(), havocked.end()});
    possible.erase(havocked.begin(), havocked.end());
    possible = simplified(std::move(possible));
    std::ranges::move(regions, std::back_inserter(possible));

    std::vector<Alias> aliases;
    for (const std::vector<Path>* group : {&certain, &possible}) {
        for (const Path& other : *group) {
            Alias& alias = aliases.emplace_back(Alias{other, group == &certain ? Certainty::must : Certainty::may});
            for (DiagramView& view : views) {
                if (view.compare(path, other) >= DiagramView::Verdict::maybe) {
                    add_once(alias.causes, view.read(path).cause);
                    add_once(alias.causes, view.read(other).cause);
                }
            }
            std::erase(alias.causes, no_cause);
            std::ranges::sort(alias.causes, std::greater());
        }
    }
    std::ranges::stable_sort(aliases, {}, [](const Alias& alias) {
        return std::tuple(alias.certainty != Certainty::must, has_wildcard(alias.path), alias.path.steps.size());
    });
    return aliases;
}

std::vector<AliasPair> Probe::pairs(ir::Address at) {
    std::vector<Path> subjects;
    absl::flat_hash_set<Fingerprint> met;
    for (DiagramView& view : state_->views_at(at)) {
        for (const std::vector<Path>& places : {view.written_places(), state_->entry_places()}) {
            std::ranges::copy_if(places, std::back_inserter(subjects),
                                 [&](const Path& place) { return met.insert(key_of(place)).second; });
        }
    }
    const auto follows = [&](const Path& a, const Path& b) {
        return !a.steps.empty() && !b.steps.empty() && a.steps.back() == b.steps.back() && is_exact(a) && is_exact(b) &&
               between(at, holder_of(a), holder_of(b)) == between(at, a, b);
    };
    std::vector<AliasPair> all;
    absl::flat_hash_set<std::pair<Fingerprint, Fingerprint>> listed;
    for (const Path& subject : subjects) {
        for (Alias& alias : aliases_of(at, subject)) {
            if (!listed.contains({key_of(alias.path), key_of(subject)}) && !follows(subject, alias.path)) {
                listed.emplace(key_of(subject), key_of(alias.path));
                all.push_back({subject, std::move(alias.path), alias.certainty});
            }
        }
    }
    if (reached(at)) {
        std::ranges::move(state_->entry_regions(), std::back_inserter(all));
    }
    return all;
}

std::vector<Path> Probe::origins(ir::Address at, const Path& path) {
    std::vector<Path> all;
    for (DiagramView& view : state_->views_at(at)) {
        for (const Node node : view.objects(view.read(path).value)) {
            if (state_->context.nodes[node].is_entry()) {
                all.push_back(state_->context.nodes.path(node));
            }
        }
    }
    return simplified(std::move(all));
}

std::vector<ObjectGraph> Probe::object_graphs(ir::Address at) {
    std::vector<ObjectGraph> all;
    for (const DiagramView& view : state_->views_at(at)) {
        all.push_back(object_graph_of(state_->context, view, state_->instance.code().variables));
    }
    return all;
}

std::vector<Symbol> Probe::assumes() const {
    return listed_assumptions(state_->assumes);
}

bool Probe::coarse() const {
    return state_->coarse;
}

} // namespace lens::alias
