// The entries that an author would write for a routine in a class with no model: attributes and arguments.
#pragma once

#include "frames/cache/inference.h"
#include "frames/spec/chain.h"

#include <vector>

namespace lens::frames {

/// They cover the visible changes of `code`, but for those to fields that the class has no name for. Where it may
/// change whatever `Current` leads to, they are the attributes that some routine below it writes.
[[nodiscard]] std::vector<Chain> names_of_visible(const Inference& inference, const Context& context,
                                                  const alias::Routine& code);

/// Several names within one attribute or argument give way to it. Keeps the order.
[[nodiscard]] std::vector<Chain> fewest_names(const Inference& inference, const Context& context,
                                              std::vector<Chain> names);

} // namespace lens::frames
