// What a compiler would reject or warn of. A class with a syntax error gets none of it, and each routine is resolved
// once for all the rules.
#pragma once

#include "checks/core/check.h"

#include <array>

namespace lens::checks {

inline constexpr std::array validity_codes{Code::unknown_name, Code::type_error, Code::invalid_code, Code::unused_local,
                                           Code::obsolete_call};

void check_validity(const ClassSubject& subject, std::vector<Finding>& findings);
/// The part of that which concerns the text of one feature.
void check_validity_of(const ClassSubject& subject, const model::Declaration& declaration,
                       std::vector<Finding>& findings);

} // namespace lens::checks
