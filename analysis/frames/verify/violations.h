// Holding what a routine changes against its frame.
#pragma once

#include "alias/query/access_trace.h"
#include "frames/spec/clause.h"

#include <span>
#include <vector>

namespace lens::frames {

/// A change outside the frame.
struct Breach {
    /// What a clause would have to list: a query, or an object with all that it reaches.
    Chain name;
    /// Under AutoProof: `name` is the object that is written, and not an attribute.
    bool whole_object = false;
    /// Whether listing `name` would allow the write.
    bool mendable = true;
    std::vector<alias::Hop> trail; ///< Never empty.
};

enum class Rigour : std::uint8_t {
    writes,  ///< The writes that show and that no entry explains.
    queries, ///< Also every query that may change and is not listed.
};

/// What the text of the routine does outside `frame` in its own class. The fault of an heir is left to the heir.
/// Each name comes once; those of `Current` first, and each object's in the order of its model or text.
[[nodiscard]] std::vector<Breach> breaches_of(const Inference& inference, const Context& context, const Frame& frame,
                                              Rigour rigour);

/// What a clause in this dialect has to list for the routine, as it runs on any heir.
[[nodiscard]] std::vector<Breach> inferred_entries(const Inference& inference, const Context& context, Dialect dialect);

} // namespace lens::frames
