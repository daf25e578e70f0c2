// A routine with its calls bound: one vertex of the call graph, and the unit that gets a summary.
#pragma once

#include "alias/domain/nodes.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>

namespace lens::alias {

struct Component;
struct Instance;
struct Summary;

/// What one instruction means once the class of `Current` is known.
struct CallTarget {
    /// Of a `Call`, or of a `Create` that makes an agent. A `CallAgent` has a target for each agent, if all are known.
    Instance* callee = nullptr;
    model::ClassId cls = model::no_class; ///< Of a `Create` or a `CopyFields`.
    bool exact : 1 = false;
    bool narrowed : 1 = false; ///< Type flow has ruled out some heir.
    ir::Address at : 30 = 0;
};

/// The version that objects of one class run.
struct Selection {
    model::ClassId cls = model::no_class;
    Instance* version = nullptr;
};

/// What code does that no summary shows.
struct Traits {
    bool does_io = false;
    bool calls_unknown = false;
    bool writes_any_field = false; ///< As reflection does, or an external that is handed an object.

    void join(const Traits& other) {
        does_io = does_io || other.does_io;
        calls_unknown = calls_unknown || other.calls_unknown;
        writes_any_field = writes_any_field || other.writes_any_field;
    }
    [[nodiscard]] Fingerprint fingerprint() const { return key_from(does_io, calls_unknown, writes_any_field); }
};

struct Binding {
    /// Null for `Scope::any_version`, which is a dispatch node over its `callees`.
    std::shared_ptr<const ir::Routine> code;
    std::vector<CallTarget> targets;   ///< By address.
    std::vector<Selection> selections; ///< By class name.
    std::vector<Instance*> callees;    ///< Each once.
    std::uint16_t arguments = 0;
    bool is_function = false;
    Traits traits; ///< Of its own instructions.
    /// For a call that no class implements, what to tell the user.
    Symbol unimplemented;
    /// Equal for bindings on which the calculus does the same, given the same summaries.
    Fingerprint fingerprint = 0;
    Fingerprint site_types = 0; ///< Of what it took from type flow.

    [[nodiscard]] std::span<const CallTarget> targets_at(ir::Address at) const {
        return std::ranges::equal_range(targets, at, {}, [](const CallTarget& each) -> ir::Address { return each.at; });
    }
    [[nodiscard]] const CallTarget& target(ir::Address at) const {
        return *std::ranges::partition_point(targets, [at](const CallTarget& each) { return each.at < at; });
    }
};

/// What one run took from another instance, to tell later whether the run is still valid.
struct Use {
    enum class Of : std::uint8_t { summary, general_summary, binding, size };
    Instance* instance = nullptr;
    Of what = Of::summary;
    Fingerprint fingerprint = 0;
};

/// A recursive routine goes through these as its summary keeps changing, which ends every fixpoint.
enum class Stage : std::uint8_t {
    exact,         ///< The new summary replaces the old.
    widening,      ///< Paths fold, and the new summary includes the old.
    hard_widening, ///< The same, with little room.
    collapsed,     ///< The same, for a routine that has run out of budget before.
    top,           ///< Anything reachable may change.
};

/// One run of the calculus on an instance. Recursion takes several.
struct Iteration {
    Fingerprint basis = 0; ///< All that the run depended on, but for its uses.
    std::vector<Use> uses; ///< In the order of the run, each once.
    std::shared_ptr<const Summary> summary;
    std::vector<Symbol> assumptions;
    std::vector<Symbol> skipped; ///< The unknown calls in it that have a name.
    Stage reached = Stage::exact;
    bool coarse = false;
};

struct Solution {
    std::vector<Iteration> iterations; ///< The last has the present summary.
    std::vector<Iteration> earlier;    ///< From before an edit: a run with the same inputs is not made again.
    unsigned revisions = 0;            ///< How often the summary has changed.
    std::vector<Symbol> assumes;       ///< Its own assumptions and those of all that it uses.
    std::vector<Symbol> skipped;       ///< Likewise.

    [[nodiscard]] const Summary& summary() const { return *iterations.back().summary; }
};

struct Instance {
    Instance(const Routine& which, Fingerprint order) : routine(which), rank(order) {}

    Routine routine;
    Fingerprint rank; ///< Orders instances alike in every run.
    Binding binding;
    bool bound = false;
    std::atomic<Component*> component = nullptr; ///< Set once it and all that it calls are bound.
    /// By mode. Few routines need more than the first.
    std::array<std::unique_ptr<Solution>, Mode::count> solutions;

    /// For the thread that solves the component in this mode, or once that is done.
    Solution& solution(Mode mode) {
        std::unique_ptr<Solution>& kept = solutions[mode.index()];
        return *(kept ? kept : kept = std::make_unique<Solution>());
    }

    [[nodiscard]] const ir::Code& code() const { return binding.code->parts[routine.part]; }
};

} // namespace lens::alias
