// Reading a `Resolution`.
#include "model/resolve/resolution.h"

#include <algorithm>

namespace lens::model {

using syntax::Kind;
using syntax::Node;

const Resolution::Entry& Resolution::entry(Node node) const {
    static const Entry nothing;
    return node && node.index() < entries_.size() ? entries_[node.index()] : nothing;
}

Type Resolution::type_of(Node node) const {
    return entry(node).type;
}

const Variable* Resolution::variable(Node node) const {
    const Entry& found = entry(node);
    return found.meaning == Meaning::variable ? &variables_[found.detail] : nullptr;
}

const Call* Resolution::call(Node node) const {
    const Entry& found = entry(node);
    return found.meaning == Meaning::call ? &calls_[found.detail] : nullptr;
}

const Call* Resolution::parenthesis_call(Node node) const {
    const Entry& found = entry(node);
    return found.extra != no_position && agent(node) == nullptr ? &calls_[found.extra] : nullptr;
}

std::optional<std::uint32_t> Resolution::label(Node node) const {
    const Entry& found = entry(node);
    return found.meaning == Meaning::label ? std::optional(found.detail) : std::nullopt;
}

const Variable* Resolution::cursor(Node node) const {
    const Entry& found = entry(node);
    return found.meaning == Meaning::cursor ? &variables_[found.detail] : nullptr;
}

bool Resolution::is_old(Node node) const {
    return entry(node).meaning == Meaning::old;
}

const Conversion* Resolution::conversion(Node node) const {
    const Entry& found = entry(node);
    return found.conversion != no_position ? &conversions_[found.conversion] : nullptr;
}

const Iteration* Resolution::iteration(Node node) const {
    const Entry& found = entry(node);
    return found.meaning == Meaning::iteration ? &iterations_[found.detail] : nullptr;
}

const Agent* Resolution::agent(Node node) const {
    const Entry& found = entry(node);
    const bool is_agent = node.is(Kind::agent) || node.is(Kind::inline_agent);
    return is_agent && found.extra != no_position ? &agents_[found.extra] : nullptr;
}

const Unresolved* Resolution::unresolved(Node node) const {
    const auto found =
        std::ranges::find(unresolved_, node.index(), [](const Unresolved& of) { return of.node.index(); });
    return found != unresolved_.end() ? &*found : nullptr;
}

std::vector<const Variable*> Resolution::variables_at(text::Offset offset) const {
    // An inline agent does not see the variables of the routine around it.
    Node routine;
    for (const Node around : syntax::path_to(root(), offset)) {
        routine = around.is(Kind::feature) && around != root() ? around : routine;
    }
    std::vector<const Variable*> found;
    for (const Scope& scope : scopes_) {
        const Variable* variable = &variables_[scope.variable];
        if (scope.range.touches(offset) && (!routine || routine.range().contains(variable->owner.range())) &&
            std::ranges::find(found, variable) == found.end()) {
            found.push_back(variable);
        }
    }
    return found;
}

} // namespace lens::model
