#include "checks/driver/baseline.h"

#include "text/utf8.h"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <optional>
#include <tuple>

namespace lens::checks {
namespace {

using workspace::KnownFinding;

auto home_of(const KnownFinding& entry) {
    return std::tie(entry.file, entry.cls, entry.feature, entry.code);
}

bool is_same(const KnownFinding& a, const KnownFinding& b) {
    return a == b;
}

bool has_same_text(const KnownFinding& a, const KnownFinding& b) {
    return a.text == b.text;
}

bool has_same_message(const KnownFinding& a, const KnownFinding& b) {
    return a.message == b.message;
}

} // namespace

KnownFinding entry_for(const workspace::Project& project, const Finding& finding) {
    constexpr std::size_t longest = 200;
    const std::shared_ptr<const workspace::SourceFile> file = project.file(finding.file);
    const std::string_view line =
        slice(file->text(), file->lines().line_range(file->lines().line_of(finding.range.start)));
    std::string words =
        absl::StrJoin(absl::StrSplit(std::string(line), absl::ByAnyChar(" \t"), absl::SkipEmpty()), " ");
    words.resize(text::character_start(words, std::min(words.size(), longest)));
    return {.file = finding.file,
            .cls = std::string(finding.cls.text()),
            .feature = std::string(finding.feature.text()),
            .code = std::string(name_of(finding.code)),
            .text = std::move(words),
            .message = finding.message};
}

std::size_t drop_known(const workspace::Project& project, std::vector<Finding>& findings) {
    const std::vector<KnownFinding>& known = project.settings().known;
    if (known.empty()) {
        return 0;
    }
    // Nothing once an entry stands for the finding.
    std::vector<std::optional<KnownFinding>> open;
    open.reserve(findings.size());
    for (const Finding& finding : findings) {
        open.emplace_back(entry_for(project, finding));
    }
    absl::flat_hash_set<const KnownFinding*> used;
    // The closest matches go first, so that a new finding cannot take the entry of an old one beside it.
    for (const auto matches : {is_same, has_same_text, has_same_message}) {
        for (std::optional<KnownFinding>& finding : open) {
            if (!finding) {
                continue;
            }
            const auto near = std::ranges::equal_range(known, home_of(*finding), {}, home_of);
            const auto entry = std::ranges::find_if(
                near, [&](const KnownFinding& each) { return !used.contains(&each) && matches(each, *finding); });
            if (entry != near.end()) {
                used.insert(&*entry);
                finding.reset();
            }
        }
    }
    std::vector<Finding> fresh;
    for (std::size_t index = 0; index < findings.size(); ++index) {
        if (open[index]) {
            fresh.push_back(std::move(findings[index]));
        }
    }
    findings = std::move(fresh);
    return used.size();
}

} // namespace lens::checks
