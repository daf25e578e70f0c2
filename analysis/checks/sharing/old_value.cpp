#include "checks/sharing/old_value.h"

#include "checks/mutation/story.h"
#include "checks/mutation/twin_fix.h"
#include "frames/restore/net_effect.h"
#include "syntax/tree/walk.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Slot;

bool is_named(Node node, std::string_view name) {
    return node.is(Kind::name) && node.symbol().text() == name;
}

/// The operands of a node that count for what they hold. A test of identity has none, and an argument counts only in a
/// call on `name`, as in `name.same_string (old name)`: another routine may look for the object itself.
std::vector<Node> operands_by_contents(Node node, std::string_view name) {
    if (node.is(Kind::binary) && node.op() != syntax::Operator::equal && node.op() != syntax::Operator::not_equal) {
        return {node[Slot::left], node[Slot::right]};
    }
    std::vector<Node> operands;
    if (node.is(Kind::call) || node.is(Kind::bracket)) {
        operands.push_back(node[Slot::target]);
        if (is_named(node[Slot::target], name)) {
            operands.insert(operands.end(), node[Slot::arguments].begin(), node[Slot::arguments].end());
        }
    }
    return operands;
}

Node operand_of(Node old) {
    return syntax::without_parentheses(old[Slot::value]);
}

/// Each `old name` that is read for its contents.
std::vector<Node> contents_read_as_old(Node postcondition, std::string_view name) {
    std::vector<Node> found;
    for_each_node(postcondition, [&](Node node) {
        for (const Node operand : operands_by_contents(node, name)) {
            const Node old = syntax::without_parentheses(operand);
            if (old.is(Kind::old) && is_named(operand_of(old), name)) {
                found.push_back(old);
            }
        }
    });
    return found;
}

/// It is not preferred, since a clause that held only by comparing an object with itself may then fail.
std::optional<Fix> twins_under_old(const History& history, std::span<const Node> olds) {
    std::optional<Fix> all;
    for (const Node old : olds) {
        if (std::optional<Fix> one = twin_fix(history, operand_of(old))) {
            Fix& fix = all ? *all : all.emplace(Fix{.title = one->title});
            std::ranges::move(one->edits, std::back_inserter(fix.edits));
        }
    }
    return all;
}

} // namespace

std::optional<Finding> old_value(const RoutineSubject& subject, const History& history, const Touch& touch) {
    const std::optional<alias::Path>& entry = history.object(touch).entry;
    const Node postcondition = subject.feature.root()[Slot::postcondition];
    if (!postcondition || !entry || !touch.sure || entry->steps.size() > 1) {
        return std::nullopt;
    }
    const std::string name = name_of(history, *entry);
    const std::vector<Node> olds = contents_read_as_old(postcondition, name);
    // Where the attribute gets another object, the clause may well be about what became of the first.
    const bool is_suspect =
        !olds.empty() && std::ranges::count(frames::changes_of(history.inference, history.routine), *entry) == 0;
    const Change* change = is_suspect ? change_of(history, touch) : nullptr;
    if (change == nullptr) {
        return std::nullopt;
    }
    Finding finding = story_of(
        subject, Code::kept_buffer, history, touch.at,
        fmt::format(
            "`old {0}` is the same object as `{0}`, so it has the new contents too once `{1}` has changed them.", name,
            action_of(history, touch.at)),
        std::nullopt, change);
    finding.range = subject.feature.range_of(olds.front());
    offer(finding, twins_under_old(history, olds));
    return finding;
}

} // namespace lens::checks
