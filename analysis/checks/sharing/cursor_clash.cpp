// `cursor-clash`: a loop over a structure's own cursor runs something that leaves that cursor moved.
#include "checks/core/location.h"
#include "checks/core/routine_edit.h"
#include "checks/mutation/commands.h"
#include "checks/mutation/loops.h"
#include "checks/mutation/story.h"
#include "checks/sharing/sharing_checks.h"
#include "frames/footprint/footprint.h"
#include "frames/restore/net_effect.h"
#include "frames/restore/restorer.h"
#include "library/lookup.h"
#include "syntax/tree/walk.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using library::Mutation;
using syntax::Kind;
using syntax::Node;
using syntax::Slot;

/// The command that the instruction itself gives to the object of the touch.
std::optional<Mutation> command_at(const History& history, const Touch& touch) {
    return touch.sure && touch.in_callee == alias::Path()
               ? mutation_by(history.inference, history.code.instructions[touch.at])
               : std::nullopt;
}

bool moves_away(const Change& change) {
    return change.mutation == Mutation::reposition || change.mutation == Mutation::prune;
}

/// One loop, and the command by which it goes to the next item.
class Walk {
public:
    Walk(const RoutineSubject& subject, const History& history, std::span<const LoopSite> loops, const LoopSite& loop,
         const Touch& step)
        : subject_(subject), program_(history.program()), history_(history), loops_(loops), loop_(loop), step_(step) {}

    [[nodiscard]] std::optional<Finding> clash() const {
        for (const Touch& touch : history_.flow.touches) {
            if (touch.object != step_.object || !touch.sure || !loop_.contains(touch.at)) {
                continue;
            }
            const std::optional<Mutation> command = command_at(history_, touch);
            const Change* change = change_of(history_, touch, moves_away);
            const bool clashes = change != nullptr && (command ? command == Mutation::prune || starts_inner_loop(touch)
                                                               : leaves_cursor_moved(touch));
            if (clashes && !is_put_back(touch) && goes_on_after(history_.code, history_.cfg, loop_, touch.at)) {
                return finding(touch, *change, command == Mutation::reposition);
            }
        }
        return std::nullopt;
    }

private:
    /// An inner loop that goes on from where the outer one stands is no clash.
    [[nodiscard]] const LoopSite* inner_loop_at(const Touch& start) const {
        const auto is_it = [&](const LoopSite& inner) {
            const auto walks = [&](const Touch& other) {
                return other.object == step_.object && inner.contains(other.at) &&
                       command_at(history_, other) == Mutation::advance;
            };
            return inner.start > loop_.start && inner.node.range().contains(history_.code.spans[start.at].begin) &&
                   start.at < inner.start && std::ranges::any_of(history_.flow.touches, walks);
        };
        const auto found = std::ranges::find_if(loops_, is_it);
        return found != loops_.end() ? &*found : nullptr;
    }

    [[nodiscard]] bool starts_inner_loop(const Touch& start) const { return inner_loop_at(start) != nullptr; }

    /// Whether the callee makes a lasting write to a field that the loop's own step writes.
    [[nodiscard]] bool leaves_cursor_moved(const Touch& touch) const {
        const alias::Routine& callee = history_.call_at(touch.at)->callee;
        const std::vector<alias::Path>& cursor =
            frames::changes_of(history_.inference, history_.call_at(step_.at)->callee);
        const auto is_cursor = [&](const alias::Path& field) {
            return std::ranges::any_of(cursor, [&](const alias::Path& own) { return field == touch.in_callee + own; });
        };
        const std::vector<alias::Path>& changes = frames::changes_of(history_.inference, callee);
        // A command of the structure that does nothing else is called to move it.
        const bool only_moves = touch.in_callee == alias::Path() && std::ranges::all_of(changes, is_cursor) &&
                                ir::defined_by(history_.code.instructions[touch.at]) == ir::no_var &&
                                !history_.inference.analysis().outside(callee).does_io;
        return !only_moves && std::ranges::any_of(changes, [&](const alias::Path& field) {
            return is_cursor(field) && alias::is_exact(field) &&
                   !frames::net_effect_of(history_.inference, callee, field).witness.empty();
        });
    }

    [[nodiscard]] bool is_put_back(const Touch& touch) const {
        // A way back that stands under a test counts too: the test is mostly whether there is a position to go to.
        return std::ranges::any_of(history_.flow.touches, [&](const Touch& other) {
            return other.object == step_.object && other.at > touch.at && loop_.contains(other.at) &&
                   command_at(history_, other) == Mutation::reposition && !starts_inner_loop(other);
        });
    }

    [[nodiscard]] Finding finding(const Touch& touch, const Change& change, bool is_inner_loop) const {
        const std::string structure = name_of(history_, step_);
        const std::string culprit =
            is_inner_loop ? "An inner loop" : fmt::format("`{}`", action_of(history_, touch.at));
        Finding found = story_of(
            subject_, Code::cursor_clash, history_, touch.at,
            fmt::format("{} leaves the cursor of `{}` moved, so the loop around it loses its place.", culprit,
                        structure),
            shared_at(history_, step_.at, fmt::format("The loop goes on from the cursor of `{}`", structure)), &change);
        if (std::optional<Fix> fix = save_and_restore(touch, is_inner_loop)) {
            found.fixes.push_back(std::move(*fix));
        }
        return found;
    }

    /// The command that puts a position back, and in `query` what gives one.
    [[nodiscard]] const model::Feature* way_back(model::ClassId cls, const model::Feature*& query) const {
        const model::Feature* best = nullptr;
        for (const model::Feature* command : program_.features(cls)) {
            const frames::Restorer restorer = library::about<Mutation>(program_, *command) == Mutation::reposition
                                                  ? frames::restorer_of(program_, cls, *command)
                                                  : frames::Restorer();
            if (restorer.query != nullptr && program_.is_exported(*command, subject_.cls) &&
                program_.is_exported(*restorer.query, subject_.cls) &&
                (best == nullptr || restorer.ground == frames::Restorer::Ground::cursor)) {
                best = command;
                query = restorer.query;
            }
        }
        return best;
    }

    /// The innermost instruction that has the touch, or the inner loop that it starts.
    [[nodiscard]] Node instruction_of(const Touch& touch, bool is_inner_loop) const {
        if (is_inner_loop) {
            return inner_loop_at(touch)->node;
        }
        const std::vector<Node> path = path_to(loop_.node, history_.code.spans[touch.at].begin);
        Node instruction;
        for (std::size_t i = 2; i < path.size(); ++i) {
            const bool is_compound =
                path[i - 2][Slot::body] == path[i - 1] || path[i - 2][Slot::otherwise] == path[i - 1];
            instruction = is_compound && path[i - 1].is(Kind::list) ? path[i] : instruction;
        }
        return instruction;
    }

    [[nodiscard]] std::optional<Fix> save_and_restore(const Touch& touch, bool is_inner_loop) const {
        const model::ClassId cls = std::get<ir::Call>(history_.code.instructions[step_.at]).type.named;
        const model::Declaration& routine = *context_of(subject_).routine->declaration;
        const model::Feature* query = nullptr;
        const model::Feature* command = way_back(cls, query);
        const Node instruction = instruction_of(touch, is_inner_loop);
        if (command == nullptr || !instruction || instruction.is(Kind::quantifier) ||
            instruction.range().contains(history_.code.spans[step_.at].begin) || !is_editable(program_, routine)) {
            return std::nullopt;
        }
        const RoutineEditor editor(subject_.syntax, subject_.feature);
        const Node target = target_node(history_, step_.at);
        const std::string prefix = target ? fmt::format("{}.", editor.written(target)) : "";
        const std::string local = unused_name(program_, routine, fmt::format("saved_{}", query->name.text()));
        const model::Type type = model::argument_type(program_, *command, 0, model::current_type(program_, cls));
        const std::string declared =
            type.is_closed() ? to_string(program_, type) : fmt::format("like {}{}", prefix, query->name.text());
        const auto alters = [](const Change& change) { return change.alters_contents(); };
        const auto is_compound = [](Node node) { return node.is(Kind::branch) || node.is(Kind::when); };
        Fix fix{.title = fmt::format("Put the cursor back with `{}`", command->name.text()),
                .preferred = type.is_closed() && change_of(history_, touch, alters) == nullptr &&
                             (is_inner_loop || !any_node(instruction, is_compound))};
        for (text::Edit& edit :
             std::array{editor.add_local(fmt::format("{}: {}", local, declared)),
                        editor.add_before(instruction, fmt::format("{} := {}{}", local, prefix, query->name.text())),
                        editor.add_after(instruction, fmt::format("{}{} ({})", prefix, command->name.text(), local))}) {
            fix.edits.push_back({.file = subject_.file, .edit = std::move(edit)});
        }
        return fix;
    }

    const RoutineSubject& subject_;
    const model::Program& program_;
    const History& history_;
    std::span<const LoopSite> loops_;
    const LoopSite& loop_;
    const Touch& step_;
};

} // namespace

void check_cursor_loops(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const auto code = subject.inference.analysis().code(subject.routine.declaration);
    const auto advances = [&](const ir::Instruction& instruction) {
        return mutation_by(subject.inference, instruction) == Mutation::advance;
    };
    if (std::ranges::none_of(code->parts.front().instructions, advances)) {
        return;
    }
    const History& history = *history_of(subject);
    const std::vector<LoopSite> loops = loops_of(history.program(), history.routine.feature, history.code);
    for (const LoopSite& loop : loops) {
        for (const Touch& step : history.flow.touches) {
            const auto has_it = [&](const LoopSite& inner) {
                return inner.start > loop.start && inner.contains(step.at);
            };
            if (!loop.contains(step.at) || command_at(history, step) != Mutation::advance ||
                std::ranges::any_of(loops, has_it)) {
                continue;
            }
            if (std::optional<Finding> finding = Walk(subject, history, loops, loop, step).clash()) {
                findings.push_back(std::move(*finding));
                break;
            }
        }
    }
}

} // namespace lens::checks
