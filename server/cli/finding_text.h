// A finding as a compiler would print it: the place, the reason, the source line, the related places and the fixes.
#pragma once

#include "checks/core/finding.h"
#include "cli/terminal.h"
#include "workspace/workspace.h"

#include <string>

namespace lens::cli {

/// Both count from 1, the column in characters.
text::Position shown_position(const workspace::SourceFile& file, text::Offset offset);
/// `file:line:column`
std::string shown_place(const workspace::SourceFile& file, text::Offset offset);

std::string finding_text(const workspace::Workspace& workspace, const checks::Finding& finding, Style style);

} // namespace lens::cli
