#include "lsp/diagnostics/draft.h"

#include "checks/core/filter.h"
#include "checks/driver/project_findings.h"
#include "text/edit.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

namespace lens::lsp {
namespace {

using checks::Code;
using checks::Finding;
using syntax::ClassSyntax;
using syntax::FeatureSyntax;

/// Nothing if the edit took away an end of the range.
std::optional<text::Range> moved(text::Range range, const text::Edit& edit) {
    const auto growth = static_cast<text::Offset>(edit.new_text.size()) - edit.range.size();
    if (range.start >= edit.range.end) {
        return range.shifted(growth);
    }
    if (range.end <= edit.range.start) {
        return range;
    }
    if (range.start <= edit.range.start && edit.range.end <= range.end && range != edit.range) {
        return text::Range{.start = range.start, .end = range.end + growth};
    }
    return std::nullopt;
}

Symbol name_of(const FeatureSyntax& feature) {
    return feature.root()[syntax::Slot::names].child(0).symbol();
}

/// Finds the places of one text in the next.
class Mover {
public:
    Mover(const ClassSyntax& before, const ClassSyntax& after)
        : before_(before), after_(after), edit_(text::difference(before.text, after.text)) {}

    [[nodiscard]] std::optional<text::Range> operator()(text::Range range) const {
        const std::optional<text::Range> simply = moved(range, edit_);
        return simply ? simply : within_feature(range);
    }

private:
    /// For a place that lies between two edits.
    [[nodiscard]] std::optional<text::Range> within_feature(text::Range range) const {
        const FeatureSyntax* old = before_.feature_at(range.start);
        if (old == nullptr || !old->range.contains(range)) {
            return std::nullopt;
        }
        const auto now = std::ranges::find(after_.features, name_of(*old), name_of);
        if (now == after_.features.end()) {
            return std::nullopt;
        }
        const std::optional<text::Range> inside =
            moved(range.relative_to(old->range.start),
                  text::difference(text::slice(before_.text, old->range), text::slice(after_.text, now->range)));
        return inside ? std::optional(inside->shifted(now->range.start)) : std::nullopt;
    }

    const ClassSyntax& before_;
    const ClassSyntax& after_;
    text::Edit edit_;
};

std::optional<Finding> moved(Finding finding, const Mover& mover) {
    const std::optional<text::Range> range = mover(finding.range);
    if (!range || finding.code == Code::syntax_error || finding.code == Code::unreadable_file) {
        return std::nullopt;
    }
    finding.range = *range;
    finding.fixes.clear();
    for (checks::Related& related : std::exchange(finding.related, {})) {
        if (const auto place = related.file == finding.file ? mover(related.range) : related.range) {
            related.range = *place;
            finding.related.push_back(std::move(related));
        }
    }
    return finding;
}

/// As the checks sort them, so that a draft that was right needs no second publication.
void sort(std::vector<Finding>& findings) {
    std::ranges::stable_sort(findings, {},
                             [](const Finding& one) { return std::tie(one.file, one.range, one.code, one.message); });
}

} // namespace

Draft draft_of(const checks::Outcome& outcome) {
    return {.file = outcome.file, .findings = outcome.findings, .checked = outcome.file};
}

Draft carried_over(const Draft& draft, std::shared_ptr<const workspace::SourceFile> file,
                   const checks::Options& options) {
    std::vector<Finding> findings = checks::text_findings_of(*file, options);
    if (!draft.findings.empty()) {
        const Mover mover(*draft.file->syntax(), *file->syntax());
        for (const Finding& finding : draft.findings) {
            if (std::optional<Finding> kept = moved(finding, mover)) {
                findings.push_back(std::move(*kept));
            }
        }
        checks::drop_ignored(findings, *file->syntax());
        sort(findings);
    }
    return {.file = std::move(file), .findings = std::move(findings), .checked = draft.checked};
}

void amend(Draft& draft, const checks::Preview& preview) {
    std::erase_if(draft.findings, [&](const Finding& finding) {
        return std::ranges::count(preview.codes, finding.code) > 0 &&
               std::ranges::any_of(preview.ranges,
                                   [&](text::Range range) { return range.touches(finding.range.start); });
    });
    draft.findings.insert(draft.findings.end(), preview.findings.begin(), preview.findings.end());
    sort(draft.findings);
    if (preview.what == checks::Preview::Of::routines) {
        draft.checked = draft.file;
    }
}

} // namespace lens::lsp
