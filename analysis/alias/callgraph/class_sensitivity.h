// The ways in which code depends on the class of `Current`. Code that has none means the same in every heir.
#pragma once

#include "ir/ir.h"

#include <compare>
#include <cstdint>
#include <vector>

namespace lens::alias {

struct ClassSensitivity {
    enum class Kind : std::uint8_t { on_class, on_anchor, on_version, on_precursor, on_conformance };
    Kind kind;
    model::FeatureId feature{};
    /// What an object test on `Current` asks for.
    model::ClassId tested = model::no_class;

    friend auto operator<=>(const ClassSensitivity&, const ClassSensitivity&) = default;
};

/// Sorted, and each once.
[[nodiscard]] std::vector<ClassSensitivity> sensitivities_of(const ir::Routine& routine);

} // namespace lens::alias
