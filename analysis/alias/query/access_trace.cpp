#include "alias/query/access_trace.h"

#include "alias/query/observation.h"
#include "alias/solver/solver.h"

#include <algorithm>

namespace lens::alias {
namespace {

using Cuts = std::vector<std::pair<Path, Path>>;

/// Several diagrams pass each instruction. Their records are merged, keeping the cuts that all of them have.
class Scribe final : public Observer {
public:
    explicit Scribe(AnalysisContext& context) : context_(context) {}

    void accessed(const FieldAccess& access, const AliasDiagram& diagram, const Activation& where,
                  const Inside* /*inside*/) override {
        const ir::Field& field = context_.nodes.field(access.tag);
        if (field.kind == ir::Field::Kind::hidden || (!access.writes && !context_.keeps_reads)) {
            return;
        }
        const ir::Address at = where.outermost().at;
        const auto [found, added] =
            accesses_.try_emplace({at, access.holder, access.tag, access.writes}, trace.accesses.size());
        if (added) {
            trace.accesses.push_back({.kind = access.writes ? Access::Kind::write : Access::Kind::read,
                                      .at = at,
                                      .field = context_.nodes.path(access.holder) + field,
                                      .cuts = cuts_of(diagram)});
        } else {
            keep_common(trace.accesses[found->second].cuts, diagram);
        }
    }

    void calling(const Activation& caller, const Instance& callee, const AliasDiagram& diagram,
                 std::size_t base) override {
        if (trace.calls.empty() || trace.calls.back().at != caller.at) {
            trace.calls.push_back({.at = caller.at, .callee = callee.routine, .cuts = cuts_of(diagram)});
        }
        CallRecord& record = trace.calls.back();
        keep_common(record.cuts, diagram);
        record.operands.resize(diagram.slots.size() - base);
        for (std::size_t i = 0; i < record.operands.size(); ++i) {
            for (const Node node : context_.sets.members(diagram.slots[base + i].value)) {
                if (context_.nodes[node].is_entry()) {
                    Path path = context_.nodes.path(node);
                    if (std::ranges::find(record.operands[i], path) == record.operands[i].end()) {
                        record.operands[i].push_back(std::move(path));
                    }
                }
            }
        }
    }

    AccessTrace trace;

private:
    [[nodiscard]] Cuts cuts_of(const AliasDiagram& diagram) const {
        Cuts cuts;
        for (const Fact& fact : diagram.facts) {
            if (fact.kind == Fact::Kind::cut && context_.nodes[fact.a].is_entry() &&
                context_.nodes[fact.b].is_entry()) {
                cuts.emplace_back(context_.nodes.path(fact.a), context_.nodes.path(fact.b));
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

    AnalysisContext& context_;
    absl::flat_hash_map<std::tuple<ir::Address, Node, Tag, bool>, std::size_t> accesses_;
};

/// One way to an access: the steps that a run saw, and the callee in which the rest of the way lies.
struct Lead {
    std::vector<CallStep> call_steps;
    std::optional<Routine> callee;
    Path field; ///< As the callee names it.
    int doubt = 0;
};

class Tracker final : public Observer {
public:
    Tracker(const Analysis& analysis, AnalysisContext& context, const Path& field, Access::Kind kind,
            std::optional<ir::Address> from)
        : analysis_(analysis), context_(context), field_(field), writes_(kind == Access::Kind::write), from_(from) {}

    void accessed(const FieldAccess& access, const AliasDiagram& diagram, const Activation& where,
                  const Inside* inside) override {
        if (access.writes != writes_ || from_.value_or(where.outermost().at) != where.outermost().at) {
            return;
        }
        const NodeInfo& holder = context_.nodes[access.holder];
        const bool ends_alike = field_.steps.empty() || repeats(field_.steps.back()) ||
                                meet(field_.steps.back(), Step::of(context_.nodes.field(access.tag)));
        if (holder.root != field_.root || !ends_alike) {
            return;
        }
        const Path field = context_.nodes.path(access.holder) + context_.nodes.field(access.tag);
        if (!intersect(field, field_)) {
            return;
        }
        const Edge* edge = diagram.find(access.holder, access.tag);
        const bool restores = writes_ && edge != nullptr && edge->value == no_value;
        Lead lead{.doubt = (has_wildcard(field) ? 2 : 0) + (restores ? 1 : 0)};
        for (const Activation* frame = &where; frame != nullptr; frame = frame->caller) {
            // Only the outermost routine has names for the field; the others keep its last step.
            Path named = frame->caller == nullptr ? field : Path() + context_.nodes.field(access.tag);
            lead.call_steps.push_back({frame->instance.routine, span_at(*frame), std::move(named)});
        }
        std::ranges::reverse(lead.call_steps);
        if (inside != nullptr && inside->summary.is_entry(inside->holder)) {
            lead.callee = inside->callee.routine;
            lead.field = inside->summary.path(inside->holder) + inside->summary.field(inside->tag);
        }
        leads.push_back(std::move(lead));
    }

    std::vector<Lead> leads;

private:
    /// A callee that is inlined may have older code, of the same instructions at other places.
    [[nodiscard]] ir::Span span_at(const Activation& frame) const {
        const Routine& routine = frame.instance.routine;
        const std::shared_ptr<const ir::Routine> present = analysis_.code(routine.feature);
        const bool same = present->fingerprint == frame.instance.binding.code->fingerprint;
        return same ? present->parts[routine.part].spans[frame.at] : ir::Span();
    }

    const Analysis& analysis_;
    AnalysisContext& context_;
    const Path& field_;
    bool writes_;
    std::optional<ir::Address> from_;
};

/// Tries the leads depth first, and falls back on the next where one only goes round a recursion.
class Search {
public:
    Search(const Analysis& analysis, Access::Kind kind)
        : analysis_(analysis), limits_(analysis.solver().limits().queries), kind_(kind) {}

    /// Returns whether the witness reaches the access itself.
    bool follow(const Routine& routine, const Path& field, std::optional<ir::Address> from,
                std::vector<CallStep>& witness) {
        if (routine.scope == Routine::Scope::any_version) {
            return std::ranges::any_of(analysis_.versions(routine), [&](const Routine& version) {
                return has_access(version, field) && follow(version, field, std::nullopt, witness);
            });
        }
        if (std::ranges::find(tried_, std::pair(routine, field)) != tried_.end() ||
            tried_.size() >= limits_.witness_runs || witness.size() >= limits_.witness_length) {
            return false;
        }
        tried_.emplace_back(routine, field);
        const std::size_t length = witness.size();
        for (const Lead& lead : leads_in(routine, field, from)) {
            witness.insert(witness.end(), lead.call_steps.begin(), lead.call_steps.end());
            if (partial.size() == length) {
                partial = witness;
            }
            if (!lead.callee || follow(*lead.callee, lead.field, std::nullopt, witness)) {
                return true;
            }
            witness.resize(length);
        }
        return false;
    }

    std::vector<CallStep> partial; ///< The first way tried, as far as it went.

private:
    [[nodiscard]] bool has_access(const Routine& routine, const Path& field) const {
        const Effects effects = analysis_.effects(routine, UnknownCalls::skipped);
        const auto matches = [&](const Path& other) {
            return intersect(other, field) && (has_wildcard(field) || !has_wildcard(other));
        };
        return std::ranges::any_of(kind_ == Access::Kind::write ? effects.changes : effects.reads, matches);
    }

    [[nodiscard]] std::vector<Lead> leads_in(const Routine& routine, const Path& field,
                                             std::optional<ir::Address> from) const {
        AnalysisContext context = analysis_.solver().context(Entry::distinct);
        context.keeps_reads = kind_ == Access::Kind::read;
        Tracker tracker(analysis_, context, field, kind_, from);
        observe(analysis_, routine, context, tracker);
        std::ranges::stable_sort(tracker.leads, {}, &Lead::doubt);
        return std::move(tracker.leads);
    }

    const Analysis& analysis_;
    const QueryLimits& limits_;
    Access::Kind kind_;
    std::vector<std::pair<Routine, Path>> tried_;
};

} // namespace

AccessTrace trace_of(const Analysis& analysis, const Routine& routine, Noting noting) {
    AnalysisContext context = analysis.solver().context(Entry::distinct);
    context.keeps_reads = noting == Noting::reads_and_writes;
    Scribe scribe(context);
    scribe.trace.code = observe(analysis, routine, context, scribe);
    std::ranges::stable_sort(scribe.trace.accesses, {}, &Access::at);
    return std::move(scribe.trace);
}

std::vector<CallStep> witness_of(const Analysis& analysis, const Routine& routine, const Path& field, Access::Kind kind,
                                 std::optional<ir::Address> from) {
    Search search(analysis, kind);
    std::vector<CallStep> witness;
    return search.follow(routine, field, from, witness) ? witness : search.partial;
}

} // namespace lens::alias
