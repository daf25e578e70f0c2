// Findings and fixes over the classes in one string.
#pragma once

#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "support/frames/frames_fixture.h"

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lens::test {

/// Which fix of a finding is taken: what `--fix` takes, or what a person is offered first.
enum class Choice : std::uint8_t { preferred, first };

class ChecksFixture : public FramesFixture {
public:
    /// Only `codes` are checked, besides syntax errors.
    ChecksFixture(std::string_view classes, std::span<const checks::Code> codes, project::Options options = {});
    ChecksFixture(const Sources& sources, std::span<const checks::Code> codes);

    checks::Options& options() { return options_; }

    /// Those of all the classes of the text, by class name.
    [[nodiscard]] std::vector<checks::Finding> findings() const;
    [[nodiscard]] const std::string& text(std::string_view class_name) const;
    [[nodiscard]] std::string text_at(const std::string& file, text::Range range) const;

    void apply(std::span<const checks::FileEdit> edits);
    /// As `check --fix`. Says how many rounds changed something.
    int fix_all(Choice choice = Choice::preferred);

    /// A line for each finding.
    [[nodiscard]] std::string listing() const;
    [[nodiscard]] std::vector<model::ClassId> own_classes() const;

private:
    checks::Options options_;
};

/// With the frame findings selected.
class FrameChecks : public ChecksFixture {
public:
    explicit FrameChecks(std::string_view classes, project::Options options = {});
};

} // namespace lens::test
