// `missing-modifies` and `impure-query`: a change that the frame does not allow.
#include "alias/paths/plain_name.h"
#include "checks/core/location.h"
#include "checks/frames/clause_edit.h"
#include "checks/frames/frame_checks.h"
#include "checks/frames/intent.h"
#include "checks/mutation/twin_fix.h"
#include "frames/footprint/footprint.h"
#include "frames/footprint/visibility.h"
#include "ir/fields.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using frames::Context;
using frames::Frame;
using frames::Violation;

Code code_for(const Frame& frame) {
    return frame.basis == Frame::Basis::purity ? Code::impure_query : Code::missing_modifies;
}

/// Most postconditions are partial on purpose, so one counts as a frame only where the user says so.
Severity severity_for(const Frame& frame, const Options& options) {
    return frame.basis == Frame::Basis::postcondition && options.dialect != frames::Dialect::postcondition
               ? Severity::hint
               : Severity::warning;
}

/// Whether the side effects of a function are such as its author means it to have.
bool is_meant(const frames::Inference& inference, const Context& context, const Frame& frame,
              std::span<const Violation> violations) {
    const auto is_harmless = [&](const Violation& violation) {
        const bool is_own_attribute =
            violation.name.steps.size() == 1 && violation.name.steps.front().feature->is_attribute();
        return (is_own_attribute && is_set_anew(inference, violation)) || is_negligible(inference, violation) ||
               frames::role_of(context.program, frames::last_field(violation.witness.back().field)) ==
                   library::Role::status;
    };
    return frame.basis == Frame::Basis::purity && !frame.by_fields &&
           (std::ranges::all_of(violations, is_harmless) || is_command_in_effect(inference, context, violations));
}

bool is_judged(const RoutineSubject& subject, const Context& context, const Frame& frame) {
    return frame.basis != Frame::Basis::none && !context.routine->is_deferred() &&
           subject.options.wants(code_for(frame), severity_for(frame, subject.options));
}

/// What changes and, where that is a function of it, the attribute that is written.
std::string what_changes(const Context& context, std::span<const Violation> violations) {
    std::string names = listing(context, violations);
    const alias::Path& field = violations.front().witness.back().field;
    const std::vector<model::Member>& steps = violations.front().name.steps;
    if (violations.size() > 1 || steps.empty() || steps.back().feature->is_attribute() ||
        frames::last_field(field) == model::no_feature ||
        field.steps.back().fields.front().name == steps.back().feature->name ||
        alias::is_inside(context.program, context.cls, field.steps.back().fields.front())) {
        return names;
    }
    return fmt::format("{} (through `{}`)", names, field.steps.back().fields.front().name.text());
}

std::string message_for(const Context& context, const Frame& frame, std::span<const Violation> violations) {
    const std::string_view routine = context.routine->name.text();
    const std::string names = what_changes(context, violations);
    switch (frame.basis) {
    case Frame::Basis::purity:
        return fmt::format("The query `{}` may change {}.", routine, names);
    case Frame::Basis::postcondition:
        return fmt::format("`{}` may change {}, which its postcondition does not mention.", routine, names);
    case Frame::Basis::model:
        return fmt::format("`{}` may change {}, but has no frame clause.", routine, names);
    case Frame::Basis::autoproof:
        return fmt::format("`{}` may change {}, which is outside its default frame.", routine, names);
    default:
        break;
    }
    if (frame.inherited_from != nullptr && !frames::own_dialect(context.program, *context.routine->declaration)) {
        return fmt::format("`{}` may change {}, which the frame that it inherits from {} does not list.", routine,
                           names, context.program.name(frame.inherited_from->owner).text());
    }
    return fmt::format("`{}` may change {}, which its frame does not list.", routine, names);
}

std::string written_field(const alias::Path& field) {
    if (frames::last_field(field) == model::no_feature) {
        return "may write what its operands reach";
    }
    const ir::Field& last = field.steps.back().fields.front();
    return last.kind == ir::Field::Kind::items || ir::is_tuple_item(last.id)
               ? "writes an item"
               : fmt::format("writes `{}`", last.name.text());
}

/// The same names in the ancestor that the clause comes from, if it has them all.
std::optional<Fix> fix_in_ancestor(const RoutineSubject& subject, const model::Declaration& ancestor,
                                   std::vector<Violation> names) {
    const model::Program& program = subject.inference.program();
    const Context there{.program = program, .cls = ancestor.owner, .routine = program.feature_of(ancestor)};
    for (Violation& violation : names) {
        violation.name = carried(there, violation.name);
        for (std::size_t length = 0; length < violation.name.steps.size(); ++length) {
            if (violation.name.steps[length].in_class !=
                base_class(program, shortened(there, violation.name, length).type)) {
                return std::nullopt;
            }
        }
    }
    const Frame frame = frames::declared_frame(there);
    std::vector<FileEdit> edits = entries_added(subject.inference, there, frame, names,
                                                dialect_for(subject.inference, there, frame, subject.options));
    if (edits.empty()) {
        return std::nullopt;
    }
    return Fix{.title = fmt::format("Add {} to the frame of {}", listing(there, names), full_name(program, ancestor)),
               .edits = std::move(edits)};
}

std::vector<Fix> fixes_for(const RoutineSubject& subject, const Context& context, const Frame& frame,
                           std::vector<Violation> names) {
    const frames::Dialect dialect = dialect_for(subject.inference, context, frame, subject.options);
    // A clause ends the convention, so it has to list what the postcondition mentions too.
    const bool whole = frame.basis == Frame::Basis::postcondition && dialect != frames::Dialect::postcondition;
    if (whole) {
        names = frames::check_frame_condition(subject.inference, context, {.basis = Frame::Basis::clause},
                                              subject.options.strict ? frames::Strictness::queries
                                                                     : frames::Strictness::writes);
    }
    std::vector<Fix> fixes;
    if (names.empty() || !std::ranges::all_of(names, &Violation::mendable)) {
        return fixes;
    }
    names = up_to_libraries(subject.inference, context, std::move(names));
    if (std::vector<FileEdit> edits = entries_added(subject.inference, context, frame, names, dialect);
        !edits.empty()) {
        const std::string_view routine = context.routine->name.text();
        fixes.push_back(
            {.title = frame.basis == Frame::Basis::clause
                          ? fmt::format("Add {} to the frame of `{}`", listing(context, names), routine)
                          : fmt::format("Declare that `{}` may change {}", routine, listing(context, names)),
             .preferred = frame.basis != Frame::Basis::purity,
             .edits = std::move(edits)});
    }
    if (frame.inherited_from != nullptr) {
        if (std::optional<Fix> fix = fix_in_ancestor(subject, *frame.inherited_from, std::move(names))) {
            fixes.push_back(std::move(*fix));
        }
    }
    return fixes;
}

/// The function changes an object under another name, which was probably meant to stand for a copy.
std::optional<Fix> missing_twin(const RoutineSubject& subject, const Violation& violation) {
    const History* history = history_of(subject);
    if (history == nullptr) {
        return std::nullopt;
    }
    for (const Touch& touch : history->flow.touches) {
        if (history->code.spans[touch.at].begin != violation.witness.front().span.begin ||
            !history->object(touch).entry || change_of(*history, touch) == nullptr) {
            continue;
        }
        for (const Reference& reference : touch.references) {
            if (reference.place.steps.empty() && is_changed_through(*history, touch, reference.place.root)) {
                std::optional<Fix> fix = twin_fix(*history, reference.since, touch.object);
                if (fix) {
                    fix->preferred = fix->preferred &&
                                     std::ranges::count(touch.references, alias::Path{.root = history->code.result()},
                                                        &Reference::place) > 0;
                }
                return fix;
            }
        }
    }
    return std::nullopt;
}

text::Range place_of(const RoutineSubject& subject, const Violation& violation) {
    const ir::Span span = violation.witness.front().span;
    const text::Range range = text::Range{.start = span.begin, .end = span.end}.shifted(subject.feature.range.start);
    return range.empty() || range.start == subject.feature.range.start ? subject.name_range : range;
}

} // namespace

void check_changes(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const Context context = context_of(subject);
    const Frame frame = frames::frame_of(subject.inference, context, subject.options.dialect);
    if (!is_judged(subject, context, frame)) {
        return;
    }
    std::vector<Violation> violations = frames::check_frame_condition(
        subject.inference, context, frame,
        subject.options.strict ? frames::Strictness::queries : frames::Strictness::writes);
    if (violations.empty()) {
        return;
    }
    std::vector<Fix> fixes = fixes_for(subject, context, frame, violations);
    const auto place = [&](const Violation& violation) { return place_of(subject, violation); };
    std::ranges::stable_sort(violations, {}, place);
    const std::optional<Fix> twin =
        frame.basis == Frame::Basis::purity ? missing_twin(subject, violations.front()) : std::nullopt;
    if (twin) {
        fixes.insert(fixes.begin(), *twin);
    }
    const bool is_hint = !(twin && twin->preferred) && is_meant(subject.inference, context, frame, violations);
    const auto is_doubtful = [&](const Violation& violation) { return is_negligible(subject.inference, violation); };
    if (frame.basis == Frame::Basis::purity && !frame.by_fields && !twin && !is_hint) {
        std::erase_if(violations, is_doubtful);
    }
    violations = up_to_libraries(subject.inference, context, std::move(violations));
    // One finding for each instruction at fault; but a query is impure only once.
    for (auto first = violations.begin(); first != violations.end();) {
        const auto last = std::find_if(first, violations.end(), [&](const Violation& violation) {
            return frame.basis != Frame::Basis::purity && place(violation) != place(*first);
        });
        const std::span<const Violation> group(first, last);
        Finding finding = finding_in(subject, code_for(frame), place(*first), message_for(context, frame, group));
        finding.severity = is_hint ? Severity::hint : severity_for(frame, subject.options);
        finding.fixes = fixes;
        constexpr std::size_t most_witnesses = 4;
        for (const Violation& violation : group.first(std::min(group.size(), most_witnesses))) {
            add_chain(context.program, violation.witness, written_field(violation.witness.back().field),
                      finding.related);
        }
        findings.push_back(std::move(finding));
        first = last;
    }
}

void needs_of_changes(const RoutineSubject& subject, std::vector<alias::Routine>& routines) {
    const Context context = context_of(subject);
    if (is_judged(subject, context, frames::frame_of(subject.inference, context, subject.options.dialect))) {
        routines.push_back(frames::code_of(
            subject.inference.program(), {.feature = context.routine, .in_class = subject.cls}, frames::Versions::own));
    }
}

} // namespace lens::checks
