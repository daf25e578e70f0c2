#include "checks/hazards/control_flow.h"

#include <algorithm>

namespace lens::checks {

ControlFlow::ControlFlow(const ir::Code& code)
    : successors_(code.instructions.size() + 1), in_assertion_(successors_.size()), in_loop_(successors_.size()) {
    std::vector<std::pair<ir::Address, ir::Address>> loops;
    for (ir::Address at = 0; at < code.instructions.size(); ++at) {
        const ir::Instruction& instruction = code.instructions[at];
        auto& next = successors_[at];
        std::erase_if(loops, [&](const auto& loop) { return loop.second <= at; });
        if (const auto* loop = std::get_if<ir::Loop>(&instruction)) {
            loops.emplace_back(at, loop->end);
        }
        in_loop_[at] = !loops.empty();
        if (const auto* jump = std::get_if<ir::Jump>(&instruction)) {
            next.push_back(jump->to);
        } else if (!std::holds_alternative<ir::Fail>(instruction)) {
            next.push_back(!loops.empty() && loops.back().second == at + 1 ? loops.back().first : at + 1);
        }
        if (const auto* branch = std::get_if<ir::Branch>(&instruction)) {
            next.push_back(branch->otherwise);
        } else if (const auto* protect = std::get_if<ir::Protect>(&instruction)) {
            next.push_back(protect->rescue);
        } else if (const auto* once = std::get_if<ir::Once>(&instruction)) {
            next.push_back(once->end);
        } else if (const auto* assume = std::get_if<ir::Assume>(&instruction)) {
            std::fill(in_assertion_.begin() + at, in_assertion_.begin() + assume->end, true);
        }
    }
}

bool ControlFlow::follows(ir::Address later, ir::Address earlier) {
    if (later <= earlier && !in_loop_[earlier]) {
        return false;
    }
    const auto [found, added] = followers_.try_emplace(earlier);
    if (added) {
        found->second = reached_from(earlier, {});
    }
    return found->second[later];
}

bool ControlFlow::follows(ir::Address later, ir::Address earlier, std::span<const ir::Address> barriers) const {
    return reached_from(earlier, barriers)[later];
}

std::vector<bool> ControlFlow::reached_from(ir::Address start, std::span<const ir::Address> barriers) const {
    std::vector<bool> reached(successors_.size());
    for (std::vector<ir::Address> work{start}; !work.empty();) {
        const ir::Address at = work.back();
        work.pop_back();
        for (const ir::Address next : successors_[at]) {
            if (!reached[next] && std::ranges::find(barriers, next) == barriers.end()) {
                work.push_back(next);
            }
            reached[next] = true;
        }
    }
    return reached;
}

} // namespace lens::checks
