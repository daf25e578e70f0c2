#include "frames/restore/flow.h"

#include "base/hash.h"

#include <algorithm>
#include <type_traits>

namespace lens::frames {
namespace {

using ir::Address;
using ir::Var;

constexpr int deepest = 12;

Var variable_set_by(const ir::Instruction& instruction) {
    return std::visit(
        [](const auto& one) {
            if constexpr (requires { requires std::is_same_v<decltype(one.to), Var>; }) {
                return one.to;
            } else {
                return ir::no_var;
            }
        },
        instruction);
}

} // namespace

Flow::Flow(const ir::Code& code) : code_(code), definitions_(code.variables.size()), next_(code.instructions.size()) {
    for (Address at = 0; at < exit(); ++at) {
        next_[at] = at + 1;
        if (const auto variable = static_cast<std::size_t>(variable_set_by(code.instructions[at]));
            variable < definitions_.size()) {
            definitions_[variable].push_back(at);
        }
    }
    for (Address at = 0; at < exit(); ++at) {
        if (const auto* loop = std::get_if<ir::Loop>(&code.instructions[at])) {
            next_[loop->end - 1] = at;
        }
    }
}

absl::InlinedVector<Address, 2> Flow::successors(Address at) const {
    const ir::Instruction& instruction = code_.instructions[at];
    if (const auto* branch = std::get_if<ir::Branch>(&instruction)) {
        return {next_[at], branch->otherwise};
    }
    if (const auto* jump = std::get_if<ir::Jump>(&instruction)) {
        return {jump->to};
    }
    if (std::holds_alternative<ir::Fail>(instruction)) {
        return {};
    }
    return {next_[at]};
}

const std::vector<Address>& Flow::definitions(Var variable) const {
    return definitions_.at(static_cast<std::size_t>(variable));
}

bool Flow::is_temporary(Var variable) const {
    return variable > code_.result() && code_.variables.at(static_cast<std::size_t>(variable)).name.empty();
}

std::vector<Address> Flow::values(Var variable) const {
    std::vector<Address> all = definitions(variable);
    std::erase_if(all, [&](Address at) {
        const auto* set = std::get_if<ir::Set>(&code_.instructions[at]);
        return set != nullptr && set->value == ir::Set::To::nothing;
    });
    return all;
}

std::optional<Address> Flow::last_definition(Var variable, Address before) const {
    const std::vector<Address>& all = definitions(variable);
    const auto after = std::ranges::lower_bound(all, before);
    return after == all.begin() ? std::nullopt : std::optional(*(after - 1));
}

std::optional<Address> Flow::source(Var temporary, Address at) const {
    std::optional<Address> definition = is_temporary(temporary) ? last_definition(temporary, at) : std::nullopt;
    while (definition) {
        const auto* copy = std::get_if<ir::Copy>(&code_.instructions[*definition]);
        if (copy == nullptr || !is_temporary(copy->from)) {
            break;
        }
        definition = last_definition(copy->from, *definition);
    }
    return definition;
}

std::optional<Var> Flow::original(Var variable, Address at) const {
    std::optional<Var> named;
    while (true) {
        if (!is_temporary(variable)) {
            named = variable;
            if (values(variable).size() != 1) {
                return named;
            }
        }
        const std::optional<Address> definition = last_definition(variable, at);
        const auto* copy = definition ? std::get_if<ir::Copy>(&code_.instructions[*definition]) : nullptr;
        if (!definition || copy == nullptr) {
            return named;
        }
        variable = copy->from;
        at = *definition;
    }
}

Fingerprint Flow::expression(Var variable, Address at, int depth) const {
    const bool transparent = is_temporary(variable) || values(variable).size() == 1;
    const std::optional<Address> definition =
        transparent && depth < deepest ? last_definition(variable, at) : std::nullopt;
    if (!definition) {
        return key_from(variable);
    }
    const ir::Instruction& instruction = code_.instructions[*definition];
    if (const auto* copy = std::get_if<ir::Copy>(&instruction)) {
        return expression(copy->from, *definition, depth + 1);
    }
    if (const auto* load = std::get_if<ir::Load>(&instruction)) {
        return key_from(expression(load->object, *definition, depth + 1), load->field.id);
    }
    if (const auto* call = std::get_if<ir::Call>(&instruction); call != nullptr && call->operands.count == 1) {
        return key_from(expression(code_.slice(call->operands).front(), *definition, depth + 1), call->feature);
    }
    return key_from(variable, *definition);
}

} // namespace lens::frames
