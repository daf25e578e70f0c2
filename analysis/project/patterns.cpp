#include "project/patterns.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <re2/re2.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

namespace lens::project {
namespace {

/// The compilers read an escape that means nothing, as in `/\unix$`, as the plain letter, where RE2 refuses it.
std::string without_idle_escapes(std::string_view expression) {
    constexpr std::string_view meaningful = "AbBdDsSwWzfnrtx";
    std::string cleaned;
    for (std::size_t i = 0; i < expression.size(); ++i) {
        if (expression[i] == '\\' && i + 1 < expression.size()) {
            ++i;
            if (!absl::ascii_isalpha(expression[i]) || meaningful.find(expression[i]) != std::string_view::npos) {
                cleaned += '\\';
            }
        }
        cleaned += expression[i];
    }
    return cleaned;
}

} // namespace

Pattern::Pattern(std::string_view expression)
    : compiled_(std::make_shared<const RE2>(without_idle_escapes(expression), RE2::Quiet)) {}

Pattern Pattern::of_glob(std::string_view glob) {
    const std::string wild =
        absl::StrReplaceAll(RE2::QuoteMeta({glob.data(), glob.size()}),
                            {{R"(\*\*\/)", "(.*/)?"}, {R"(\*\*)", ".*"}, {R"(\*)", "[^/]*"}, {R"(\?)", "[^/]"}});
    return Pattern(std::make_shared<const RE2>("(?s)^" + wild + "(/|$)", RE2::Latin1));
}

std::string Pattern::error() const {
    return compiled_->error();
}

bool Pattern::is_found_in(std::string_view text) const {
    return RE2::PartialMatch({text.data(), text.size()}, *compiled_);
}

const Pattern& Patterns::operator[](const std::string& expression) {
    return compiled_.try_emplace(expression, expression).first->second;
}

bool FileRules::admit(std::string_view path) const {
    const auto matches = [&](const Pattern& pattern) { return pattern.is_found_in(path); };
    return std::ranges::none_of(excludes, matches) || std::ranges::any_of(includes, matches);
}

} // namespace lens::project
