// Runs the cases of one file. It reads and writes no file itself.
#pragma once

#include "runner/case_file.h"
#include "runner/verbs.h"

#include <string>
#include <string_view>
#include <vector>

namespace lens::test {

struct Outcome {
    std::size_t cases = 0;
    std::vector<Failure> failures;
    /// The snapshots that differ, and the text of the file with those rewritten.
    std::vector<Failure> stale;
    std::string updated;
};

/// Runs those cases whose title contains `title`.
[[nodiscard]] Outcome run_cases(std::string_view text, const CommonFiles& common, std::string_view title = {});

} // namespace lens::test
