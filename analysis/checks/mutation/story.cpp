#include "checks/mutation/story.h"

#include "alias/paths/spelling.h"
#include "checks/core/location.h"
#include "checks/mutation/commands.h"
#include "frames/footprint/footprint.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

const model::Declaration& declaration_of(const History& history) {
    return *history.program().declaration(history.routine.feature);
}

Node node_of(const History& history, ir::Address at) {
    return node_at(history.program(), history.routine.feature, history.code.spans[at]);
}

/// `position` counts from 1. An assigner takes the value first.
Node argument_of(Node call, std::size_t position) {
    if (call.is(Kind::assigner_call)) {
        return position == 1 ? call[Slot::value] : call[Slot::target][Slot::arguments].child(position - 2);
    }
    return call.is(Kind::binary) ? call[Slot::right] : call[Slot::arguments].child(position - 1);
}

} // namespace

Node target_node(const History& history, ir::Address at) {
    const Node call = node_of(history, at);
    if (call.is(Kind::iteration)) {
        return call[Slot::value];
    }
    return call.is(Kind::assigner_call) ? call[Slot::target][Slot::target] : call[Slot::target];
}

Node source_node(const History& history, const Keep& keep) {
    const Node node = node_of(history, keep.at);
    if (keep.operand > 0) {
        return argument_of(node, keep.operand);
    }
    const Node root = history.program().syntax(declaration_of(history)).root();
    for (const Node outer : path_to(root, history.code.spans[keep.at].begin)) {
        const bool assigns = outer.is(Kind::assignment) || outer.is(Kind::assigner_call);
        if (assigns && (outer == node || (outer[Slot::value] == node && keep.places.front().steps.empty()))) {
            return outer[Slot::value];
        }
    }
    return {};
}

Node operand_node(const History& history, const Touch& touch) {
    if (!touch.in_callee.steps.empty()) {
        return {};
    }
    return touch.in_callee.root == ir::current
               ? target_node(history, touch.at)
               : argument_of(node_of(history, touch.at), std::size_t(touch.in_callee.root));
}

std::string text_of(const History& history, Node node) {
    constexpr std::size_t longest = 48;
    const model::Declaration& declaration = declaration_of(history);
    std::string text(text::slice(history.program().syntax(declaration.owner).text,
                                 history.program().syntax(declaration).range_of(node)));
    absl::RemoveExtraAsciiWhitespace(&text);
    const std::size_t cut = std::min(text.find_first_of("\r\n"), text.size() > longest ? text.find(' ') : text.size());
    return cut < text.size() ? text.substr(0, cut) + " ..." : text;
}

Path outside_of(const History& history, const Path& place) {
    const auto is_within = [&](const alias::Step& step) { return is_item(step) || is_inner(history.inference, step); };
    const auto first = place.steps.begin() + (place.root == alias::shared_root && !place.steps.empty() ? 1 : 0);
    return {.root = place.root, .steps = {place.steps.begin(), std::find_if(first, place.steps.end(), is_within)}};
}

std::string name_of(const History& history, const Path& place) {
    const alias::Viewpoint viewpoint{history.program(), history.routine.cls, history.code.variables};
    const std::vector<std::string> all = spellings(viewpoint, outside_of(history, place));
    // A once function is spelt with its class.
    return all.empty() ? std::string() : all.front().substr(all.front().find('}') + 1);
}

std::string name_of(const History& history, const Touch& touch) {
    if (const Node operand = operand_node(history, touch)) {
        return text_of(history, operand);
    }
    if (const std::optional<Path>& entry = history.object(touch).entry) {
        return name_of(history, *entry);
    }
    const auto length = [](const Reference& reference) { return reference.place.steps.size(); };
    const auto shortest = std::ranges::min_element(touch.references, {}, length);
    return name_of(history, shortest != touch.references.end() ? shortest->place : Path());
}

std::string action_of(const History& history, ir::Address at) {
    const ir::Instruction& instruction = history.code.instructions[at];
    if (std::holds_alternative<ir::Store>(instruction)) {
        return text_of(history, node_of(history, at));
    }
    const model::Feature* called = feature_called(history.program(), instruction);
    return std::string((called != nullptr ? called->name : node_of(history, at).symbol()).text());
}

Related shared_at(const History& history, ir::Address at, std::string message) {
    return related_at(history.program(), history.routine.feature, history.code.spans[at], std::move(message));
}

Finding story_of(const RoutineSubject& subject, Code code, const History& history, ir::Address at, std::string message,
                 std::optional<Related> shared, const Change* change) {
    const text::Range range = range_in_file(history.program(), history.routine.feature, history.code.spans[at]);
    Finding finding = finding_in(subject, code, range, std::move(message));
    if (shared) {
        finding.related.push_back(std::move(*shared));
    }
    if (change != nullptr) {
        add_chain(
            history.program(), change->chain,
            fmt::format(fmt::runtime(change->nature ? "calls `{}` on it" : "sets its `{}`"), change->command.text()),
            finding.related);
    }
    return finding;
}

} // namespace lens::checks
