#include "checks/sharing/callers_object.h"

#include "checks/core/assignments.h"
#include "checks/core/voidness.h"
#include "checks/mutation/commands.h"
#include "checks/mutation/story.h"
#include "checks/mutation/twin_fix.h"
#include "syntax/tree/walk.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

/// Whether a client passes it. The callers of a secret routine are the class's own.
bool is_from_client(const History& history, const alias::ObjectFlow::Object& object) {
    const model::Program& program = history.program();
    const model::Declaration& declaration = *program.declaration(history.routine.feature);
    const model::Feature* routine = program.feature_of(declaration);
    if (!object.entry || !object.entry->steps.empty() || object.entry->root == ir::current || routine == nullptr) {
        return false;
    }
    const auto creates = [&](model::ClassId cls) {
        const model::Feature* there = program.feature_by_seed(cls, routine->seed());
        return there != nullptr && program.is_creation_procedure(cls, *there);
    };
    return !routine->clients->is_secret() || std::ranges::any_of(program.descendants(declaration.owner), creates);
}

/// One of another type, such as a stream, may hold a string too, and then that is for output.
const ir::Field* text_attribute(const History& history, const alias::Path& place) {
    const ir::Field* attribute = own_attribute(place);
    return attribute != nullptr && nature_of(history.inference, attribute->holds) == library::Nature::text ? attribute
                                                                                                           : nullptr;
}

/// The attribute through which the touch changes the caller's string. One that is reset first is for output.
const Reference* attribute_changed(const History& history, const Touch& touch) {
    const alias::ObjectFlow::Object& object = history.object(touch);
    const auto attribute = std::ranges::find_if(touch.references, [&](const Reference& reference) {
        return text_attribute(history, reference.place) != nullptr;
    });
    if (attribute == touch.references.end() || !is_from_client(history, object) ||
        is_changed_through(history, touch, object.entry->root)) {
        return nullptr;
    }
    const Change* change = change_of(history, touch);
    return change != nullptr && change->is_on_text() && !is_reset_first(history, touch.object) ? &*attribute : nullptr;
}

Finding finding_of(const RoutineSubject& subject, const History& history, const Touch& touch, const Change& change,
                   const History& keeper, const Link& link) {
    const std::string attribute = name_of(keeper, link.reference.place);
    const std::string argument = name_of(keeper, *keeper.object(link).entry);
    const std::string origin =
        &keeper == &history
            ? fmt::format("the caller's {} `{}`", change.is_on_text() ? "string" : "container", argument)
            : fmt::format("the string that a caller gave to `{}`",
                          history.program().declaration(keeper.routine.feature)->name.text());
    Finding finding = story_of(
        subject, Code::kept_buffer, history, touch.at,
        fmt::format("`{}` is {}, and `{}` changes it in place.", attribute, origin, action_of(history, touch.at)),
        shared_at(keeper, link.reference.since, fmt::format("`{}` keeps `{}` itself", attribute, argument)), &change);
    std::optional<Fix> fix = twin_fix(keeper, link.reference.since, link.object);
    if (fix && is_tested_for_void(subject.feature.root(), own_attribute(link.reference.place)->name)) {
        fix->preferred = false;
    }
    offer(finding, std::move(fix));
    return finding;
}

/// Appending is what an output string is for, so across routines only other changes count.
std::optional<Finding> stored_elsewhere(const RoutineSubject& subject, const History& history, const Touch& touch) {
    const std::optional<alias::Path>& entry = history.object(touch).entry;
    const ir::Field* attribute = entry && history.operand_of(touch) ? text_attribute(history, *entry) : nullptr;
    if (attribute == nullptr || !assignments_to(subject.inference, subject.cls, attribute->id).from_argument) {
        return std::nullopt;
    }
    const Change* change = change_of(history, touch, [](const Change& each) {
        return each.is_on_text() && each.mutation == library::Mutation::edit;
    });
    if (change == nullptr || is_reset_first(history, touch.object)) {
        return std::nullopt;
    }
    for (const History* keeper : assigners_of(subject.inference, subject.cls, *attribute)) {
        for (const Link& link : keeper->flow.links) {
            // A routine that changes the string itself has the finding, or knows what it does.
            const auto changes_it = [&](const Touch& own) {
                return own.object == link.object && change_of(*keeper, own) != nullptr;
            };
            if (link.reference.place == *entry && is_from_client(*keeper, keeper->object(link)) &&
                std::ranges::none_of(keeper->flow.touches, changes_it)) {
                return finding_of(subject, history, touch, *change, *keeper, link);
            }
        }
    }
    return std::nullopt;
}

/// The routine stores the caller's container, and then takes items out of it, or out of a part of it. To add some is
/// how an object registers itself.
std::optional<Finding> stored_container(const RoutineSubject& subject, const History& history, const Touch& touch) {
    const std::optional<alias::Path>& entry = history.object(touch).entry;
    if (!entry || entry->root == ir::current || entry->steps.size() > 1 || !history.operand_of(touch)) {
        return std::nullopt;
    }
    const auto takes_out = [&](const Change& change) {
        return change.nature == library::Nature::collection && change.removes() &&
               (!entry->steps.empty() || !change.resets());
    };
    for (const Keep& keep : history.flow.keeps) {
        const Link link{.object = keep.object, .reference = {.place = keep.places.front(), .since = keep.at}};
        const ir::Field* attribute = own_attribute(link.reference.place);
        const auto names_it = [&](syntax::Node node) { return node.symbol() == attribute->name; };
        if (attribute == nullptr || history.object(link).entry != alias::Path{.root = entry->root} ||
            nature_of(history.inference, attribute->holds) != library::Nature::collection ||
            link.reference.since > touch.at || !is_from_client(history, history.object(link)) ||
            !any_node(operand_node(history, touch), names_it)) {
            continue;
        }
        if (const Change* change = change_of(history, touch, takes_out)) {
            return finding_of(subject, history, touch, *change, history, link);
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Finding> callers_object(const RoutineSubject& subject, const History& history, const Touch& touch) {
    const Reference* attribute = attribute_changed(history, touch);
    if (attribute == nullptr) {
        std::optional<Finding> finding = stored_container(subject, history, touch);
        return finding ? finding : stored_elsewhere(subject, history, touch);
    }
    return finding_of(subject, history, touch, *change_of(history, touch), history,
                      {.object = touch.object, .reference = *attribute});
}

} // namespace lens::checks
