// Frame inference over the classes in one string.
#pragma once

#include "frames/cache/inference.h"
#include "frames/verify/report.h"
#include "support/model/program_fixture.h"

#include <span>
#include <string>
#include <string_view>

namespace lens::test {

class FramesFixture : public ProgramFixture {
public:
    explicit FramesFixture(std::string_view classes, project::Options options = {});
    explicit FramesFixture(const Sources& sources);

    [[nodiscard]] const frames::Inference& inference() const { return inference_; }
    [[nodiscard]] frames::Report report(std::string_view class_name, std::string_view routine) const;

    /// Replaces or adds a class, and tells the analysis.
    void edit(std::string_view class_text);

private:
    alias::Analysis analysis_;
    frames::Inference inference_;
};

/// With a space between each two.
std::string spaced(std::span<const std::string> words);

} // namespace lens::test
