// Holding what a routine changes against its frame.
#pragma once

#include "alias/query/access_trace.h"
#include "frames/spec/clause.h"

#include <span>
#include <vector>

namespace lens::frames {

/// A change outside the frame.
struct Violation {
    /// What a clause would have to list: a query, or an object with all that it reaches.
    Chain name;
    /// Under AutoProof: `name` is the object that is written, and not an attribute.
    bool whole_object = false;
    /// Whether listing `name` would allow the write.
    bool mendable = true;
    std::vector<alias::CallStep> witness; ///< Never empty.
};

enum class Strictness : std::uint8_t {
    writes,  ///< The writes that show and that no entry explains.
    queries, ///< Also every query that may change and is not listed.
};

/// What the text of the routine does outside `frame` in its own class. The fault of an heir is left to the heir.
/// Each name comes once; those of `Current` first, and each object's in the order of its model or text.
[[nodiscard]] std::vector<Violation> violations_of(const Inference& inference, const Context& context,
                                                   const Frame& frame, Strictness strictness);

/// What a clause in this dialect has to list for the routine, as it runs on any heir.
[[nodiscard]] std::vector<Violation> inferred_entries(const Inference& inference, const Context& context,
                                                      Dialect dialect);

} // namespace lens::frames
