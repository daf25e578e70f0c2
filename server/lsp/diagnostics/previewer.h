// The quick parts of the check of an edited document, in the order in which they are shown. They run on a worker, and
// are not lost work: their summaries stay.
#pragma once

#include "checks/driver/preview.h"
#include "lsp/state/state.h"

#include <functional>
#include <memory>
#include <string>

namespace lens::lsp {

struct Previewer {
    const State& state;
    const workspace::Project& project;
    std::string path;
    /// The text in which the routines were last checked, or null.
    std::shared_ptr<const workspace::SourceFile> before;
    std::function<void(checks::Preview)> show;

    /// Names, and then frames as far as they can be had while the workspace is behind.
    void sketch() const;
    /// The edited routines, once it has caught up.
    void check_routines() const;
};

} // namespace lens::lsp
