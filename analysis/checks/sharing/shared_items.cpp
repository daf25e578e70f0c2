// `shared-items`: one object fills a container, and is changed through one of the places.
#include "checks/core/assignments.h"
#include "checks/core/location.h"
#include "checks/core/routine_edit.h"
#include "checks/mutation/commands.h"
#include "checks/mutation/story.h"
#include "checks/mutation/twin_fix.h"
#include "checks/sharing/sharing_checks.h"
#include "frames/footprint/footprint.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;
using library::Mutation;

bool is_item_place(const Path& place) {
    return !place.steps.empty() && is_item(place.steps.back());
}

/// Whether the container has the object in several places afterwards.
bool fills(const History& history, const Keep& keep) {
    if (!keep.sure || std::ranges::none_of(keep.places, is_item_place)) {
        return false;
    }
    const auto is_same_container = [&](const Reference& earlier) {
        return is_item_place(earlier.place) && std::ranges::any_of(keep.places, [&](const Path& place) {
                   return outside_of(history, place) == outside_of(history, earlier.place);
               });
    };
    return mutation_by(history.inference, history.code.instructions[keep.at]) == Mutation::fill ||
           std::ranges::any_of(keep.references, is_same_container);
}

const Change* alteration_of(const History& history, const Touch& touch) {
    return change_of(history, touch, [](const Change& change) { return change.alters_contents(); });
}

/// Whether the operand was taken out of a container, rather than named as it was before it went in.
bool is_fetched(const History& history, const Touch& touch, const Keep& fill) {
    const std::optional<ir::Var> operand = history.operand_of(touch);
    const auto is_older_name = [&](const Reference& reference) {
        return reference.place.steps.empty() && is_changed_through(history, touch, reference.place.root);
    };
    const std::optional<ir::Address> source = operand ? history.cfg.source(*operand, touch.at) : std::nullopt;
    const auto* load = source ? std::get_if<ir::Load>(&history.code.instructions[*source]) : nullptr;
    return operand && *operand >= history.code.result() && std::ranges::none_of(fill.references, is_older_name) &&
           (load == nullptr || is_item(alias::Step::of(load->field)));
}

/// A loop after the instruction that fills an array.
std::optional<Fix> twins_fix(const History& filler, const Keep& fill, const Change& change) {
    const model::Program& program = filler.program();
    const model::Declaration& routine = *program.declaration(filler.routine.feature);
    const syntax::Node instruction = node_at(program, routine.id, filler.code.spans[fill.at]);
    const syntax::Node array = instruction[syntax::Slot::target];
    const model::ClassId cls = std::get<ir::Call>(filler.code.instructions[fill.at]).type.named;
    if (!array || cls != program.kernel(model::Kernel::array) || !is_editable(program, routine)) {
        return std::nullopt;
    }
    const RoutineEditor editor(program.syntax(routine.owner), program.syntax(routine));
    const std::string place = unused_name(program, routine, "place");
    const std::string loop =
        fmt::format("from {1} := {0}.lower until {1} > {0}.upper loop {0} [{1}] := {0} [{1}].twin; {1} := {1} + 1 end",
                    editor.written(array), place);
    const std::string& file = program.file(routine.owner).path;
    // The twins of any other object would still share its parts.
    return Fix{.title = "Give each place a twin",
               .preferred = change.chain.size() == 1 && change.nature.has_value(),
               .edits = {{file, editor.add_local(place + ": INTEGER")}, {file, editor.add_after(instruction, loop)}}};
}

Finding finding_of(const RoutineSubject& subject, const History& history, const Touch& touch, const Change& change,
                   const History& filler, const Keep& fill, const std::string& container) {
    Finding finding = story_of(subject, Code::shared_items, history, touch.at,
                               fmt::format("`{}` holds one object in all its places, so `{}` changes every item.",
                                           container, action_of(history, touch.at)),
                               shared_at(filler, fill.at, fmt::format("One object fills `{}`", container)), &change);
    const bool by_one_call = mutation_by(filler.inference, filler.code.instructions[fill.at]) == Mutation::fill;
    offer(finding, by_one_call ? twins_fix(filler, fill, change) : twin_fix(filler, fill.at, fill.object));
    return finding;
}

std::optional<Finding> filled_here(const RoutineSubject& subject, const History& history, const Touch& touch) {
    for (const Reference& reference : touch.references) {
        const Keep* fill = is_item_place(reference.place) ? history.keep_at(reference.since, touch.object) : nullptr;
        if (fill == nullptr || !fills(history, *fill) || !is_fetched(history, touch, *fill)) {
            continue;
        }
        if (const Change* change = alteration_of(history, touch)) {
            return finding_of(subject, history, touch, *change, history, *fill, name_of(history, reference.place));
        }
    }
    return std::nullopt;
}

/// The only object that the routine leaves in the attribute's container, if that fills it.
const Keep* fill_of(const History& filler, const Path& container) {
    const Link* only = nullptr;
    for (const Link& link : filler.flow.links) {
        if (is_item_place(link.reference.place) && outside_of(filler, link.reference.place) == container) {
            if (only != nullptr && only->object != link.object) {
                return nullptr;
            }
            only = &link;
        }
    }
    const Keep* fill = only != nullptr ? filler.keep_at(only->reference.since, only->object) : nullptr;
    return fill != nullptr && !filler.object(*fill).entry && fills(filler, *fill) ? fill : nullptr;
}

/// The touch is on an item of an attribute that another routine fills, and in which none puts anything else.
std::optional<Finding> filled_elsewhere(const RoutineSubject& subject, const History& history, const Touch& touch) {
    const std::optional<Path>& entry = history.object(touch).entry;
    if (!entry || !is_item_place(*entry) || !history.operand_of(touch) ||
        std::ranges::count_if(entry->steps, is_item) > 1) {
        return std::nullopt;
    }
    const Path container = outside_of(history, *entry);
    const ir::Field* attribute = own_attribute(container);
    if (attribute == nullptr || assignments_to(subject.inference, subject.cls, attribute->id).from_argument) {
        return std::nullopt;
    }
    const auto puts = [](const Change& change) { return change.alters_contents() && !change.removes(); };
    for (const History* filler : assigners_of(subject.inference, subject.cls, *attribute)) {
        const Keep* fill = fill_of(*filler, container);
        const Change* change = fill != nullptr ? alteration_of(history, touch) : nullptr;
        if (change != nullptr && change_in_class(subject.inference, subject.cls, *attribute, puts) == nullptr) {
            return finding_of(subject, history, touch, *change, *filler, *fill, name_of(history, container));
        }
    }
    return std::nullopt;
}

} // namespace

void check_shared_items(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const History* history = history_of(subject);
    if (history == nullptr) {
        return;
    }
    absl::flat_hash_set<ObjectId> reported;
    for (const Touch& touch : history->flow.touches) {
        std::optional<Finding> finding = filled_here(subject, *history, touch);
        finding = finding ? std::move(finding) : filled_elsewhere(subject, *history, touch);
        if (finding && reported.insert(touch.object).second) {
            findings.push_back(std::move(*finding));
        }
    }
}

} // namespace lens::checks
