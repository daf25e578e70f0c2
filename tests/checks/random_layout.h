// What the seeded tests of fixes share: text in a random layout, and the trial of one fix.
#pragma once

#include "support/checks/checks_fixture.h"

#include <initializer_list>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace lens::test {

/// Line ends, indentation and comments that the seed chooses.
class RandomLayout {
public:
    explicit RandomLayout(unsigned seed);

    [[nodiscard]] std::string one_of(std::initializer_list<std::string_view> choices);
    [[nodiscard]] bool one_time_in(unsigned times);

    /// With its indentation and its line end.
    [[nodiscard]] std::string line(unsigned depth, std::string_view text) const;
    /// Starts a routine, and chooses whether its parts go on this line or on their own.
    [[nodiscard]] std::string heading(std::string_view signature);
    [[nodiscard]] std::string part(std::string_view keyword, const std::vector<std::string>& items);
    [[nodiscard]] std::string routine_end();

    /// Whether the fix writes no other line end or indentation.
    [[nodiscard]] bool is_kept_by(const checks::Fix& fix) const;

private:
    std::mt19937 random_;
    std::string line_end_, unit_;
    bool compact_ = false;
};

/// Applies the fix to BASE and HEIR, checks that they parse and that the finding is gone, and takes the fix back.
void try_fix(ChecksFixture& fixture, const checks::Finding& finding, const checks::Fix& fix);

} // namespace lens::test
