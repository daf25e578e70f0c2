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
    Instance* callee = nullptr;           ///< Of a `Call`, or of a `Create` that makes an agent.
    model::ClassId cls = model::no_class; ///< Of a `Create` or a `CopyFields`.
    bool exact : 1 = false;
    ir::Address at : 31 = 0;
};

/// The version that objects of one class run.
struct Selection {
    model::ClassId cls = model::no_class;
    Instance* version = nullptr;
};

struct Binding {
    /// Null for `Scope::any_version`, which is a dispatch node over its `callees`.
    std::shared_ptr<const ir::Routine> code;
    std::vector<CallTarget> targets;   ///< By address.
    std::vector<Selection> selections; ///< By class name.
    std::vector<Instance*> callees;    ///< Each once.
    std::uint16_t arguments = 0;
    bool is_function = false;
    /// For a call that no class implements, what to tell the user.
    Symbol unimplemented;
    /// Equal for bindings on which the calculus does the same, given the same summaries.
    Fingerprint fingerprint = 0;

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
    Stage reached = Stage::exact;
    bool coarse = false;
};

struct Solution {
    std::vector<Iteration> iterations; ///< The last has the present summary.
    std::vector<Iteration> earlier;    ///< From before an edit: a run with the same inputs is not made again.
    unsigned revisions = 0;            ///< How often the summary has changed.
    std::vector<Symbol> assumes;       ///< Its own assumptions and those of all that it uses.

    [[nodiscard]] const Summary& summary() const { return *iterations.back().summary; }
};

struct Instance {
    Instance(const Routine& which, Fingerprint order) : routine(which), rank(order) {}

    Routine routine;
    Fingerprint rank; ///< Orders instances alike in every run.
    Binding binding;
    bool bound = false;
    std::atomic<Component*> component = nullptr; ///< Set once it and all that it calls are bound.
    std::array<Solution, 2> solutions;           ///< For a distinct entry state, and for any.

    Solution& solution(Entry entry) { return solutions[entry == Entry::any ? 1 : 0]; }

    [[nodiscard]] const ir::Code& code() const { return binding.code->parts[routine.part]; }
};

} // namespace lens::alias
