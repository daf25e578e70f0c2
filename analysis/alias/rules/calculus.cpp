#include "alias/rules/calculus.h"

#include "alias/callgraph/receivers.h"
#include "alias/domain/heap.h"
#include "alias/domain/materialised.h"
#include "alias/summary/widening.h"
#include "base/cancellation.h"
#include "model/classes/program.h"

#include <algorithm>
#include <ranges>

namespace lens::alias {
namespace {

constexpr std::uint64_t steps_between_polls = 100;

Cause cause_of(const Activation& frame) {
    return frame.outermost().at;
}

Fingerprint site_of(const Activation& frame) {
    return combine(frame.site, frame.at);
}

void add_name(std::vector<Symbol>& names, Symbol name) {
    if (!name.empty() && std::ranges::find(names, name) == names.end()) {
        names.push_back(name);
    }
}

Slot initial_slot(const ir::Variable& variable) {
    return {.value = points_to(variable.content == ir::Content::scalar ? false_node : void_node)};
}

} // namespace

// Values.

/// `to := from`
void Calculus::rule(const Activation& frame, const ir::Copy& copy, AliasDiagram& diagram) {
    identified(diagram, frame.slot(copy.from));
    assign(frame, copy.to, diagram, diagram.slots[frame.slot(copy.from)]);
}

/// `forget to`, and the constants.
void Calculus::rule(const Activation& frame, const ir::Set& set, AliasDiagram& diagram) {
    using To = ir::Set::To;
    const Node node = set.value == To::nothing       ? void_node
                      : set.value == To::truth       ? true_node
                      : set.value == To::falsity     ? false_node
                      : set.value == To::some_scalar ? scalar_node
                                                     : context_.nodes.root(shared_root);
    assign(frame, set.to, diagram, {.value = points_to(node)});
}

/// `to := object.field`
void Calculus::rule(const Activation& frame, const ir::Load& load, AliasDiagram& diagram) {
    const Tag tag = context_.nodes.tag(load.field);
    const PointsTo holders = identified(diagram, frame.slot(load.object));
    fail_if_void(diagram, holders, load.field.owner);
    const Edge* edge = holders < no_value ? diagram.find(Node(holders), tag) : nullptr;
    const Cause cause = edge != nullptr ? edge->cause : no_cause;
    const PointsTo value = materialises() ? load_materialised(context_, diagram, holders, tag)
                                          : alias::load(context_, diagram, holders, tag);
    assign(frame, load.to, diagram, {.value = value, .cause = cause});
}

/// `object.field := from`
void Calculus::rule(const Activation& frame, const ir::Store& store, AliasDiagram& diagram) {
    const PointsTo holders = identified(diagram, frame.slot(store.object));
    const PointsTo value = identified(diagram, frame.slot(store.from));
    // A value that cannot be evaluated comes from a callee that is not yet solved; the field is written all the same.
    alias::store(context_, diagram, holders, context_.nodes.tag(store.field),
                 value == no_value ? points_to(void_node) : value, Update::strong, cause_of(frame));
    note_accesses(frame, diagram);
    keep_small(diagram);
}

/// `create to`
void Calculus::rule(const Activation& frame, const ir::Create& create, AliasDiagram& diagram) {
    const CallTarget& target = frame.instance.binding.target(frame.at);
    const AllocationSite allocation{.cls = target.cls,
                                    .exact = target.exact,
                                    .agent = target.callee != nullptr ? target.callee->routine : Routine()};
    const Node made = alias::create(context_, diagram, site_of(frame), allocation);
    if (create.type.kind != ir::ClassOf::Kind::named) {
        create_subobjects(context_, diagram, create.type, made, {.site = site_of(frame), .cause = cause_of(frame)});
    }
    assign(frame, create.to, diagram, {.value = points_to(made), .cause = cause_of(frame)});
}

void Calculus::rule(const Activation& frame, const ir::CopyFields& copy, AliasDiagram& diagram) {
    const CallTarget& target = frame.instance.binding.target(frame.at);
    const PointsTo from = identified(diagram, frame.slot(copy.from));
    const PointsTo object = identified(diagram, frame.slot(copy.object));
    const Origin origin{.site = site_of(frame), .cause = cause_of(frame)};
    std::vector<std::pair<Tag, PointsTo>> values;
    for (const ir::Field& field : copied_fields(context_.nodes.program(), context_.limits, target.cls, target.exact)) {
        const Tag tag = context_.nodes.tag(field);
        const PointsTo value =
            materialises() ? load_materialised(context_, diagram, from, tag) : load(context_, diagram, from, tag);
        values.emplace_back(tag, copy_of_field(context_, diagram, field, value, origin));
    }
    // The fields that have no name come last in the list, and must not weaken the others.
    for (const auto& [tag, value] : std::views::reverse(values)) {
        store(context_, diagram, object, tag, value, Update::strong, cause_of(frame));
    }
}

void Calculus::rule(const Activation& frame, const ir::Unknown& unknown, AliasDiagram& diagram) {
    PointsTo operands = no_value;
    for (const ir::Var operand : frame.instance.code().slice(unknown.operands)) {
        operands = context_.sets.join(operands, diagram.slots[frame.slot(operand)].value);
    }
    const Origin origin{.site = site_of(frame), .cause = cause_of(frame)};
    const PointsTo result = unknown.cause == ir::Unknown::Cause::unknown_call
                                ? run_unknown_call(diagram, operands, unknown.effect, origin, unknown.assumption)
                                : havoc(context_, diagram, operands, unknown.effect, origin.site, origin.cause);
    assign(frame, unknown.to, diagram, {.value = result, .cause = cause_of(frame)});
    assume(unknown.assumption);
}

/// Returns what the call may give.
PointsTo Calculus::run_unknown_call(AliasDiagram& diagram, PointsTo operands, ir::Unknown::Effect effect, Origin origin,
                                    Symbol name) {
    if (context_.unknown_calls == UnknownCalls::skipped) {
        outcome_.skips = true;
        add_name(skipped_, name);
        operands = no_value;
    }
    return havoc(context_, diagram, operands, effect, origin.site, origin.cause);
}

template <typename Simple> ir::Address Calculus::step(Activation& frame, const Simple& instruction, Diagrams& state) {
    for (AliasDiagram& diagram : state) {
        rule(frame, instruction, diagram);
        note_accesses(frame, diagram);
        may_fail_here(diagram);
    }
    return frame.at + 1;
}

// Runs.

/// `r » (p ; q) = (r » p) » q`
Diagrams Calculus::run_range(Activation& frame, ir::Address begin, ir::Address end, Diagrams state) {
    const std::vector<ir::Instruction>& instructions = frame.instance.code().instructions;
    for (ir::Address at = begin; at < end && !finished_;) {
        frame.at = at;
        charge(state.size());
        if (state.size() > 1 && bound() == 1) {
            state = join_live(frame, frame.instance.code().variables.size(), std::move(state));
        }
        Observer* const watching = frame.caller == nullptr ? observer() : nullptr;
        if (watching != nullptr) {
            finished_ = !watching->before(at, state);
        }
        const ir::Address next =
            std::visit([&](const auto& instruction) { return step(frame, instruction, state); }, instructions[at]);
        if (watching != nullptr) {
            watching->after(at, next, state);
        }
        at = next;
    }
    return state;
}

/// Takes diagrams that end in the operands to diagrams that end in the result.
Diagrams Calculus::run_body(Activation& frame, Diagrams state) {
    const ir::Code& code = frame.instance.code();
    for (AliasDiagram& diagram : state) {
        diagram.slots.resize(frame.slot(code.result()));
        std::transform(code.variables.begin() + std::size_t(code.result()), code.variables.end(),
                       std::back_inserter(diagram.slots), initial_slot);
    }
    state = run_range(frame, 0, ir::Address(code.instructions.size()), std::move(state));
    for (AliasDiagram& diagram : state) {
        diagram.slots[frame.base] = code.is_function ? diagram.slots[frame.slot(code.result())] : Slot();
        diagram.slots.resize(frame.base + 1);
    }
    return state;
}

NodeList roots_of(Nodes& nodes, const Instance& instance) {
    NodeList all;
    for (std::uint16_t i = 0; i <= instance.binding.arguments; ++i) {
        ir::Variable variable = instance.binding.code ? instance.code().variables[i] : ir::Variable();
        if (i == 0 && instance.routine.part == 0) {
            const auto conforms = [&](const Selection& selection) {
                return nodes.program().conforms(selection.cls, instance.routine.cls);
            };
            const bool is_bounded = std::ranges::all_of(instance.binding.selections, conforms);
            variable = {.holds = is_bounded ? instance.routine.cls : model::no_class};
        } else if (may_be_anchor(nodes.program(), instance.routine, variable.holds)) {
            variable.holds = model::no_class;
        }
        all.push_back(nodes.root(ir::Var(i), variable.holds, variable.content));
    }
    return all;
}

Outcome Calculus::run(const Instance& instance) {
    AliasDiagram entry;
    for (const Node root : roots_of(context_.nodes, instance)) {
        entry.slots.push_back({.value = points_to(root)});
    }
    Activation frame{.instance = instance, .site = instance.rank};
    if (instance.binding.code) {
        outcome_.exits = run_body(frame, {std::move(entry)});
    } else {
        dispatch({.caller = frame, .base = 0, .site = 0}, instance, instance.binding.callees, entry, outcome_.exits);
    }
    return std::move(outcome_);
}

// Bookkeeping.

void Calculus::assign(const Activation& frame, ir::Var to, AliasDiagram& diagram, Slot value) {
    if (to == ir::no_var) {
        return;
    }
    const ir::Variable& variable = frame.instance.code().variables[std::size_t(to)];
    if (!variable.name.empty()) {
        value.cause = cause_of(frame);
        if (variable.content == ir::Content::scalar && value.value >= no_value) {
            value.value = points_to(scalar_node);
        }
    }
    diagram.slots[frame.slot(to)] = value;
}

/// The value of a slot, which is materialised first where that is done.
PointsTo Calculus::identified(AliasDiagram& diagram, std::size_t slot) {
    PointsTo& value = diagram.slots[slot].value;
    if (materialises()) {
        value = materialise(context_, value);
    }
    return value;
}

void Calculus::note_accesses(const Activation& frame, const AliasDiagram& diagram, const Observer::Inside* inside) {
    for (const FieldAccess& access : context_.accesses) {
        if (!access.writes && read_.insert(pair_key(access.holder, access.tag)).second) {
            outcome_.reads.push_back(access);
        }
        if (observer() != nullptr) {
            observer()->accessed(access, diagram, frame, inside);
        }
    }
    context_.accesses.clear();
}

void Calculus::keep_small(AliasDiagram& diagram) {
    const auto is_havocked = [&](Node region) {
        const Edge* edge = diagram.find(region, any_tag);
        return edge != nullptr && edge->value != no_value;
    };
    const std::span<const Node> regions = options_.saturating;
    if (!regions.empty() && (context_.steps > options_.patient_steps ? is_havocked(regions.front())
                                                                     : std::ranges::all_of(regions, is_havocked))) {
        throw Saturated();
    }
    if (havocs_operands(context_, diagram)) {
        options_.k_limited_steps = std::min(options_.k_limited_steps, options_.havocked_steps);
        if (options_.observer == nullptr) {
            options_.disjunctive_steps = 0; // The exits of a summary with such a region are joined anyway.
        }
        if (materialises()) {
            dematerialise(context_,
                          diagram); // A region takes in every materialised node, and each load from it makes one.
        }
    }
    const bool collapses = context_.steps >= options_.k_limited_steps && !context_.nodes.is_collapsed();
    if (collapses) {
        context_.nodes.set_precision(Precision::collapsed);
        options_.disjunctive_steps = 0;
        outcome_.assumes_tree = true;
    }
    const bool havocs_many =
        diagram.edges_of(any_tag).size() > compact_regions_ + context_.limits.runs.regions_between_compactions;
    if (collapses || havocs_many ||
        diagram.edges.size() > compact_size_ + context_.limits.runs.edges_between_compactions) {
        (context_.nodes.is_collapsed() ? collapse : compact)(context_, diagram);
        compact_size_ = diagram.edges.size();
        compact_regions_ = diagram.edges_of(any_tag).size();
    }
}

void Calculus::may_fail_here(const AliasDiagram& diagram) {
    if (rescue_ == nullptr) {
        return;
    }
    AliasDiagram seen = diagram;
    seen.slots.resize(rescue_->slots);
    seen.facts.clear();
    if (rescue_->state) {
        join(context_, *rescue_->state, seen);
    } else {
        rescue_->state = std::move(seen);
    }
}

/// The default of a formal generic is void here, so a target that may be of an expanded class never fails.
void Calculus::fail_if_void(AliasDiagram& diagram, PointsTo target, model::ClassId cls) {
    if (target < no_value && !may_be_attached(diagram, Node(target)) &&
        !context_.nodes.classes().may_be_expanded(cls)) {
        may_fail_here(diagram);
        diagram.reachability = std::max(diagram.reachability, Reachability::failed);
    }
}

void Calculus::assume(Symbol assumption) {
    add_name(assumptions_, assumption);
}

void Calculus::charge(std::size_t steps) {
    context_.steps += steps;
    if (context_.steps >= next_poll_) {
        next_poll_ = std::min(context_.steps + steps_between_polls, options_.most_steps);
        poll_cancellation();
        if (context_.steps >= options_.most_steps) {
            throw OutOfBudget();
        }
    }
}

} // namespace lens::alias
