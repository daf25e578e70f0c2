// What each directive means. To add one, write its function in verbs.cpp, and give it a row in the table there and in
// tests/cases/README.md. A function fails its directive by throwing.
#pragma once

#include "runner/case_file.h"
#include "support/checks/checks_fixture.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lens::test {

/// The text of `common/NAME.e`, if there is one.
using CommonFiles = std::function<std::optional<std::string>(std::string_view name)>;

/// What the settings of a case make of it.
struct Setup {
    CommonFiles common;
    std::vector<ClassText> classes;
    std::vector<std::string> library;
    project::Options options;
    std::vector<checks::Code> codes;
    bool strict = false;
    std::optional<frames::Dialect> dialect;

    /// Adds those whose names are still free.
    void add(const std::vector<ClassText>& more);
    [[nodiscard]] std::unique_ptr<ChecksFixture> build() const;
};

/// A name that the model could not resolve.
struct Gap {
    std::string_view verb; ///< The one that expects it.
    Symbol name;
    model::ClassId cls = model::no_class;
    text::Offset offset = 0;
};

/// What fails a case unless a directive takes it out of here.
struct Surprises {
    std::vector<checks::Finding> findings;
    std::vector<Gap> gaps;
};

/// What a directive is about.
struct Site {
    const Setup& setup;
    const ChecksFixture& fixture;
    Surprises& surprises;
    model::ClassId cls = model::no_class;
    /// Null before the first feature and in the invariant.
    const model::Feature* named = nullptr;
    /// In the text of the class. Nothing if the directive names its subject.
    std::optional<text::Offset> offset;
};

/// Has one of the three functions, which gets the words after the verb.
struct Verb {
    std::string_view name;
    /// Runs before the program is built.
    void (*set)(Setup&, std::string_view) = nullptr;
    void (*expect)(const Site&, std::string_view) = nullptr;
    /// Gives the lines that the snapshot must have.
    std::string (*show)(const Site&, std::string_view) = nullptr;
};

/// Throws if there is none.
[[nodiscard]] const Verb& verb_named(std::string_view name);

} // namespace lens::test
