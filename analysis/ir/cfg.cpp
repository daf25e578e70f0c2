#include "ir/cfg.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <type_traits>

namespace lens::ir {
namespace {

/// How many definitions an expression is followed through.
constexpr int deepest = 12;

} // namespace

Cfg::Cfg(const Code& code) : code_(code), nodes_(code.instructions.size() + 1), definitions_(code.variables.size()) {
    // Where falling through leads from the last instruction of a loop. Of loops that end together, the inner counts.
    std::vector<std::optional<Address>> repeats(nodes_.size());
    Address end_of_assertion = 0;
    for (Address at = 0; at < exit(); ++at) {
        const Instruction& instruction = code.instructions[at];
        if (const auto* loop = std::get_if<Loop>(&instruction)) {
            repeats[loop->end - 1] = at;
        }
        if (const auto* jump = std::get_if<Jump>(&instruction)) {
            link(at, jump->to);
        } else if (!std::holds_alternative<Fail>(instruction)) {
            link(at, repeats[at].value_or(at + 1));
        }
        if (const auto* branch = std::get_if<Branch>(&instruction)) {
            link(at, branch->otherwise);
        } else if (const auto* once = std::get_if<Once>(&instruction)) {
            link(at, once->end);
        } else if (const auto* protect = std::get_if<Protect>(&instruction)) {
            entries_.push_back(protect->rescue);
        } else if (const auto* assume = std::get_if<Assume>(&instruction)) {
            end_of_assertion = std::max(end_of_assertion, assume->end);
        }
        nodes_[at].in_assertion = at < end_of_assertion;
        nodes_[at].defines = defined_by(instruction);
        if (const auto variable = static_cast<std::size_t>(nodes_[at].defines); variable < definitions_.size()) {
            definitions_[variable].push_back(at);
        }
    }
}

void Cfg::link(Address from, Address to) {
    nodes_[from].successors.push_back(to);
    nodes_[to].predecessors.push_back(from);
}

std::vector<bool> Cfg::reached(std::span<const Address> starts, Direction direction, EdgeFilter takes) const {
    const bool forward = direction == Direction::forward;
    std::vector<bool> seen(nodes_.size());
    for (std::vector<Address> pending(starts.begin(), starts.end()); !pending.empty();) {
        const Address at = pending.back();
        pending.pop_back();
        if (seen[at]) {
            continue;
        }
        seen[at] = true;
        for (const Address next : forward ? nodes_[at].successors : nodes_[at].predecessors) {
            if (forward ? takes(at, next) : takes(next, at)) {
                pending.push_back(next);
            }
        }
    }
    return seen;
}

std::vector<bool> Cfg::followers(Address at, std::span<const Address> barriers) const {
    return reached(successors(at), Direction::forward,
                   [&](Address from, Address /*to*/) { return std::ranges::find(barriers, from) == barriers.end(); });
}

std::optional<bool> Cfg::outcome(Address branch, Address at) const {
    const auto is_reached_by = [&](Address way) -> bool {
        return reached(entries_, Direction::forward,
                       [&](Address from, Address to) { return from != branch || to == way; })[at];
    };
    const bool if_true = is_reached_by(successors(branch).front());
    return if_true != is_reached_by(successors(branch).back()) ? std::optional(if_true) : std::nullopt;
}

const Cfg::Addresses& Cfg::definitions(Var variable) const {
    return definitions_.at(static_cast<std::size_t>(variable));
}

Cfg::Addresses Cfg::values(Var variable) const {
    Addresses found;
    std::ranges::copy_if(definitions(variable), std::back_inserter(found), [&](Address at) {
        const auto* set = std::get_if<Set>(&code_.instructions[at]);
        return set == nullptr || set->value != Set::To::nothing;
    });
    return found;
}

bool Cfg::gets_only_new_objects(Var variable) const {
    const Addresses all = values(variable);
    return !all.empty() && std::ranges::all_of(all, [&](Address at) {
        const auto* copy = std::get_if<Copy>(&code_.instructions[at]);
        return std::holds_alternative<Create>(
            code_.instructions[copy != nullptr ? source(copy->from, at).value_or(at) : at]);
    });
}

Cfg::Addresses Cfg::reaching(Var variable, Address at) const {
    if (const Addresses& all = definitions(variable); all.size() <= 1) {
        return !all.empty() && all.front() < at ? all : Addresses();
    }
    Addresses found;
    // Straight code is not noted, so that most searches allocate nothing.
    absl::flat_hash_set<Address> seen;
    for (Addresses pending{at}; !pending.empty();) {
        const Address here = pending.back();
        pending.pop_back();
        if (std::ranges::find(entries_, here) != entries_.end()) {
            return {};
        }
        const Addresses& before = nodes_[here].predecessors;
        for (const Address earlier : before) {
            if ((before.size() == 1 && earlier + 1 == here) || seen.insert(earlier).second) {
                (nodes_[earlier].defines == variable ? found : pending).push_back(earlier);
            }
        }
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

std::optional<Address> Cfg::definition(Var variable, Address at) const {
    const Addresses all = reaching(variable, at);
    return all.size() == 1 ? std::optional(all.front()) : std::nullopt;
}

bool Cfg::is_temporary(Var variable) const {
    return variable > code_.result() && code_.variables.at(static_cast<std::size_t>(variable)).name.empty();
}

bool Cfg::is_transparent(Var variable) const {
    return is_temporary(variable) || values(variable).size() == 1;
}

std::optional<Address> Cfg::source(Var temporary, Address at) const {
    const std::optional<Address> from = is_temporary(temporary) ? definition(temporary, at) : std::nullopt;
    const auto* copy = from ? std::get_if<Copy>(&code_.instructions[*from]) : nullptr;
    return from && copy != nullptr && *from < at && is_temporary(copy->from) ? source(copy->from, *from) : from;
}

std::optional<Var> Cfg::original(Var variable, Address at) const {
    std::optional<Var> named;
    while (true) {
        named = is_temporary(variable) ? named : variable;
        const std::optional<Address> from = is_transparent(variable) ? definition(variable, at) : std::nullopt;
        const auto* copy = from ? std::get_if<Copy>(&code_.instructions[*from]) : nullptr;
        if (!from || copy == nullptr || *from >= at) {
            return named;
        }
        variable = copy->from;
        at = *from;
    }
}

Fingerprint Cfg::expression(Var variable, Address at, int depth) const {
    const Addresses all = depth < deepest && is_transparent(variable) ? reaching(variable, at) : Addresses();
    const auto given_by = [&](Address from) {
        // Each choice uses up depth, which bounds the work on a chain of them.
        const int deeper = depth + static_cast<int>(all.size());
        const Instruction& instruction = code_.instructions[from];
        if (const auto* copy = std::get_if<Copy>(&instruction)) {
            return expression(copy->from, from, deeper);
        }
        if (const auto* load = std::get_if<Load>(&instruction)) {
            return key_from(expression(load->object, from, deeper), load->field.id);
        }
        if (const auto* call = std::get_if<Call>(&instruction); call != nullptr && call->operands.count == 1) {
            return key_from(expression(code_.slice(call->operands).front(), from, deeper), call->feature);
        }
        return key_from(variable, from);
    };
    Fingerprint key = all.empty() ? key_from(variable) : given_by(all.front());
    for (std::size_t i = 1; i < all.size(); ++i) {
        key = combine(key, given_by(all[i]));
    }
    return key;
}

} // namespace lens::ir
