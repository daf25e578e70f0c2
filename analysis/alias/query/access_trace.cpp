#include "alias/query/access_trace.h"

#include "alias/solver/solver.h"
#include "alias/solver/iteration.h"

#include <algorithm>

namespace lens::alias {
namespace {

constexpr std::size_t longest_trail = 24;
constexpr std::size_t most_trail_runs = 64;

using Cuts = std::vector<std::pair<Path, Path>>;

/// Runs the present text of a routine for an observer. Past the budget, it has seen the first part only.
std::shared_ptr<const ir::Routine> observe(const Analysis& analysis, const Routine& routine, Space& space,
                                           Observer& observer) {
    Summaries& summaries = analysis.summaries();
    Instance instance(routine, 0);
    instance.binding = summaries.binder().bind(routine, analysis.code(routine.feature));
    RunOptions options = budget_for(instance, 2);
    options.learning = Learning::cuts;
    options.observer = &observer;
    SolvedCallees callees(summaries);
    try {
        Calculus(space, callees, options).run(instance);
    } catch (const OutOfBudget&) { // NOLINT(bugprone-empty-catch): evidence may be partial; the summary is not
    }
    return instance.binding.code;
}

/// Several diagrams pass each instruction. Their records are merged, keeping the cuts that all of them have.
class Scribe final : public Observer {
public:
    explicit Scribe(Space& space) : space_(space) {}

    void touched(const Touch& touch, const AliasDiagram& diagram, const Activation& where,
                 const Inside* /*inside*/) override {
        const ir::Field& field = space_.nodes.field(touch.tag);
        if (field.kind == ir::Field::Kind::hidden || (!touch.writes && !space_.keeps_reads)) {
            return;
        }
        const ir::Address at = where.outermost().at;
        const auto [found, added] =
            accesses_.try_emplace({at, touch.holder, touch.tag, touch.writes}, journal.accesses.size());
        if (added) {
            journal.accesses.push_back({.kind = touch.writes ? Access::Kind::write : Access::Kind::read,
                                        .at = at,
                                        .field = space_.nodes.path(touch.holder) + field,
                                        .cuts = cuts_of(diagram)});
        } else {
            keep_common(journal.accesses[found->second].cuts, diagram);
        }
    }

    void calling(const Activation& caller, const Instance& callee, const AliasDiagram& diagram,
                 std::size_t base) override {
        if (journal.calls.empty() || journal.calls.back().at != caller.at) {
            journal.calls.push_back({.at = caller.at, .callee = callee.routine, .cuts = cuts_of(diagram)});
        }
        CallRecord& record = journal.calls.back();
        keep_common(record.cuts, diagram);
        record.operands.resize(diagram.slots.size() - base);
        for (std::size_t i = 0; i < record.operands.size(); ++i) {
            for (const Node node : space_.values.members(diagram.slots[base + i].value)) {
                if (space_.nodes[node].is_entry()) {
                    Path path = space_.nodes.path(node);
                    if (std::ranges::find(record.operands[i], path) == record.operands[i].end()) {
                        record.operands[i].push_back(std::move(path));
                    }
                }
            }
        }
    }

    Journal journal;

private:
    [[nodiscard]] Cuts cuts_of(const AliasDiagram& diagram) const {
        Cuts cuts;
        for (const Fact& fact : diagram.facts) {
            if (fact.kind == Fact::Kind::cut && space_.nodes[fact.a].is_entry() && space_.nodes[fact.b].is_entry()) {
                cuts.emplace_back(space_.nodes.path(fact.a), space_.nodes.path(fact.b));
            }
        }
        return cuts;
    }

    void keep_common(Cuts& cuts, const AliasDiagram& diagram) const {
        if (!cuts.empty()) {
            const Cuts others = cuts_of(diagram);
            std::erase_if(cuts, [&](const auto& cut) { return std::ranges::find(others, cut) == others.end(); });
        }
    }

    Space& space_;
    absl::flat_hash_map<std::tuple<ir::Address, Node, Tag, bool>, std::size_t> accesses_;
};

/// One way to an access: the hops that a run saw, and the callee in which the rest of the way lies.
struct Lead {
    std::vector<Hop> hops;
    std::optional<Routine> callee;
    Path field; ///< As the callee names it.
    int doubt = 0;
};

class Tracker final : public Observer {
public:
    Tracker(const Analysis& analysis, Space& space, const Path& field, Access::Kind kind,
            std::optional<ir::Address> from)
        : analysis_(analysis), space_(space), field_(field), writes_(kind == Access::Kind::write), from_(from) {}

    void touched(const Touch& touch, const AliasDiagram& diagram, const Activation& where,
                 const Inside* inside) override {
        if (touch.writes != writes_ || from_.value_or(where.outermost().at) != where.outermost().at) {
            return;
        }
        const NodeInfo& holder = space_.nodes[touch.holder];
        const bool ends_alike = field_.steps.empty() || repeats(field_.steps.back()) ||
                                meet(field_.steps.back(), Step::of(space_.nodes.field(touch.tag)));
        if (holder.root != field_.root || !ends_alike) {
            return;
        }
        const Path field = space_.nodes.path(touch.holder) + space_.nodes.field(touch.tag);
        if (!intersect(field, field_)) {
            return;
        }
        const Edge* edge = diagram.find(touch.holder, touch.tag);
        const bool idle = writes_ && edge != nullptr && edge->value == no_value;
        Lead lead{.doubt = (is_vague(field) ? 2 : 0) + (idle ? 1 : 0)};
        for (const Activation* frame = &where; frame != nullptr; frame = frame->caller) {
            // Only the outermost routine has names for the field; the others keep its last step.
            Path named = frame->caller == nullptr ? field : Path() + space_.nodes.field(touch.tag);
            lead.hops.push_back({frame->instance.routine, span_at(*frame), std::move(named)});
        }
        std::ranges::reverse(lead.hops);
        if (inside != nullptr && inside->summary.is_entry(inside->holder)) {
            lead.callee = inside->callee.routine;
            lead.field = inside->summary.path(inside->holder) + inside->summary.field(inside->tag);
        }
        leads.push_back(std::move(lead));
    }

    std::vector<Lead> leads;

private:
    /// A callee that is run in place may have older code, of the same instructions at other places.
    [[nodiscard]] ir::Span span_at(const Activation& frame) const {
        const Routine& routine = frame.instance.routine;
        const std::shared_ptr<const ir::Routine> present = analysis_.code(routine.feature);
        const bool same = present->fingerprint == frame.instance.binding.code->fingerprint;
        return same ? present->parts[routine.part].spans[frame.at] : ir::Span();
    }

    const Analysis& analysis_;
    Space& space_;
    const Path& field_;
    bool writes_;
    std::optional<ir::Address> from_;
};

/// Tries the leads depth first, and falls back on the next where one only goes round a recursion.
class Search {
public:
    Search(const Analysis& analysis, Access::Kind kind) : analysis_(analysis), kind_(kind) {}

    /// Returns whether the trail reaches the access itself.
    bool follow(const Routine& routine, const Path& field, std::optional<ir::Address> from, std::vector<Hop>& trail) {
        if (routine.scope == Routine::Scope::any_version) {
            return std::ranges::any_of(analysis_.versions(routine), [&](const Routine& version) {
                return has_access(version, field) && follow(version, field, std::nullopt, trail);
            });
        }
        if (std::ranges::find(tried_, std::pair(routine, field)) != tried_.end() || tried_.size() >= most_trail_runs ||
            trail.size() >= longest_trail) {
            return false;
        }
        tried_.emplace_back(routine, field);
        const std::size_t length = trail.size();
        for (const Lead& lead : leads_in(routine, field, from)) {
            trail.insert(trail.end(), lead.hops.begin(), lead.hops.end());
            if (partial.size() == length) {
                partial = trail;
            }
            if (!lead.callee || follow(*lead.callee, lead.field, std::nullopt, trail)) {
                return true;
            }
            trail.resize(length);
        }
        return false;
    }

    std::vector<Hop> partial; ///< The first way tried, as far as it went.

private:
    [[nodiscard]] bool has_access(const Routine& routine, const Path& field) const {
        const Effects effects = analysis_.effects(routine);
        const auto matches = [&](const Path& other) {
            return intersect(other, field) && (is_vague(field) || !is_vague(other));
        };
        return std::ranges::any_of(kind_ == Access::Kind::write ? effects.changes : effects.reads, matches);
    }

    [[nodiscard]] std::vector<Lead> leads_in(const Routine& routine, const Path& field,
                                             std::optional<ir::Address> from) const {
        Space space(analysis_.summaries().classes(), Entry::distinct);
        space.keeps_reads = kind_ == Access::Kind::read;
        Tracker tracker(analysis_, space, field, kind_, from);
        observe(analysis_, routine, space, tracker);
        std::ranges::stable_sort(tracker.leads, {}, &Lead::doubt);
        return std::move(tracker.leads);
    }

    const Analysis& analysis_;
    Access::Kind kind_;
    std::vector<std::pair<Routine, Path>> tried_;
};

} // namespace

Journal journal_of(const Analysis& analysis, const Routine& routine, Noting noting) {
    Space space(analysis.summaries().classes(), Entry::distinct);
    space.keeps_reads = noting == Noting::reads_and_writes;
    Scribe scribe(space);
    scribe.journal.code = observe(analysis, routine, space, scribe);
    std::ranges::stable_sort(scribe.journal.accesses, {}, &Access::at);
    return std::move(scribe.journal);
}

std::vector<Hop> trail_of(const Analysis& analysis, const Routine& routine, const Path& field, Access::Kind kind,
                          std::optional<ir::Address> from) {
    Search search(analysis, kind);
    std::vector<Hop> trail;
    return search.follow(routine, field, from, trail) ? trail : search.partial;
}

} // namespace lens::alias
