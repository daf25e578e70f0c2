// `unknown-modifies` and `unneeded-modifies`: an entry that names nothing, or nothing that changes.
#include "checks/frames/clause_edit.h"
#include "checks/frames/frame_checks.h"
#include "checks/validity/suggestion.h"
#include "frames/spec/notes.h"
#include "frames/verify/unneeded.h"

#include <fmt/format.h>

#include <algorithm>

namespace lens::checks {
namespace {

using frames::Context;
using frames::Entry;
using frames::Frame;

/// The one name that the entry is a likely misspelling of; empty if there is none, or two are as likely.
Symbol likely_name(const Context& context, const Entry& entry) {
    std::vector<Symbol> names;
    for (const model::Feature* feature : context.program.features(base_class(context.program, entry.chain.type))) {
        if (feature->is_query()) {
            names.push_back(feature->name);
        }
    }
    if (entry.chain.is_current() && (!entry.object_node || entry.object_node == entry.node)) {
        std::ranges::transform(context.routine->signature->arguments, std::back_inserter(names),
                               &model::Argument::name);
    }
    const std::string_view word = entry.name.text();
    std::size_t fewest = std::min<std::size_t>(word.size() / 3, 2) + 1;
    Symbol likely;
    for (const Symbol name : names) {
        if (const std::size_t slips = slips_between(word, name.text(), 2); slips <= fewest) {
            likely = slips < fewest ? name : Symbol();
            fewest = slips;
        }
    }
    return likely == entry.name ? Symbol() : likely;
}

void add_fix(Finding& finding, std::string title, std::vector<FileEdit> edits) {
    if (!edits.empty()) {
        finding.fixes.push_back(
            {.title = std::move(title), .preferred = finding.fixes.empty(), .edits = std::move(edits)});
    }
}

Finding unknown(const RoutineSubject& subject, const Context& context, const Frame& frame, const Entry& entry) {
    const std::string text = text_of(context, entry);
    const Symbol cls = context.program.name(base_class(context.program, entry.chain.type));
    Finding finding = finding_in(subject, Code::unknown_modifies, subject.feature.range_of(entry.node),
                                 fmt::format("The frame of `{}` lists `{}`, but {} has no such query.",
                                             subject.routine.name.text(), text, cls.text()));
    if (const Symbol name = likely_name(context, entry); !name.empty()) {
        add_fix(finding, fmt::format("Change to `{}`", name.text()), entry_respelt(context, entry, name));
    }
    add_fix(finding, fmt::format("Remove `{}` from the frame", text), entry_removed(context, frame, entry));
    return finding;
}

Finding unneeded(const RoutineSubject& subject, const Context& context, const Frame& frame, const Entry& entry) {
    const std::string text = text_of(context, entry);
    Finding finding = finding_in(subject, Code::unneeded_modifies, subject.feature.range_of(entry.node),
                                 fmt::format("The frame of `{}` lists `{}`, which no implementation changes.",
                                             subject.routine.name.text(), text));
    add_fix(finding, fmt::format("Remove `{}` from the frame", text), entry_removed(context, frame, entry));
    return finding;
}

} // namespace

void check_entries(const RoutineSubject& subject, std::vector<Finding>& findings) {
    const Context context = context_of(subject);
    if (!frames::own_dialect(context.program, *context.routine->declaration)) {
        return;
    }
    const Frame frame = frames::declared_frame(context);
    for (const Entry& entry : frame.entries) {
        if (entry.kind == Entry::Kind::unknown && entry.origin == context.routine->declaration) {
            findings.push_back(unknown(subject, context, frame, entry));
        }
    }
    if (subject.options.wants(Code::unneeded_modifies)) {
        for (const Entry* entry : frames::unneeded_entries(subject.inference, context, frame)) {
            findings.push_back(unneeded(subject, context, frame, *entry));
        }
    }
}

} // namespace lens::checks
