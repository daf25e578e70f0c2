// Testing the <condition> of an ECF element, as a current compiler would for a workbench build on this platform.
#pragma once

#include "project/ecf.h"
#include "project/variables.h"

namespace lens::project {

/// What the target of the project decides, for its libraries too.
struct Build {
    /// As `EcfTarget::settings`, with the inherited ones.
    Variables settings;
    Variables variables;
    Environment environment;
    int schema = 0;
};

bool is_for_dotnet(const Build& build);

/// `own` are the variables of the target that has the condition. Those of the build come first.
bool holds(const EcfCondition& condition, const Build& build, const Variables& own);

} // namespace lens::project
