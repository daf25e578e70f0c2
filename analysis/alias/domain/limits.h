// The budgets of the analysis.
#pragma once

#include <exception>

namespace lens::alias {

struct OutOfBudget : std::exception {
    [[nodiscard]] const char* what() const noexcept override { return "out of budget"; }
};

} // namespace lens::alias
