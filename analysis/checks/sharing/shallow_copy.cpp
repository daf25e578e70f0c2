// `shallow-copy`: a copy shares a part with its original, and that part is changed in place.
#include "checks/core/assignments.h"
#include "checks/core/location.h"
#include "checks/core/routine_edit.h"
#include "checks/core/voidness.h"
#include "checks/mutation/commands.h"
#include "checks/mutation/story.h"
#include "checks/mutation/twin_fix.h"
#include "checks/sharing/sharing_checks.h"
#include "frames/footprint/footprint.h"
#include "library/lookup.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using alias::Path;

bool copies(const model::Program& program, const model::Feature* feature) {
    return feature != nullptr && library::about<library::Role>(program, *feature) == library::Role::copies;
}

bool is_copy_procedure(const RoutineSubject& subject) {
    const model::Feature* routine = context_of(subject).routine;
    return !routine->is_query() && routine->arity() == 1 && copies(subject.inference.program(), routine);
}

bool is_copying(const History& history, ir::Address at) {
    return std::holds_alternative<ir::CopyFields>(history.code.instructions[at]) ||
           copies(history.program(), feature_called(history.program(), history.code.instructions[at]));
}

/// An attribute whose object the class makes for itself. One that clients supply is shared on purpose.
bool is_own_part(const frames::Inference& inference, model::ClassId cls, const alias::Step& step) {
    const ir::Field& field = step.fields.front();
    if (alias::repeats(step) || field.owner == model::no_class || !nature_of(inference, field.holds)) {
        return false;
    }
    const Assignments ways = assignments_to(inference, frames::class_with(inference.program(), cls, step), field.id);
    return ways.made && !ways.from_argument;
}

/// In a version of `copy`: a twin of the part, where the part is taken over.
std::optional<Fix> fix_in_copy(const RoutineSubject& subject, const History& history, const Link& link) {
    if (!is_copying(history, link.reference.since)) {
        return twin_fix(history, link.reference.since, link.object);
    }
    const model::Program& program = history.program();
    const model::Feature* attribute = program.feature_by_field(subject.cls, frames::last_field(link.reference.place));
    if (attribute == nullptr || !is_editable(program, *context_of(subject).routine->declaration)) {
        return std::nullopt;
    }
    const std::string_view name = attribute->name.text();
    const auto tests_it = [&](const syntax::FeatureSyntax& feature) {
        return is_tested_for_void(feature.root()[syntax::Slot::body], attribute->name);
    };
    const bool may_be_void =
        is_detachable(program, *attribute) || std::ranges::any_of(subject.syntax.features, tests_it);
    const std::string instruction =
        may_be_void ? fmt::format("if attached {0} as shared_{0} then {0} := shared_{0}.twin end", name)
                    : fmt::format("{0} := {0}.twin", name);
    const syntax::Node call = node_at(program, history.routine.feature, history.code.spans[link.reference.since]);
    return Fix{.title = fmt::format("Give the copy a twin of `{}`", name),
               .preferred = true,
               .edits = {{.file = subject.file,
                          .edit = RoutineEditor(subject.syntax, subject.feature).add_after(call, instruction)}}};
}

/// Whether the original has the part too, and is still of interest.
bool is_still_shared(const History& history, const Touch& touch, const Reference& copy) {
    const auto lasts = [&](const Path& place) {
        return place.root < history.code.result() || place.root == alias::shared_root ||
               history.is_live(place.root, touch.at);
    };
    const auto is_original = [&](const Reference& other) {
        return other != copy && frames::last_field(other.place) == frames::last_field(copy.place) && lasts(other.place);
    };
    const std::optional<Path>& entry = history.object(touch).entry;
    return (entry && frames::last_field(*entry) == frames::last_field(copy.place)) ||
           (lasts(copy.place) && std::ranges::any_of(touch.references, is_original));
}

std::optional<Finding> changed_here(const RoutineSubject& subject, const History& history, const Touch& touch) {
    for (const Reference& reference : touch.references) {
        const Path& place = reference.place;
        const bool in_copy = own_attribute(place) != nullptr && is_copy_procedure(subject);
        if (place.steps.empty() || !(in_copy || is_copying(history, reference.since)) ||
            !is_still_shared(history, touch, reference) ||
            !(in_copy || is_own_part(subject.inference, subject.cls, place.steps.back()))) {
            continue;
        }
        const Change* change = change_of(history, touch);
        if (change == nullptr) {
            continue;
        }
        const std::string part = name_of(history, place);
        Finding finding = story_of(
            subject, Code::shallow_copy, history, touch.at,
            fmt::format("The copy shares `{}` with its original, so `{}` changes both.",
                        place.steps.back().fields.front().name.text(), action_of(history, touch.at)),
            shared_at(history, reference.since, fmt::format("`{}` gets the object of the original", part)), change);
        if (in_copy) {
            offer(finding, fix_in_copy(subject, history, {.object = touch.object, .reference = reference}));
        }
        return finding;
    }
    return std::nullopt;
}

/// A version of `copy` ends with a part of the original that some other routine changes.
std::optional<Finding> left_shared(const RoutineSubject& subject, const History& history, const Link& link) {
    const Path& place = link.reference.place;
    const ir::Field* attribute = own_attribute(place);
    if (attribute == nullptr || !link.sure || history.object(link).entry != Path{.root = ir::Var{1}} + place ||
        !is_own_part(subject.inference, subject.cls, place.steps.back())) {
        return std::nullopt;
    }
    // What `Precursor` leaves shared is the fault of that version, if it knows of the attribute.
    const auto* call = std::get_if<ir::Call>(&history.code.instructions[link.reference.since]);
    const model::Declaration* earlier = call != nullptr && call->binding == ir::Call::Binding::precursor
                                            ? history.program().declaration(call->feature)
                                            : nullptr;
    const Change* change = earlier != nullptr && history.program().inherits(earlier->owner, attribute->owner)
                               ? nullptr
                               : change_in_class(subject.inference, subject.cls, *attribute, &Change::alters_contents);
    if (change == nullptr) {
        return std::nullopt;
    }
    const std::string part = name_of(history, place);
    Finding finding = story_of(
        subject, Code::shallow_copy, history, link.reference.since,
        fmt::format("The copy shares `{}` with its original, so `{}` on either changes both.", part,
                    history.program().declaration(change->chain.front().routine.feature)->name.text()),
        shared_at(history, link.reference.since, fmt::format("`{}` gets the object of the original", part)), change);
    offer(finding, fix_in_copy(subject, history, link));
    return finding;
}

} // namespace

void check_copies(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const History* history = history_of(subject);
    if (history == nullptr) {
        return;
    }
    absl::flat_hash_set<ObjectId> reported;
    const auto report = [&](ObjectId object, std::optional<Finding> finding) {
        if (finding && reported.insert(object).second) {
            findings.push_back(std::move(*finding));
        }
    };
    for (const Touch& touch : history->flow.touches) {
        report(touch.object, changed_here(subject, *history, touch));
    }
    if (is_copy_procedure(subject)) {
        for (const Link& link : history->flow.links) {
            report(link.object, left_shared(subject, *history, link));
        }
    }
}

} // namespace lens::checks
