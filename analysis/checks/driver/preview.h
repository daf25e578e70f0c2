// Parts of the findings of an edited file that are quick to come by. Safe on any thread; polls for cancellation.
// `before` is an earlier text of the file: a feature counts as edited unless that has one with the same tokens.
#pragma once

#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "workspace/project.h"

#include <cstdint>
#include <string>
#include <vector>

namespace lens::checks {

/// All the findings with these codes that start in these ranges.
struct Preview {
    enum class Of : std::uint8_t { names, frames, routines };

    Of what = Of::names;
    std::vector<Code> codes;
    std::vector<text::Range> ranges;
    std::vector<Finding> findings;
};

/// What needs no analysis: syntax errors, missing classes and unknown names.
[[nodiscard]] Preview preview_names(const workspace::Project& project, const std::string& path, const Options& options);
/// The unknown names in the edited features.
[[nodiscard]] Preview preview_names(const workspace::Project& project, const std::string& path, const Options& options,
                                    const syntax::ClassSyntax& before);
/// The changes that the frames of the edited routines do not allow.
[[nodiscard]] Preview preview_frames(const workspace::Project& project, const std::string& path, const Options& options,
                                     const syntax::ClassSyntax& before, unsigned jobs);
/// All the findings of the edited routines.
[[nodiscard]] Preview preview_routines(const workspace::Project& project, const std::string& path,
                                       const Options& options, const syntax::ClassSyntax& before, unsigned jobs);

} // namespace lens::checks
