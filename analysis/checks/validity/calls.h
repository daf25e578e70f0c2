// The rules for one call: its arguments, who may make it, and whether it creates.
#pragma once

#include "checks/validity/errors.h"

namespace lens::checks {

/// For any node; it does nothing for one that is no call.
void check_call(Errors& errors, const model::Resolution& resolution, syntax::Node node);
/// For a `creation` or a `creation_expression`.
void check_creation(Errors& errors, const model::Resolution& resolution, syntax::Node node);
/// `declaration` is that of the routine, or null in an invariant.
void check_precursor(Errors& errors, const model::Resolution& resolution, const model::Declaration* declaration,
                     syntax::Node node);
/// A call in the precondition of `routine` must be open to all its callers.
void check_availability(Errors& errors, const model::Resolution& resolution, const model::Feature& routine,
                        syntax::Node node);

} // namespace lens::checks
