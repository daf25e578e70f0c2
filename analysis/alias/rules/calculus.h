// The alias calculus: one run of a routine's code over sets of alias diagrams. The change calculus comes with it, as
// the edges that a run leaves on entry nodes.
//
// calculus.cpp has the rules for values; control.cpp, once.cpp, calls.cpp and agents.cpp the others. A call applies a
// summary. Where the caller has aliases that the summary did not foresee, or passes an agent that the callee calls, the
// callee's code is inlined, as in the paper; where that is too deep or too dear, the summary for any entry
// state stands in.
#pragma once

#include "alias/callgraph/instance.h"
#include "alias/domain/condition.h"
#include "alias/domain/subobjects.h"
#include "alias/summary/application.h"

#include <absl/container/flat_hash_set.h>

#include <exception>
#include <map>

namespace lens::alias {

/// Where a run gets what it needs of other routines.
class Callees {
public:
    Callees() = default;
    virtual ~Callees() = default;
    Callees(const Callees&) = delete;
    Callees& operator=(const Callees&) = delete;

    /// For `Entry::distinct` or `Entry::any`.
    virtual const Summary& summary(Instance& callee, Entry entry) = 0;
    /// Whether only the summary for any entry state may be asked for.
    virtual bool only_for_any_entry(const Instance& callee) = 0;
    /// Whether its summary for any entry state is cheap to come by.
    virtual bool is_small(Instance& callee) = 0;
    /// The run depends on the binding of `callee` itself.
    virtual void look_into(Instance& callee) = 0;
    virtual Instance* agent(const Routine& routine) = 0;
};

/// A routine that is being run: the outermost one, or an inlined callee.
struct Activation {
    const Instance& instance;
    std::size_t base = 0; ///< Its first slot.
    Fingerprint site = 0; ///< Tells the objects that it creates from those of other activations.
    const Activation* caller = nullptr;
    ir::Address at = 0;
    std::map<ir::Address, Diagrams> waiting; ///< What has jumped ahead, by label.
    Diagrams failed;                         ///< What the assertion being tested has stopped.

    [[nodiscard]] std::size_t slot(ir::Var var) const { return base + static_cast<std::size_t>(var); }
    [[nodiscard]] const Activation& outermost() const { return caller == nullptr ? *this : caller->outermost(); }
};

/// Sees each instruction of a run in its final state only, after the fixpoints around it are reached.
class Observer {
public:
    Observer() = default;
    virtual ~Observer() = default;
    Observer(const Observer&) = delete;
    Observer& operator=(const Observer&) = delete;

    /// A field in the terms of the callee whose summary touched it.
    struct Inside {
        const Instance& callee;
        const Summary& summary;
        Summary::Index holder;
        Tag tag;
    };

    /// In the outermost routine. Returns whether anything later is still of interest.
    virtual bool before(ir::Address /*at*/, const Diagrams& /*state*/) { return true; }
    /// In the outermost routine, once the instruction at `at` has led to `next`.
    virtual void after(ir::Address /*at*/, ir::Address /*next*/, const Diagrams& /*state*/) {}
    /// In the outermost routine, with the operands in the slots from `base` up.
    virtual void calling(const Activation& /*caller*/, const Instance& /*callee*/, const AliasDiagram& /*diagram*/,
                         std::size_t /*base*/) {}
    virtual void accessed(const FieldAccess& /*access*/, const AliasDiagram& /*diagram*/, const Activation& /*where*/,
                          const Inside* /*inside*/) {}
};

/// The run has found that all it can reach may change, so nothing is left to learn.
struct Saturated : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "saturated"; }
};

struct RunOptions {
    std::size_t diagrams = 1;            ///< How many are kept apart at one place.
    std::uint64_t disjunctive_steps = 0; ///< Past this, all diagrams are joined and no callee is inlined.
    std::uint64_t k_limited_steps = 0;   ///< Past this, the run is coarse: what lies under an attribute is one region.

    /// Stands for `k_limited_steps` once a whole region under an operand may have changed.
    std::uint64_t havocked_steps = ~std::uint64_t{0};
    std::uint64_t most_steps = 0; ///< Past this, the run throws `OutOfBudget`.
    NodeList saturating;          ///< Once any field under each of these may have changed, the run throws `Saturated`.
    std::uint64_t patient_steps = ~std::uint64_t{0}; ///< Past this, the first of them is enough.
    Refinement refinement = Refinement::for_any_caller;
    Observer* observer = nullptr;
};

/// `Current` and the arguments as entry nodes.
NodeList roots_of(Nodes& nodes, const Instance& instance);

class Calculus {
public:
    Calculus(AnalysisContext& context, Callees& callees, RunOptions options)
        : context_(context), callees_(callees), options_(std::move(options)) {}

    /// From the entry state to the exits.
    Outcome run(const Instance& instance);
    /// What the run itself took on trust, apart from the summaries that it applied.
    [[nodiscard]] const std::vector<Symbol>& assumptions() const { return assumptions_; }
    /// The unknown calls of the run itself that have a name.
    [[nodiscard]] const std::vector<Symbol>& skipped() const { return skipped_; }

private:
    /// The state at each point where an exception may come, joined.
    struct Rescue {
        std::size_t slots = 0;
        std::optional<AliasDiagram> state;
    };

    Diagrams run_body(Activation& frame, Diagrams state);
    Diagrams run_range(Activation& frame, ir::Address begin, ir::Address end, Diagrams state);

    // Each of these takes the state across one instruction, and returns the address at which to go on.
    template <typename Simple> ir::Address step(Activation& frame, const Simple& instruction, Diagrams& state);
    ir::Address step(Activation& frame, const ir::Call& call, Diagrams& state);
    ir::Address step(Activation& frame, const ir::CallAgent& call, Diagrams& state);
    ir::Address step(Activation& frame, const ir::Branch& branch, Diagrams& state);
    ir::Address step(Activation& frame, const ir::Jump& jump, Diagrams& state);
    ir::Address step(Activation& frame, const ir::Label& label, Diagrams& state);
    ir::Address step(Activation& frame, const ir::Loop& loop, Diagrams& state);
    ir::Address step(Activation& frame, const ir::Assume& assume, Diagrams& state);
    static ir::Address step(Activation& frame, const ir::Fail& fail, Diagrams& state);
    ir::Address step(Activation& frame, const ir::Protect& protect, Diagrams& state);
    ir::Address step(Activation& frame, const ir::Once& once, Diagrams& state);
    static ir::Address step(Activation& frame, const ir::Mark& mark, Diagrams& state);

    // The rules that take one diagram to one diagram.
    void rule(const Activation& frame, const ir::Copy& copy, AliasDiagram& diagram);
    void rule(const Activation& frame, const ir::Set& set, AliasDiagram& diagram);
    void rule(const Activation& frame, const ir::Load& load, AliasDiagram& diagram);
    void rule(const Activation& frame, const ir::Store& store, AliasDiagram& diagram);
    void rule(const Activation& frame, const ir::Create& create, AliasDiagram& diagram);
    void rule(const Activation& frame, const ir::CopyFields& copy, AliasDiagram& diagram);
    void rule(const Activation& frame, const ir::Unknown& unknown, AliasDiagram& diagram);

    Diagrams fixpoint(Activation& frame, const ir::Loop& loop, Diagrams heads);
    void keep_once_result(const Activation& frame, const ir::Once& once, AliasDiagram& diagram);

    // Calls. The operands are in the slots from `base` up; each diagram added to `after` has the result at `base`.
    struct CallSite {
        const Activation& caller;
        std::size_t base;
        Fingerprint site;
    };
    void call(const CallSite& where, Instance& callee, AliasDiagram diagram, Diagrams& after);
    void dispatch(const CallSite& where, const Instance& dispatch_node, std::span<Instance* const> versions,
                  const AliasDiagram& diagram, Diagrams& after);
    void inline_call(const CallSite& where, Instance& callee, AliasDiagram diagram, Diagrams& after);
    void apply(const CallSite& where, const Instance& callee, const Summary& summary, Application& application,
               AliasDiagram& diagram, Diagrams& after);
    void call_known_agent(const CallSite& where, Instance& part, AliasDiagram diagram, Diagrams& after);
    void call_unknown_agent(const CallSite& where, bool is_function, AliasDiagram diagram, Diagrams& after);
    void call_unknown(const CallSite& where, bool is_function, Symbol name, AliasDiagram diagram, Diagrams& after);
    [[nodiscard]] bool may_inline(const Activation& caller, const Instance& callee) const;
    NodeList agents_among_operands(const AliasDiagram& diagram, std::size_t base);
    PointsTo operands(const AliasDiagram& diagram, std::size_t base);
    void take_result(const Activation& frame, ir::Var to, Diagrams& state, Diagrams after);

    void assign(const Activation& frame, ir::Var to, AliasDiagram& diagram, Slot value);
    PointsTo identified(AliasDiagram& diagram, std::size_t slot);
    void send(Activation& frame, ir::Address label, Diagrams diagrams);
    Diagrams join_live(const Activation& frame, std::size_t live, Diagrams diagrams);
    void note_accesses(const Activation& frame, const AliasDiagram& diagram, const Observer::Inside* inside = nullptr);
    void keep_small(AliasDiagram& diagram);
    void may_fail_here(const AliasDiagram& diagram);
    void fail_if_void(AliasDiagram& diagram, PointsTo target, model::ClassId cls);
    void assume(Symbol assumption);
    PointsTo run_unknown_call(AliasDiagram& diagram, PointsTo operands, ir::Unknown::Effect effect, Origin origin,
                              Symbol name);
    void charge(std::size_t steps);

    [[nodiscard]] std::size_t bound() const {
        return context_.steps < options_.disjunctive_steps ? options_.diagrams : 1;
    }
    [[nodiscard]] Observer* observer() const { return fixpoints_ == 0 ? options_.observer : nullptr; }
    /// A materialised node names one object at one moment, so it has no place in a fixpoint.
    [[nodiscard]] bool materialises() const {
        return fixpoints_ == 0 && options_.refinement == Refinement::cuts_and_binds;
    }

    AnalysisContext& context_;
    Callees& callees_;
    RunOptions options_;
    unsigned fixpoints_ = 0;
    bool finished_ = false; ///< The observer has seen enough.
    std::uint64_t next_poll_ = 0;
    std::size_t compact_size_ = 0, compact_regions_ = 0; ///< What the last compaction left.
    Rescue* rescue_ = nullptr;
    Outcome outcome_;
    absl::flat_hash_set<std::uint64_t> read_;
    std::vector<Symbol> assumptions_, skipped_;
};

} // namespace lens::alias
