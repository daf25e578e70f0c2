// Findings for other programs, in our own JSON.
#pragma once

#include "checks/core/finding.h"
#include "workspace/workspace.h"
#include "json/json.h"

namespace lens::cli {

json::Json finding_json(const workspace::Workspace& workspace, const checks::Finding& finding);

} // namespace lens::cli
