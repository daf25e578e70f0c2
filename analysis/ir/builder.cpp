#include "ir/builder.h"

#include <algorithm>
#include <concepts>
#include <utility>

namespace lens::ir {
namespace {

/// Temporaries count from here until the number of declared variables is known.
constexpr std::uint16_t first_temporary = 0x8000;
constexpr std::uint16_t most_of_a_kind = 0x7000;
/// Few routines have more instructions.
constexpr std::size_t usual_size = 64;
constexpr Builder::Region unreachable_region{0xFFFFFFFFU};

template <typename Of, typename Visit> void visit_variables(Of& instruction, const Visit& visit) {
    if constexpr (requires { visit(instruction.to); }) {
        visit(instruction.to);
    }
    if constexpr (requires { instruction.from; }) {
        visit(instruction.from);
    }
    if constexpr (requires { instruction.object; }) {
        visit(instruction.object);
    }
    if constexpr (requires { instruction.a; }) {
        visit(instruction.a);
        visit(instruction.b);
    }
    if constexpr (std::same_as<Of, CallAgent>) {
        visit(instruction.agent);
        visit(instruction.tuple);
    }
    if constexpr (std::same_as<Of, Once>) {
        visit(instruction.holder);
    }
}

} // namespace

Builder::Builder() {
    code_.instructions.reserve(usual_size);
    code_.spans.reserve(usual_size);
    code_.operands.reserve(usual_size);
    code_.variables.reserve(usual_size);
}

Var Builder::declare(const Variable& variable) {
    if (code_.variables.size() == most_of_a_kind) {
        overflowed_ = true;
    } else {
        code_.variables.push_back(variable);
    }
    return Var(code_.variables.size() - 1);
}

Variable& Builder::variable(Var declared) {
    return code_.variables.at(static_cast<std::size_t>(declared));
}

Var Builder::temporary() {
    if (height_ == most_of_a_kind) {
        overflowed_ = true;
    } else {
        peak_ = std::max(peak_, ++height_);
    }
    return Var(first_temporary + height_ - 1);
}

bool Builder::is_temporary(Var var) {
    return var != no_var && var >= Var(first_temporary);
}

void Builder::emit(const Instruction& instruction) {
    if (reachable_) {
        code_.instructions.push_back(instruction);
        code_.spans.push_back(span_);
        reachable_ = !std::holds_alternative<Jump>(instruction) && !std::holds_alternative<Fail>(instruction);
    }
}

void Builder::mark(Mark mark, Span span) {
    code_.instructions.emplace_back(mark);
    code_.spans.push_back(span);
}

Operands Builder::operands(std::span<const Var> variables) {
    if (code_.operands.size() >> Operands::first_bits != 0 || variables.size() >> Operands::count_bits != 0) {
        overflowed_ = true;
        return {};
    }
    const Operands slice{.first = static_cast<std::uint32_t>(code_.operands.size()),
                         .count = static_cast<std::uint32_t>(variables.size())};
    code_.operands.insert(code_.operands.end(), variables.begin(), variables.end());
    return slice;
}

Builder::JumpTarget Builder::place() {
    places_.push_back({.height = height_});
    return JumpTarget(places_.size() - 1);
}

Address Builder::lead_to(JumpTarget place) {
    places_[static_cast<std::size_t>(place)].jumps += reachable_ ? 1 : 0;
    return static_cast<Address>(place);
}

void Builder::jump(JumpTarget to) {
    emit(Jump{lead_to(to)});
}

void Builder::branch(Branch test, JumpTarget otherwise) {
    test.otherwise = lead_to(otherwise);
    emit(test);
}

template <typename Of> Of* Builder::recent(Address back) {
    return here() >= settled_ + back ? std::get_if<Of>(&code_.instructions[here() - back]) : nullptr;
}

void Builder::drop_jump_to(JumpTarget place) {
    const Address back = recent<Label>(1) != nullptr ? 2 : 1;
    const Jump* last = recent<Jump>(back);
    if (last != nullptr && last->to == static_cast<Address>(place)) {
        code_.instructions.erase(code_.instructions.end() - back);
        code_.spans.erase(code_.spans.end() - back);
        // Control now falls into the label in between, which must keep what lives here.
        if (back == 1) {
            --places_[static_cast<std::size_t>(place)].jumps;
        }
        reachable_ = true;
    }
}

void Builder::arrive(JumpTarget place) {
    drop_jump_to(place);
    Destination& destination = places_[static_cast<std::size_t>(place)];
    if (destination.jumps == 0) {
        return;
    }
    reachable_ = true;
    if (Label* label = recent<Label>(1)) {
        label->live = destination.height;
    } else {
        emit(Label{destination.height});
        ++labels_;
    }
    destination.label = labels_ - 1;
}

Builder::Region Builder::open(const Instruction& assume_or_once) {
    const Region region = reachable_ ? Region(here()) : unreachable_region;
    emit(assume_or_once);
    return region;
}

Builder::Region Builder::open_loop() {
    return open(Loop{.live = height_, .end = 0});
}

Builder::Region Builder::open_protect(JumpTarget rescue) {
    return open(Protect{.end = 0, .rescue = lead_to(rescue)});
}

void Builder::close(Region region) {
    if (region == unreachable_region) {
        return;
    }
    settled_ = here();
    Instruction& opening = code_.instructions[static_cast<std::size_t>(region)];
    if (auto* protect = std::get_if<Protect>(&opening)) {
        protect->end = here();
    } else if (auto* loop = std::get_if<Loop>(&opening)) {
        loop->end = here();
        reachable_ = false;
    } else if (auto* assume = std::get_if<Assume>(&opening)) {
        assume->end = here();
        reachable_ = true;
    } else if (auto* once = std::get_if<Once>(&opening)) {
        once->end = here();
        reachable_ = true;
    }
}

Code Builder::finish() {
    const auto declared = static_cast<std::uint16_t>(code_.variables.size());
    const auto renumber = [declared](Var& var) {
        if (is_temporary(var)) {
            var = Var(static_cast<std::uint16_t>(var) - first_temporary + declared);
        }
    };
    std::vector<Address> labels;
    for (Address at = 0; at < here(); ++at) {
        if (std::holds_alternative<Label>(code_.instructions[at])) {
            labels.push_back(at);
        }
    }
    const auto settle = [&]<typename Of>(Of& instruction) {
        visit_variables(instruction, renumber);
        if constexpr (std::same_as<Of, Jump>) {
            instruction.to = labels[places_[instruction.to].label];
        } else if constexpr (std::same_as<Of, Branch>) {
            instruction.otherwise = labels[places_[instruction.otherwise].label];
        } else if constexpr (std::same_as<Of, Protect>) {
            instruction.rescue = labels[places_[instruction.rescue].label];
        } else if constexpr (requires { instruction.live; }) {
            instruction.live += declared;
        }
    };
    for (Instruction& instruction : code_.instructions) {
        std::visit(settle, instruction);
    }
    std::ranges::for_each(code_.operands, renumber);
    code_.variables.resize(declared + peak_);
    // Code is kept for long, and there is much of it.
    code_.instructions.shrink_to_fit();
    code_.spans.shrink_to_fit();
    code_.operands.shrink_to_fit();
    code_.variables.shrink_to_fit();
    return std::move(code_);
}

} // namespace lens::ir
