#include "alias/calculus.h"

#include "alias/heap.h"
#include "alias/subobjects.h"
#include "alias/widening.h"
#include "base/cancellation.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

namespace lens::alias {
namespace {

constexpr std::uint64_t steps_between_polls = 2000;
constexpr std::size_t edges_between_compactions = 24;
constexpr std::size_t regions_between_compactions = 2;
/// A once function that links more objects, or changes more of other once objects, is taken to have run already.
constexpr std::size_t largest_once_result = 4;
constexpr std::size_t most_once_changes = 2;

Cause cause_of(const Activation& frame) {
    return frame.outermost().at;
}

Fingerprint site_of(const Activation& frame) {
    return combine(frame.site, frame.at);
}

Slot initial_slot(const ir::Variable& variable) {
    return {.value = value_of(variable.content == ir::Content::scalar ? false_node : void_node)};
}

std::size_t count_waiting(const Activation& frame) {
    std::size_t count = 0;
    for (const auto& [label, diagrams] : frame.waiting) {
        count += diagrams.size();
    }
    return count;
}

/// What the result of a once function is made of.
struct OnceResult {
    NodeList fresh;
    bool shares = false; ///< Two paths may lead to one object, inside it or from another once function.
    bool given = false;  ///< It holds something that the caller can reach otherwise.

    OnceResult(const Space& space, const AliasDiagram& diagram, Value result) {
        visit(space, result);
        given = given || shares;
        for (std::size_t next = 0; next < fresh.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
            for (const Edge& edge : diagram.edges) {
                visit(space, edge.holder == fresh[next] ? edge.value : no_value);
            }
        }
        const auto is_inside = [&](Node node) { return std::ranges::find(fresh, node) != fresh.end(); };
        for (const Edge& edge : diagram.edges) {
            if (!is_inside(edge.holder) && std::ranges::any_of(space.values.members(edge.value), is_inside)) {
                (space.nodes[edge.holder].root == shared_root ? shares : given) = true;
            }
        }
    }

    void visit(const Space& space, Value value) {
        for (const Node member : space.values.members(value)) {
            for (const Node node : space.nodes.choices(member)) {
                const NodeInfo& info = space.nodes[node];
                if (!info.is_object()) {
                    continue;
                }
                if (info.is_fresh() && std::ranges::find(fresh, node) == fresh.end()) {
                    fresh.push_back(node);
                } else {
                    (info.is_fresh() || info.root == shared_root ? shares : given) = true;
                }
            }
        }
    }
};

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
                                                     : space_.nodes.root(shared_root);
    assign(frame, set.to, diagram, {.value = value_of(node)});
}

/// `to := object.field`
void Calculus::rule(const Activation& frame, const ir::Load& load, AliasDiagram& diagram) {
    const Tag tag = space_.nodes.tag(load.field);
    const Value holders = identified(diagram, frame.slot(load.object));
    const Edge* edge = holders < no_value ? diagram.find(Node(holders), tag) : nullptr;
    const Cause cause = edge != nullptr ? edge->cause : no_cause;
    const Value value =
        picks() ? load_picked(space_, diagram, holders, tag) : alias::load(space_, diagram, holders, tag);
    assign(frame, load.to, diagram, {.value = value, .cause = cause});
}

/// `object.field := from`
void Calculus::rule(const Activation& frame, const ir::Store& store, AliasDiagram& diagram) {
    const Value holders = identified(diagram, frame.slot(store.object));
    const Value value = identified(diagram, frame.slot(store.from));
    // A value that cannot be evaluated comes from a callee that is not yet solved; the field is written all the same.
    alias::store(space_, diagram, holders, space_.nodes.tag(store.field),
                 value == no_value ? value_of(void_node) : value, Write::certain, cause_of(frame));
    note_touches(frame, diagram);
    keep_small(diagram);
}

/// `create to`
void Calculus::rule(const Activation& frame, const ir::Create& create, AliasDiagram& diagram) {
    const Link& link = frame.instance.binding.link(frame.at);
    const Birth birth{
        .cls = link.cls, .exact = link.exact, .agent = link.callee != nullptr ? link.callee->routine : Routine()};
    const Node made = alias::create(space_, diagram, site_of(frame), birth);
    if (create.type.kind != ir::ClassOf::Kind::named) {
        create_subobjects(space_, diagram, create.type, made, {.site = site_of(frame), .cause = cause_of(frame)});
    }
    assign(frame, create.to, diagram, {.value = value_of(made), .cause = cause_of(frame)});
}

void Calculus::rule(const Activation& frame, const ir::CopyFields& copy, AliasDiagram& diagram) {
    const Link& link = frame.instance.binding.link(frame.at);
    const Value from = identified(diagram, frame.slot(copy.from));
    const Value object = identified(diagram, frame.slot(copy.object));
    const Origin origin{.site = site_of(frame), .cause = cause_of(frame)};
    std::vector<std::pair<Tag, Value>> values;
    for (const ir::Field& field : copied_fields(space_.nodes.program(), link.cls, link.exact)) {
        const Tag tag = space_.nodes.tag(field);
        const Value value = picks() ? load_picked(space_, diagram, from, tag) : load(space_, diagram, from, tag);
        values.emplace_back(tag, copy_of_field(space_, diagram, field, value, origin));
    }
    // The fields that have no name come last in the list, and must not blur the others.
    for (const auto& [tag, value] : std::views::reverse(values)) {
        store(space_, diagram, object, tag, value, Write::certain, cause_of(frame));
    }
}

void Calculus::rule(const Activation& frame, const ir::Unknown& unknown, AliasDiagram& diagram) {
    Value operands = no_value;
    for (const ir::Var operand : frame.instance.code().slice(unknown.operands)) {
        operands = space_.values.unite(operands, diagram.slots[frame.slot(operand)].value);
    }
    const Value result = run_unknown(space_, diagram, operands, unknown.effect, site_of(frame), cause_of(frame));
    assign(frame, unknown.to, diagram, {.value = result, .cause = cause_of(frame)});
    assume(unknown.assumption);
}

template <typename Simple> ir::Address Calculus::step(Activation& frame, const Simple& instruction, Diagrams& state) {
    for (AliasDiagram& diagram : state) {
        rule(frame, instruction, diagram);
        note_touches(frame, diagram);
        may_fail_here(diagram);
    }
    return frame.at + 1;
}

// Control.

/// `then p else q end` is the union of both, and the diagrams of the two stay apart.
ir::Address Calculus::step(Activation& frame, const ir::Branch& branch, Diagrams& state) {
    Condition condition{.test = branch.test, .type = branch.type};
    condition.a = branch.a == ir::no_var ? 0 : frame.slot(branch.a);
    condition.b = branch.b == ir::no_var ? condition.a : frame.slot(branch.b);
    Diagrams holding;
    Diagrams failing;
    for (AliasDiagram& diagram : state) {
        identified(diagram, condition.a);
        identified(diagram, condition.b);
        if (AliasDiagram other = diagram; assume_fails(space_, other, condition, options_.learning)) {
            failing.push_back(std::move(other));
        }
        if (assume_holds(space_, diagram, condition, options_.learning)) {
            holding.push_back(std::move(diagram));
        }
    }
    space_.touches.clear();
    state = std::move(holding);
    send(frame, branch.otherwise, std::move(failing));
    return frame.at + 1;
}

ir::Address Calculus::step(Activation& frame, const ir::Jump& jump, Diagrams& state) {
    send(frame, jump.to, std::exchange(state, {}));
    return frame.at + 1;
}

ir::Address Calculus::step(Activation& frame, const ir::Label& label, Diagrams& state) {
    if (auto waiting = frame.waiting.extract(frame.at)) {
        std::ranges::move(state, std::back_inserter(waiting.mapped()));
        state = std::move(waiting.mapped());
    }
    state = joined(frame, label.live, std::move(state));
    return frame.at + 1;
}

/// The paper's `t(n+1) = t(n) ∪ (t(n) » p)`, running only the diagrams that are new. Paths fold from the second round
/// on, so those that the loop does not lengthen stay exact.
Diagrams Calculus::fixpoint(Activation& frame, const ir::Loop& loop, Diagrams heads) {
    const ir::Address start = frame.at + 1;
    const bool was_folding = space_.nodes.set_folding(false);
    space_.nodes.set_folding(was_folding);
    ++fixpoints_;
    for (Diagrams work = heads; !work.empty();) {
        Diagrams ends = joined(frame, loop.live, run_range(frame, start, loop.end, std::move(work)));
        space_.nodes.set_folding(true);
        std::vector<bool> grew(heads.size() + ends.size());
        if (heads.size() > bound()) {
            heads = {merged(space_, std::move(heads))};
            grew.front() = true;
        }
        for (AliasDiagram& end : ends) {
            collect_garbage(space_, end);
            if (const auto position = add(space_, heads, std::move(end), bound())) {
                grew[*position] = true;
            }
        }
        work.clear();
        for (std::size_t i = 0; i < heads.size(); ++i) {
            if (grew[i]) {
                work.push_back(heads[i]);
            }
        }
    }
    --fixpoints_;
    space_.nodes.set_folding(was_folding);
    return heads;
}

ir::Address Calculus::step(Activation& frame, const ir::Loop& loop, Diagrams& state) {
    if (state.empty()) {
        return loop.end;
    }
    const ir::Address at = frame.at;
    auto outside = std::exchange(frame.waiting, {});
    Diagrams heads = fixpoint(frame, loop, joined(frame, loop.live, std::exchange(state, {})));
    if (observer() != nullptr) {
        frame.waiting.clear();
        run_range(frame, at + 1, loop.end, heads);
    }
    // What a loop that never ends has changed is still a change.
    if (frame.waiting.empty()) {
        state = std::move(heads);
    }
    std::swap(outside, frame.waiting);
    for (auto& [label, diagrams] : outside) {
        send(frame, label, std::move(diagrams));
    }
    return loop.end;
}

ir::Address Calculus::step(Activation& frame, const ir::Assume& assume, Diagrams& state) {
    Diagrams outer = std::exchange(frame.failed, {});
    auto outside = std::exchange(frame.waiting, {});
    state = run_range(frame, frame.at + 1, assume.end, std::move(state));
    if (state.empty() && count_waiting(frame) == 0) {
        state = std::move(frame.failed);
    }
    frame.failed = std::move(outer);
    std::swap(outside, frame.waiting);
    for (auto& [label, diagrams] : outside) {
        send(frame, label, std::move(diagrams));
    }
    return assume.end;
}

ir::Address Calculus::step(Activation& frame, const ir::Fail& /*fail*/, Diagrams& state) {
    std::ranges::move(std::exchange(state, {}), std::back_inserter(frame.failed));
    return frame.at + 1;
}

ir::Address Calculus::step(Activation& frame, const ir::Protect& protect, Diagrams& state) {
    if (state.empty()) {
        return protect.end;
    }
    Rescue rescue{.slots = state.front().slots.size()};
    Rescue* const outer = std::exchange(rescue_, &rescue);
    std::ranges::for_each(state, [&](const AliasDiagram& diagram) { may_fail_here(diagram); });
    state = run_range(frame, frame.at + 1, protect.end, std::move(state));
    rescue_ = outer;
    may_fail_here(*rescue.state);
    send(frame, protect.rescue, {std::move(*rescue.state)});
    return protect.end;
}

/// Either the body ran before, and the slot is part of the entry state, or it runs now.
ir::Address Calculus::step(Activation& frame, const ir::Once& once, Diagrams& state) {
    const ir::Address at = frame.at;
    Diagrams first_time = run_range(frame, at + 1, once.end, state);
    frame.at = at;
    const ir::Load recall{.to = frame.instance.code().result(), .object = once.holder, .field = once.slot};
    step(frame, recall, state);
    for (AliasDiagram& diagram : first_time) {
        keep_once_result(frame, once, diagram);
        note_touches(frame, diagram);
        collect_garbage(space_, diagram);
        add(space_, state, std::move(diagram), bound());
    }
    return once.end;
}

/// A shared result that is a tree of new objects is just like the entry node of its slot, which then stands for it.
void Calculus::keep_once_result(const Activation& frame, const ir::Once& once, AliasDiagram& diagram) {
    const ir::Var result = frame.instance.code().result();
    if (diagram.slots[frame.slot(once.holder)].value == value_of(space_.nodes.root(shared_root))) {
        collect_garbage(space_, diagram);
        const OnceResult made(space_, diagram, diagram.slots[frame.slot(result)].value);
        if (!made.given && (!made.shares || made.fresh.size() > largest_once_result)) {
            const auto is_shared = [&](const Edge& edge) { return space_.nodes[edge.holder].root == shared_root; };
            const bool busy =
                frame.caller == nullptr && frame.instance.code().is_function &&
                static_cast<std::size_t>(std::ranges::count_if(diagram.edges, is_shared)) > most_once_changes;
            if (busy) {
                std::erase_if(diagram.edges, is_shared);
            }
            if (made.shares || busy) {
                assume(Symbol(fmt::format("{} has run before", once.slot.name.text())));
            }
            rule(frame, ir::Load{.to = result, .object = once.holder, .field = once.slot}, diagram);
            return;
        }
    }
    rule(frame, ir::Store{.object = once.holder, .from = result, .field = once.slot}, diagram);
}

ir::Address Calculus::step(Activation& frame, const ir::Mark& /*mark*/, Diagrams& /*state*/) {
    return frame.at + 1;
}

/// `r » (p ; q) = (r » p) » q`
Diagrams Calculus::run_range(Activation& frame, ir::Address begin, ir::Address end, Diagrams state) {
    const std::vector<ir::Instruction>& instructions = frame.instance.code().instructions;
    for (ir::Address at = begin; at < end && !finished_;) {
        frame.at = at;
        charge(state.size());
        if (state.size() > 1 && bound() == 1) {
            state = joined(frame, frame.instance.code().variables.size(), std::move(state));
        }
        if (observer() != nullptr && frame.caller == nullptr) {
            finished_ = !observer()->before(at, state);
        }
        at = std::visit([&](const auto& instruction) { return step(frame, instruction, state); }, instructions[at]);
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
            variable = {.holds = instance.routine.cls};
        }
        all.push_back(nodes.root(ir::Var(i), variable.holds, variable.content));
    }
    return all;
}

Outcome Calculus::run(const Instance& instance) {
    AliasDiagram entry;
    for (const Node root : roots_of(space_.nodes, instance)) {
        entry.slots.push_back({.value = value_of(root)});
    }
    Activation frame{.instance = instance};
    if (instance.binding.code) {
        outcome_.exits = run_body(frame, {std::move(entry)});
    } else {
        choose({.caller = frame, .base = 0, .site = 0}, instance, instance.binding.callees, entry, outcome_.exits);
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
            value.value = value_of(scalar_node);
        }
    }
    diagram.slots[frame.slot(to)] = value;
}

/// The value of a slot, which is made a pick first where picks are in use.
Value Calculus::identified(AliasDiagram& diagram, std::size_t slot) {
    Value& value = diagram.slots[slot].value;
    if (picks()) {
        value = picked(space_, value);
    }
    return value;
}

void Calculus::send(Activation& frame, ir::Address label, Diagrams diagrams) {
    if (diagrams.empty()) {
        return;
    }
    Diagrams& waiting = frame.waiting[label];
    std::ranges::move(diagrams, std::back_inserter(waiting));
    if (waiting.size() > 2 * bound()) {
        waiting =
            joined(frame, std::get<ir::Label>(frame.instance.code().instructions[label]).live, std::move(waiting));
    }
}

Diagrams Calculus::joined(const Activation& frame, std::size_t live, Diagrams diagrams) {
    for (AliasDiagram& diagram : diagrams) {
        const auto first_dead = static_cast<std::ptrdiff_t>(std::min(frame.base + live, diagram.slots.size()));
        std::fill(diagram.slots.begin() + first_dead, diagram.slots.end(), Slot());
    }
    if (diagrams.size() <= 1) {
        return diagrams;
    }
    Diagrams set;
    for (AliasDiagram& diagram : diagrams) {
        collect_garbage(space_, diagram);
        add(space_, set, std::move(diagram), bound());
    }
    return set;
}

void Calculus::note_touches(const Activation& frame, const AliasDiagram& diagram, const Observer::Inside* inside) {
    for (const Touch& touch : space_.touches) {
        if (!touch.writes && read_.insert(pair_key(touch.holder, touch.tag)).second) {
            outcome_.reads.push_back(touch);
        }
        if (observer() != nullptr) {
            observer()->touched(touch, diagram, frame, inside);
        }
    }
    space_.touches.clear();
}

void Calculus::keep_small(AliasDiagram& diagram) {
    const auto is_blurred = [&](Node region) {
        const Edge* edge = diagram.find(region, any_tag);
        return edge != nullptr && edge->value != no_value;
    };
    if (!options_.saturating.empty() && std::ranges::all_of(options_.saturating, is_blurred)) {
        throw Saturated();
    }
    const bool turns_blunt = space_.steps >= options_.sharp_steps && !space_.nodes.is_blunt();
    if (turns_blunt) {
        space_.nodes.make_blunt();
        outcome_.knotted = true;
    }
    const bool blurs_many = diagram.edges_of(any_tag).size() > compact_regions_ + regions_between_compactions;
    if (turns_blunt || blurs_many || diagram.edges.size() > compact_size_ + edges_between_compactions) {
        (space_.nodes.is_blunt() ? blunt : compact)(space_, diagram);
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
        merge(space_, *rescue_->state, seen);
    } else {
        rescue_->state = std::move(seen);
    }
}

void Calculus::assume(Symbol assumption) {
    if (!assumption.empty() && std::ranges::find(assumptions_, assumption) == assumptions_.end()) {
        assumptions_.push_back(assumption);
    }
}

void Calculus::charge(std::size_t steps) {
    space_.steps += steps;
    if (space_.steps >= next_poll_) {
        next_poll_ = std::min(space_.steps + steps_between_polls, options_.most_steps);
        poll_cancellation();
        if (space_.steps >= options_.most_steps) {
            throw OutOfBudget();
        }
    }
}

} // namespace lens::alias
