// `unknown-modifies` and `unneeded-modifies`: an entry that names nothing, or nothing that changes.
#include "checks/frames/clause_edit.h"
#include "checks/frames/frame_checks.h"
#include "frames/spec/notes.h"
#include "frames/verify/unneeded.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace lens::checks {
namespace {

using frames::Context;
using frames::Entry;
using frames::Frame;

/// How many letters have to be added, dropped, replaced or swapped with their neighbour.
std::size_t slips_between(std::string_view a, std::string_view b) {
    std::vector<std::vector<std::size_t>> slips(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    std::iota(slips.front().begin(), slips.front().end(), std::size_t{0});
    for (std::size_t i = 1; i <= a.size(); ++i) {
        slips[i][0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = slips[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            slips[i][j] = std::min({replaced, slips[i - 1][j] + 1, slips[i][j - 1] + 1});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                slips[i][j] = std::min(slips[i][j], slips[i - 2][j - 2] + 1);
            }
        }
    }
    return slips.back().back();
}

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
        const bool near = word.size() <= name.text().size() + 2 && name.text().size() <= word.size() + 2;
        if (const std::size_t slips = near ? slips_between(word, name.text()) : fewest + 1; slips <= fewest) {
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
