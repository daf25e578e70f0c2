// What a run could not look at, for the last line of `check`. Few findings mean little where a library is missing.
#pragma once

#include "workspace/project.h"

#include <cstddef>
#include <set>
#include <span>
#include <string>

namespace lens::cli {

class Gaps {
public:
    /// `files` are those that were reported on.
    void add(const workspace::Project& project, std::span<const std::string> files);
    /// What was not checked, and how to mend that. Empty if nothing is missing.
    [[nodiscard]] std::string sentences() const;

private:
    std::set<std::string> problems_;
    std::string first_problem_;
    std::set<Symbol> missing_classes_;
    std::size_t clients_ = 0;
};

} // namespace lens::cli
