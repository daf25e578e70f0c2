// What to show for an edited text until its checks are done: the last known findings, where their code now stands.
#pragma once

#include "checks/core/finding.h"
#include "checks/core/options.h"
#include "checks/driver/preview.h"
#include "checks/driver/recheck.h"
#include "workspace/source_file.h"

#include <memory>
#include <vector>

namespace lens::lsp {

struct Draft {
    /// The text that the findings are placed in.
    std::shared_ptr<const workspace::SourceFile> file;
    std::vector<checks::Finding> findings;
    /// The text in which the routines were last checked, or null.
    std::shared_ptr<const workspace::SourceFile> checked;
};

[[nodiscard]] Draft draft_of(const checks::Outcome& outcome);

/// The syntax errors of `file`, and those other findings of `draft` whose place is still there. None has a fix.
[[nodiscard]] Draft carried_over(const Draft& draft, std::shared_ptr<const workspace::SourceFile> file,
                                 const checks::Options& options);

/// Puts what has been found in the same text in place of what was carried over.
void amend(Draft& draft, const checks::Preview& preview);

} // namespace lens::lsp
