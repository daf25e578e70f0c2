// `changed-while-iterated`: items are added to or removed from a structure during an `across` over it.
#include "checks/mutation/commands.h"
#include "checks/mutation/loops.h"
#include "checks/mutation/story.h"
#include "checks/mutation/twin_fix.h"
#include "checks/sharing/sharing_checks.h"
#include "library/lookup.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using library::Mutation;

/// Whether the call puts an item in a table under a key that was just made. Any other may be in use already.
bool puts_new_key(const History& history, const Touch& touch) {
    const alias::ObjectFlow::Call* call = history.call_at(touch.at);
    const auto is_new = [&](ObjectId object) { return !history.flow.objects[object].entry; };
    return call != nullptr && touch.in_callee == alias::Path() && call->operands.size() == 3 &&
           library::feature_in_role(history.program(),
                                    std::get<ir::Call>(history.code.instructions[touch.at]).type.named,
                                    library::Role::keys) != nullptr &&
           !call->operands.back().empty() && std::ranges::all_of(call->operands.back(), is_new);
}

const Change* resizing_by(const History& history, const Touch& touch) {
    return change_of(history, touch, [&](const Change& change) {
        return change.nature && (change.mutation == Mutation::add || change.removes() ||
                                 (change.mutation == Mutation::replace && puts_new_key(history, touch)));
    });
}

Finding finding_of(const RoutineSubject& subject, const History& history, const LoopSite& loop, const Touch& touch,
                   const Change& change) {
    const syntax::Node crossed = loop.node[syntax::Slot::iteration][syntax::Slot::value];
    const std::string structure = text_of(history, crossed);
    Finding finding = story_of(
        subject, Code::changed_while_iterated, history, touch.at,
        fmt::format("`{}` {} `{}` while `across` walks it, so the loop may skip items or run past the end.",
                    action_of(history, touch.at), change.removes() ? "removes items from" : "adds items to", structure),
        shared_at(history, *loop.new_cursor, fmt::format("The loop walks `{}`", structure)), &change);
    if (std::optional<Fix> fix = twin_fix(history, crossed)) {
        // A loop may be meant to reach what it adds, and a twin does not mend a removal by position.
        const model::Feature* called = feature_called(history.program(), history.code.instructions[touch.at]);
        fix->preferred = change.removes() && called->arity() > 0 && !history.call_at(touch.at)->operands.back().empty();
        finding.fixes.push_back(std::move(*fix));
    }
    return finding;
}

} // namespace

void check_iterations(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const auto code = subject.inference.analysis().code(subject.routine.declaration);
    for (const LoopSite& loop :
         loops_of(subject.inference.program(), subject.routine.declaration, code->parts.front())) {
        if (!loop.new_cursor) {
            continue;
        }
        const History& history = *history_of(subject);
        const alias::ObjectFlow::Call* start = history.call_at(*loop.new_cursor);
        for (const Touch& touch : history.flow.touches) {
            const bool is_on_it = start != nullptr && touch.sure && loop.contains(touch.at) &&
                                  start->operands.front() == std::vector{touch.object};
            const Change* change = is_on_it ? resizing_by(history, touch) : nullptr;
            if (change != nullptr && goes_on_after(history.code, history.cfg, loop, touch.at)) {
                findings.push_back(finding_of(subject, history, loop, touch, *change));
                break;
            }
        }
    }
}

} // namespace lens::checks
