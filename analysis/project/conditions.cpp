#include "project/conditions.h"

#include "project/ecf.h"
#include "project/patterns.h"
#include "project/variables.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace lens::project {
namespace {

constexpr int schema_with_scoop_by_default = 16;
constexpr std::string_view compiler_version = "25.02";

std::string lookup(const Variables& values, const std::string& name, std::string_view fallback = {}) {
    const auto found = values.find(name);
    return found == values.end() ? std::string(fallback) : found->second;
}

std::string concurrency_of(const Build& build) {
    if (lookup(build.settings, "multithreaded") == "true") {
        return "thread";
    }
    return lookup(build.settings, "concurrency", build.schema >= schema_with_scoop_by_default ? "scoop" : "none");
}

/// The value that a test on `subject` looks at; empty for a subject that we do not know.
std::string state_of(const std::string& subject, const Build& build) {
    if (subject == "platform") {
        return lookup(build.settings, "platform", platform_of(build.environment));
    }
    if (subject == "build") {
        return "workbench";
    }
    if (subject == "concurrency") {
        return concurrency_of(build);
    }
    if (subject == "multithreaded") {
        return concurrency_of(build) == "none" ? "false" : "true";
    }
    if (subject == "dotnet") {
        return is_for_dotnet(build) ? "true" : "false";
    }
    if (subject == "dynamic_runtime") {
        return lookup(build.settings, "dynamic_runtime", "false");
    }
    return subject == "void_safety" ? lookup(build.settings, "void_safety", "all") : "";
}

/// Does `matches` accept the test's `value`, if it has one, and refuse its `excluded_value`?
template <typename Matches> bool is_selected(const EcfTest& test, const Matches& matches) {
    return std::ranges::all_of(test.attributes, [&](const auto& entry) {
        return (entry.first != "value" || matches(entry.second)) &&
               (entry.first != "excluded_value" || !matches(entry.second));
    });
}

bool is_among(const std::string& state, const std::string& words) {
    const std::vector<std::string> values = absl::StrSplit(absl::AsciiStrToLower(words), ' ', absl::SkipEmpty());
    // macOS is a Unix as well.
    return std::ranges::any_of(
        values, [&](const std::string& value) { return value == state || (value == "unix" && state == "macintosh"); });
}

std::string wildcard_as_expression(std::string_view wildcard) {
    std::string expression = "^";
    for (const char letter : wildcard) {
        if (letter == '*' || letter == '?') {
            expression += letter == '*' ? ".*" : ".";
        } else {
            expression.append(absl::ascii_ispunct(letter) ? "\\" : "").push_back(letter);
        }
    }
    return expression + '$';
}

bool passes_custom(const EcfTest& test, const Build& build, const Variables& own) {
    const std::string name = lookup(test.attributes, "name");
    const std::string upper = absl::AsciiStrToUpper(name);
    const std::string actual =
        lookup(build.variables, upper, lookup(own, upper, build.environment.value(name).value_or("")));
    const std::string match = lookup(test.attributes, "match");
    // To EiffelStudio, a variable that is not set has no value to exclude. Gobo's ECFs test for one by the pattern
    // `^$`.
    if (actual.empty() && !build.variables.contains(upper) && !own.contains(upper) &&
        !test.attributes.contains("value") && match != "regexp") {
        return true;
    }
    return is_selected(test, [&](const std::string& value) {
        if (match == "regexp" || match == "wildcard") {
            return Pattern(match == "regexp" ? value : wildcard_as_expression(value)).is_found_in(actual);
        }
        return match == "case-insensitive" ? absl::EqualsIgnoreCase(actual, value) : actual == value;
    });
}

std::vector<int> numbers_of(std::string_view version) {
    constexpr auto parts_of_a_version = 4;
    const std::vector<std::string> parts = absl::StrSplit(std::string(version), '.');
    std::vector<int> numbers;
    for (const std::string& part : parts) {
        int number = 0;
        numbers.push_back(absl::SimpleAtoi(part, &number) ? number : 0);
    }
    numbers.resize(parts_of_a_version);
    return numbers;
}

bool passes_version(const EcfTest& test) {
    const std::vector<int> actual = numbers_of(compiler_version);
    return lookup(test.attributes, "type") != "compiler" ||
           (numbers_of(lookup(test.attributes, "min")) <= actual &&
            actual <= numbers_of(lookup(test.attributes, "max", compiler_version)));
}

bool passes(const EcfTest& test, const Build& build, const Variables& own) {
    if (test.subject == "custom") {
        return passes_custom(test, build, own);
    }
    if (test.subject == "version") {
        return passes_version(test);
    }
    const std::string state = state_of(test.subject, build);
    return state.empty() || is_selected(test, [&](const std::string& words) { return is_among(state, words); });
}

/// Two tests that each name a wanted value of one subject, as older ECFs write them, ask for either value.
bool are_alternatives(const EcfTest& a, const EcfTest& b) {
    return a.subject == b.subject && a.attributes.contains("value") && b.attributes.contains("value") &&
           lookup(a.attributes, "name") == lookup(b.attributes, "name");
}

bool all_pass(const std::vector<EcfTest>& tests, const Build& build, const Variables& own) {
    std::vector<const EcfTest*> passed;
    std::vector<const EcfTest*> failed;
    for (const EcfTest& test : tests) {
        (passes(test, build, own) ? passed : failed).push_back(&test);
    }
    return std::ranges::all_of(failed, [&](const EcfTest* test) {
        return std::ranges::any_of(passed, [&](const EcfTest* other) { return are_alternatives(*test, *other); });
    });
}

} // namespace

bool is_for_dotnet(const Build& build) {
    return lookup(build.settings, "msil_generation") == "true";
}

bool holds(const EcfCondition& condition, const Build& build, const Variables& own) {
    return condition.empty() ||
           std::ranges::any_of(condition, [&](const auto& tests) { return all_pass(tests, build, own); });
}

} // namespace lens::project
