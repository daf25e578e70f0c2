// Reads a file of tests/cases into classes and directives; the README there has the language. Directives are taken out
// of the classes, so the analysis never sees them.
#pragma once

#include "text/range.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lens::test {

struct Directive {
    std::uint32_t line = 0;
    /// `CLASS` or `CLASS.feature`, if it names what it is about.
    std::string subject;
    std::string verb;
    std::string rest;
    /// The class that it stands in, and there the end of the line that it stands on or below.
    std::string cls;
    text::Offset offset = 0;
    /// What the `--|` lines below it say, and where they are in the file: from the end of the directive's own line.
    std::string snapshot;
    text::Range snapshot_range;
    std::string indentation;
};

struct ClassText {
    std::string name;
    std::string text;
};

/// What stands between two `case` directives.
struct Section {
    std::uint32_t line = 1;
    std::string title;
    std::vector<ClassText> classes;
    std::vector<Directive> directives;
};

struct Failure {
    std::uint32_t line = 0;
    std::string message;
};

struct CaseFile {
    /// The first is what precedes any `case`.
    std::vector<Section> sections;
    std::vector<Failure> failures;
};

[[nodiscard]] CaseFile read_case_file(std::string_view text);

/// The text for `snapshot_range` that makes the directive's snapshot say `lines`.
[[nodiscard]] std::string written_snapshot(const Directive& directive, std::string_view lines);

/// Cuts `text` at the first `separator` and returns what stood before it.
std::string_view take(std::string_view& text, std::string_view separator);

} // namespace lens::test
