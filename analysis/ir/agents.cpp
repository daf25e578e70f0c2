// Agents. The expression makes an object that holds the closed operands; its part of the routine is what a call runs.
#include "ir/fields.h"
#include "ir/layout.h"
#include "ir/lowering.h"
#include "library/lookup.h"

#include <algorithm>

namespace lens::ir {
namespace {

constexpr Var open_operands{1};

std::uint16_t part_of(const Lowering& l, Node agent) {
    const auto found = std::ranges::find(l.subject.agents, agent);
    return found == l.subject.agents.end() ? 0 : static_cast<std::uint16_t>(found - l.subject.agents.begin() + 1);
}

/// Loads operand `position`, where 0 is the target, from the tuple if it is open and else from the agent.
void unpack(Lowering& l, Node agent, std::uint32_t position, Var to) {
    if (const model::Agent* shape = l.names().agent(agent)) {
        const auto open = std::ranges::find(shape->open, position);
        if (open != shape->open.end()) {
            const auto item = static_cast<unsigned>(open - shape->open.begin() + 1);
            l.out.emit(Load{.to = to, .object = open_operands, .field = tuple_item(item)});
            return;
        }
    }
    l.out.emit(Load{.to = to, .object = current, .field = closed_operand(position)});
}

Vars unpack_all(Lowering& l, Node agent, std::size_t arity) {
    Vars operands;
    for (std::uint32_t position = 0; position <= arity; ++position) {
        operands.push_back(l.out.temporary());
        unpack(l, agent, position, operands.back());
    }
    return operands;
}

/// Whether the agent is a function.
bool lower_call_agent(Lowering& l, Node agent) {
    const model::Call* call = l.names().call(agent);
    if (call != nullptr && call->feature != nullptr) {
        const bool is_function = call->feature->is_query();
        const bool wraps = call->tuple_from != model::no_position;
        Vars operands = unpack_all(l, agent, wraps ? agent[Slot::arguments].size() : call->feature->arity());
        if (wraps) {
            pack_from(l, 1 + call->tuple_from, operands);
        }
        invoke(l, *call, operands, is_function ? l.result : no_var);
        return is_function;
    }
    if (l.names().variable(agent) != nullptr) {
        unpack(l, agent, 0, l.result);
    } else if (const std::optional<std::uint32_t> label = l.names().label(agent)) {
        l.out.emit(Load{.to = l.result, .object = unpack_all(l, agent, 0)[0], .field = tuple_item(*label + 1)});
    } else {
        Vars operands = unpack_all(l, agent, agent[Slot::arguments].size());
        operands.push_back(open_operands);
        call_unresolved(l, agent, operands, Unknown::Effect::changes, l.result);
    }
    return true;
}

bool lower_inline_agent(Lowering& l, Node agent) {
    const Node feature = agent[Slot::body];
    l.self = l.out.declare({.name = current_name(), .holds = l.subject.declaration.owner, .scope = l.span(feature)});
    unpack(l, agent, 0, l.self);
    const Vars arguments = declare_arguments(l, feature);
    std::uint32_t position = 0;
    for (const Var argument : arguments) {
        unpack(l, agent, ++position, argument);
    }
    lower_routine(l, feature, arguments);
    return static_cast<bool>(feature[Slot::type]);
}

Code lower_oversized_agent(const RoutineSource& subject, Node agent, bool is_function) {
    Lowering l(subject);
    const Builder::At at = l.at(agent);
    const Vars operands{l.out.declare({}), l.out.declare({})};
    l.unknown(l.out.declare({}), Unknown::Effect::changes, operands,
              "too many variables in " + full_name(l.program, subject.declaration), Unknown::Cause::unknown_call);
    Code code = l.out.finish();
    code.arguments = 1;
    code.is_function = is_function;
    return code;
}

} // namespace

void lower_agent(Lowering& l, Node agent, Var to) {
    absl::InlinedVector<std::pair<unsigned, Var>, 4> closed;
    const Node target = agent[Slot::target];
    if (const model::Variable* variable = l.names().variable(agent)) {
        closed.emplace_back(0, read_variable(l, *variable));
    } else if (!target.is(Kind::placeholder)) {
        closed.emplace_back(0, target ? attached_value(l, target) : l.self);
    }
    unsigned position = 0;
    for (const Node actual : agent[Slot::arguments]) {
        ++position;
        if (!actual.is(Kind::placeholder)) {
            closed.emplace_back(position, attached_value(l, actual));
            give_away(l, actual);
        }
    }
    const ClassId cls = class_held(l.names().type_of(agent));
    const Var object = Builder::is_temporary(to) ? to : l.out.temporary();
    l.out.emit(Create{.to = object,
                      .agent = part_of(l, agent),
                      .type = {.named = cls != model::no_class ? cls : l.kernel(model::Kernel::procedure)}});
    for (const auto& [at, operand] : closed) {
        l.out.emit(Store{.object = object, .from = operand, .field = closed_operand(at)});
    }
    l.copy(to, object);
}

bool copy_agent(Lowering& l, const model::Call& call, std::span<const Var> operands, Var to) {
    using library::BuiltIn;
    if (call.binding != model::Binding::qualified ||
        !l.program.inherits(call.in_class, l.kernel(model::Kernel::routine))) {
        return false;
    }
    const std::optional<BuiltIn> does = library::about<BuiltIn>(l.program, *call.feature);
    const bool is_twin = does == BuiltIn::twin || does == BuiltIn::standard_twin;
    if (!is_twin && does != BuiltIn::copy) {
        return false;
    }
    const ClassOf type{.named = call.in_class, .kind = ClassOf::Kind::descendant};
    const Var object = is_twin ? l.out.temporary() : operands.front();
    if (is_twin) {
        l.out.emit(Create{.to = object, .type = type});
    }
    l.out.emit(Store{.object = object, .from = operands.back(), .field = agent_origin()});
    l.out.emit(CopyFields{.object = object, .from = operands.back(), .type = type});
    l.copy(is_twin ? to : no_var, object);
    return true;
}

Code lower_agent_part(const RoutineSource& subject, Node agent) {
    Lowering l(subject);
    const Builder::At at = l.at(agent);
    const bool is_inline = agent.is(Kind::inline_agent);
    const Node feature = agent[Slot::body];
    l.out.declare({.holds = class_held(l.names().type_of(agent))});
    l.out.declare({.holds = l.kernel(model::Kernel::tuple)});
    l.result = l.declare(feature[Slot::type] ? result_name() : Symbol(), l.names().type_of(feature[Slot::type]),
                         l.span(feature));
    const bool is_function = is_inline ? lower_inline_agent(l, agent) : lower_call_agent(l, agent);
    if (l.out.overflowed()) {
        return lower_oversized_agent(subject, agent, is_function);
    }
    const Span extent = l.span(is_inline ? feature : agent);
    Code code = l.out.finish();
    code.arguments = 1;
    code.is_function = is_function;
    code.extent = extent;
    return code;
}

} // namespace lens::ir
