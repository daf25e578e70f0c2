// The alias analysis of the classes in one string.
#pragma once

#include "alias/solver/analysis.h"
#include "support/model/program_fixture.h"

#include <string>
#include <string_view>

namespace lens::test {

/// Also has a class NODE, with `right`, `left`, `value` and their setters.
class AnalysisFixture : public ProgramFixture {
public:
    explicit AnalysisFixture(std::string_view classes);

    [[nodiscard]] alias::Routine routine(std::string_view class_name, std::string_view name) const;
    /// Joined by commas, or "nothing".
    [[nodiscard]] std::string changes(std::string_view class_name, std::string_view name) const;
    /// Replaces a class and tells the analysis.
    void edit(std::string_view class_name, std::string_view text);

    alias::Analysis analysis{program()};
};

} // namespace lens::test
