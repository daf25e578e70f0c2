// Findings for other programs: our own JSON, and SARIF 2.1.0.
#pragma once

#include "checks/core/finding.h"
#include "workspace/workspace.h"
#include "json/json.h"

namespace lens::cli {

json::Json finding_json(const workspace::Workspace& workspace, const checks::Finding& finding);

json::Json sarif_result(const workspace::Workspace& workspace, const checks::Finding& finding);

enum class Completion : std::uint8_t { whole, partial };
json::Json sarif_log(json::Json results, json::Json stats, Completion completion);

} // namespace lens::cli
