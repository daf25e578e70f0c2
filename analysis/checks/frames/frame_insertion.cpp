// Writing the inferred frame into a routine that has no clause.
#include "base/memo.h"
#include "checks/frames/clause_edit.h"
#include "checks/frames/frame_checks.h"
#include "frames/restore/net_effect.h"
#include "frames/verify/permission.h"
#include "library/lookup.h"
#include "model/classes/redeclarations.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using frames::Frame;
using Names = std::vector<frames::Violation>;

/// Whether a clause that lists nothing would be both true and news.
bool may_promise_nothing(const frames::Inference& inference, const frames::Context& context, const Frame& frame) {
    if (frame.basis != Frame::Basis::none && frame.basis != Frame::Basis::postcondition) {
        return false;
    }
    const alias::Routine code = frames::reported_code(
        context.program,
        {.cls = context.cls, .declaration = context.routine->version(), .name = context.routine->name});
    if (context.routine->is_deferred() && inference.analysis().versions(code).empty()) {
        return false;
    }
    return std::ranges::none_of(frames::changes_of(inference, code),
                                [](const alias::Path& path) { return alias::has_wildcard(path); });
}

/// Nothing if no clause can be written that `check` would accept of this routine.
std::optional<Names> names_needed(const frames::Inference& inference, const frames::Context& context,
                                  frames::Dialect dialect) {
    Names names = frames::inferred_entries(inference, context, dialect);
    // Of an external routine nothing is inferred, only assumed. No clause excuses a comparison.
    const bool must_be_pure = context.routine->kind == model::FeatureKind::external ||
                              library::about<library::Comparison>(context.program, *context.routine).has_value();
    if (!std::ranges::all_of(names, &frames::Violation::mendable) || (must_be_pure && !names.empty())) {
        return std::nullopt;
    }
    return names;
}

std::optional<Names> names_to_insert(const frames::Inference& inference, const frames::Context& context,
                                     frames::Dialect dialect);

/// A clause is inherited, so each redeclaration must be able to add what it changes besides.
bool suits_heirs(const frames::Inference& inference, const frames::Context& context, frames::Dialect dialect) {
    const model::Program& program = context.program;
    const auto suits = [&](model::ClassId heir) {
        return std::ranges::all_of(program.declarations(heir), [&](const model::Declaration& declaration) {
            const frames::Context there{.program = program, .cls = heir, .routine = program.feature_of(declaration)};
            if (there.routine == nullptr || there.routine->precursors.empty() || there.routine->is_attribute() ||
                std::ranges::count(model::earlier_declarations(*there.routine), context.routine->declaration) == 0) {
                return true;
            }
            return inference.memo().remembered(key_from(declaration.id, dialect), [&] {
                return frames::declared_frame(there).basis == Frame::Basis::clause ||
                       names_to_insert(inference, there, dialect).has_value();
            });
        });
    };
    const std::vector<model::ClassId> family = model::with_all_heirs(program, context.cls);
    return std::ranges::all_of(family, [&](model::ClassId heir) { return program.is_library(heir) || suits(heir); });
}

/// One clause serves all the names of a declaration, and heirs may redefine each of them apart.
std::optional<Names> names_to_insert(const frames::Inference& inference, const frames::Context& context,
                                     frames::Dialect dialect) {
    Names all;
    for (const frames::Context& synonym : frames::synonyms_of(context)) {
        if (frames::declared_frame(synonym).basis == Frame::Basis::clause) {
            continue;
        }
        std::optional<Names> names = names_needed(inference, synonym, dialect);
        if (!names || !suits_heirs(inference, synonym, dialect)) {
            return std::nullopt;
        }
        std::erase_if(*names, [&](const frames::Violation& name) {
            return std::ranges::any_of(all,
                                       [&](const frames::Violation& known) { return is_same(known.name, name.name); });
        });
        std::ranges::move(*names, std::back_inserter(all));
    }
    return all;
}

} // namespace

std::optional<Fix> frame_insertion(const RoutineSubject& subject) {
    const frames::Context context = context_of(subject);
    if (context.program.file(subject.cls).read_only || context.routine->kind == model::FeatureKind::external) {
        return std::nullopt;
    }
    Frame frame = frames::frame_of(subject.inference, context, subject.options.dialect);
    if (frame.basis == Frame::Basis::clause) {
        return std::nullopt;
    }
    const frames::Dialect dialect = dialect_for(subject.inference, context, frame, subject.options);
    std::optional<Names> names = names_to_insert(subject.inference, context, dialect);
    if (!names) {
        return std::nullopt;
    }
    if (dialect == frames::Dialect::postcondition) {
        const frames::Permission mentioned(subject.inference, context, frame.entries, frames::Versions::own);
        std::erase_if(*names, [&](const frames::Violation& violation) { return mentioned.lists(violation.name); });
    }
    if (names->empty() && !may_promise_nothing(subject.inference, context, frame)) {
        return std::nullopt;
    }
    // The names are the whole frame, so no default has to be carried over.
    frame.entries.clear();
    std::vector<FileEdit> edits = entries_added(subject.inference, context, frame, *names, dialect);
    if (edits.empty()) {
        return std::nullopt;
    }
    return Fix{.title = fmt::format("Insert the inferred frame of `{}`", subject.routine.name.text()),
               .edits = std::move(edits)};
}

void offer_frame_insertion(const RoutineSubject& subject, std::vector<Fix>& actions) {
    if (std::optional<Fix> fix = frame_insertion(subject)) {
        actions.push_back(std::move(*fix));
    }
}

} // namespace lens::checks
