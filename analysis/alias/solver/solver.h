// The summaries of one program: solved a component at a time, callees first, and solved again after an edit only as
// far as they come out different.
//
// Each run is remembered with what it used. After an edit the solver goes through the same steps as a fresh start
// would, and takes the remembered result wherever the inputs are equal; so the two always agree.
#pragma once

#include "alias/callgraph/call_graph.h"
#include "alias/callgraph/written_fields.h"
#include "alias/domain/sharing.h"
#include "alias/rules/calculus.h"
#include "alias/summary/summary_pool.h"
#include "base/memo.h"

namespace lens::alias {

/// When an object is looked at: between the calls of its clients, or also when it calls itself.
enum class Moments : std::uint8_t { between_calls, inner_calls };

class Solver {
public:
    Solver(const model::Program& program, const Limits& limits, const Sources& sources);

    [[nodiscard]] const model::Program& program() const { return program_; }
    [[nodiscard]] const Limits& limits() const { return limits_; }
    /// For one run of the calculus.
    [[nodiscard]] AnalysisContext context(Entry entry, const LazySharing* sharing = nullptr) const {
        return {classes_, limits_, entry, sharing};
    }
    CodeCache& code() { return code_; }
    CallResolver& resolver() { return resolver_; }
    CallGraph& graph() { return graph_; }
    Memo& memo() { return memo_; }

    /// It stays valid until the next update.
    const Solution& solved(Instance& instance, Mode mode);
    void solve_all(std::span<Instance* const> instances, Mode mode, unsigned jobs);
    /// See callgraph/written_fields.h.
    std::vector<ir::Field> written_fields(Instance& instance);
    std::shared_ptr<const Sharing> sharing(model::ClassId cls, SharingUse use, Moments moments = Moments::between_calls,
                                           unsigned jobs = 1);
    /// Those at which the declaration may start on an object of the class.
    Moments moments_of(model::ClassId cls, model::FeatureId declaration);

    void bodies_changed(model::ClassId cls, std::span<const CodeCache::Edited> edits);
    void classes_changed();

    [[nodiscard]] std::uint64_t runs() const { return runs_; }
    [[nodiscard]] std::uint64_t steps() const { return steps_; }

private:
    class Recorder;

    std::shared_ptr<const Sharing> make_sharing(model::ClassId cls, SharingUse use, Moments moments, unsigned jobs);
    void solve_bottom_up(Component& top, Mode mode);
    void solve(Component& component, Mode mode);
    bool revise(Instance& instance, Mode mode);
    const Summary& summary_for(const Component& asker, Mode asker_mode, Instance& callee, Entry entry);
    bool is_valid(const Iteration& iteration, const Component& asker, Mode mode);

    const model::Program& program_;
    Limits limits_;
    CodeCache code_;
    CallResolver resolver_;
    CallGraph graph_;
    Classes classes_;
    WrittenFields written_;
    SummaryPool pool_;
    Memo memo_;
    std::atomic<std::uint64_t> runs_ = 0, steps_ = 0;
};

/// For a run that makes no summary: solves what it asks for, and collects what that takes on trust.
class SolvedCallees final : public Callees {
public:
    SolvedCallees(Solver& solver, UnknownCalls unknown) : solver_(solver), unknown_(unknown) {}

    const Summary& summary(Instance& callee, Entry entry) override;
    bool only_for_any_entry(const Instance& /*callee*/) override { return false; }
    bool is_small(Instance& callee) override;
    void look_into(Instance& callee) override;
    Instance* agent(const Routine& routine) override { return solver_.resolver().find(routine); }

    [[nodiscard]] const std::vector<Symbol>& assumes() const { return assumes_; }

private:
    Solver& solver_;
    UnknownCalls unknown_;
    std::vector<Symbol> assumes_;
};

/// Adds `more` to a list of assumptions that stays short. Returns whether it grew.
bool add_assumptions(std::vector<Symbol>& assumes, std::span<const Symbol> more);
/// In alphabetical order, with a last one that says so if some were left out.
std::vector<Symbol> listed_assumptions(std::vector<Symbol> assumes);

} // namespace lens::alias
