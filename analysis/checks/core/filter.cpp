#include "checks/core/filter.h"

#include "syntax/lex/comments.h"
#include "text/layout.h"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

namespace lens::checks {
namespace {

constexpr std::string_view marker = "eiffel-lens:";

std::string_view next_word(std::string_view& text) {
    constexpr std::string_view separators = " \t,";
    text.remove_prefix(std::min(text.find_first_not_of(separators), text.size()));
    const std::string_view word = text.substr(0, text.find_first_of(" \t,:;."));
    text.remove_prefix(word.size());
    return word;
}

/// The codes end at the first other word, so a reason may follow them.
std::vector<Code> ignored_by(std::string_view comment) {
    const std::size_t start = comment.find(marker);
    std::vector<Code> codes;
    if (start == std::string_view::npos) {
        return codes;
    }
    comment.remove_prefix(start + marker.size());
    if (next_word(comment) == "ignore") {
        while (const std::optional<Code> code = code_named(next_word(comment))) {
            codes.push_back(*code);
        }
    }
    return codes;
}

text::Range scope_of(const syntax::ClassSyntax& syntax, text::Range comment) {
    const std::string_view text = syntax.text;
    text::Range line = text::line_around(text, comment.start);
    if (line.start + text::indentation_at(text, comment.start).size() == comment.start) {
        if (const syntax::FeatureSyntax* feature = syntax.feature_at(comment.start)) {
            return feature->range;
        }
        const std::size_t next = std::min(text.find_first_not_of(" \t\r\n", comment.end), text.size());
        line = text::line_around(text, static_cast<text::Offset>(next));
    }
    for (const syntax::FeatureSyntax& feature : syntax.features) {
        if (line.contains(feature.range.start)) {
            line.end = std::max(line.end, feature.range.end);
        }
    }
    return line;
}

/// Two checks may tell of one instruction. The second of each pair says more.
constexpr std::array<std::pair<Code, Code>, 4> superseded = {{{Code::impure_query, Code::shared_once},
                                                              {Code::shallow_copy, Code::impure_query},
                                                              {Code::kept_buffer, Code::shared_once},
                                                              {Code::kept_buffer, Code::shared_items}}};

void drop_superseded(std::vector<Finding>& findings) {
    std::set<std::pair<Code, text::Range>> warned;
    for (const Finding& finding : findings) {
        if (finding.severity >= Severity::warning) {
            warned.emplace(finding.code, finding.range);
        }
    }
    std::erase_if(findings, [&](const Finding& finding) {
        return std::ranges::any_of(superseded, [&](const auto& pair) {
            return pair.first == finding.code && warned.contains({pair.second, finding.range});
        });
    });
}

} // namespace

void filter_findings(std::vector<Finding>& findings, const Options& options) {
    std::erase_if(findings, [&](const Finding& finding) { return !options.wants(finding.code, finding.severity); });
    drop_superseded(findings);
    for (Finding& finding : findings) {
        finding.severity = options.severity_of(finding.code, finding.severity);
    }
    const auto key = [](const Finding& one) { return std::tie(one.file, one.range, one.code, one.message); };
    std::ranges::stable_sort(findings, {}, key);
    findings.erase(std::unique(findings.begin(), findings.end()), findings.end());
}

void drop_ignored(std::vector<Finding>& findings, const syntax::ClassSyntax& syntax) {
    if (findings.empty() || syntax.text.find(marker) == std::string::npos) {
        return;
    }
    for (const text::Range comment : syntax::comments_in(syntax.text)) {
        for (const Code code : ignored_by(text::slice(syntax.text, comment))) {
            const text::Range scope = scope_of(syntax, comment);
            std::erase_if(findings,
                          [&](const Finding& one) { return one.code == code && scope.touches(one.range.start); });
        }
    }
}

} // namespace lens::checks
