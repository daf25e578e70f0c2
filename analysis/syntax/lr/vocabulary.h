// What the numbers of the generated parser stand for.
#pragma once

#include "syntax/lr/cursor.h"

#include <optional>
#include <vector>

namespace lens::syntax {

struct Vocabulary {
    /// By symbol, aliases included. They have no slot and no range.
    std::vector<Element> elements;
    /// By field.
    std::vector<std::optional<Slot>> slots;
};

[[nodiscard]] const Vocabulary& vocabulary();

} // namespace lens::syntax
