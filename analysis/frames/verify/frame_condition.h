// The paper's frame condition [C3]: the inferred changes of a routine are a subset of its clause.
//
// The change calculus misses no change [C2], so a clause that meets [C3] is sound [C1]. We depart from the paper where
// it would raise false alarms: a change is no violation if no query shows it, if it is put back, if a callee
// breaks its own frame by it, or if it is only suspected of code that cannot be seen.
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
    std::vector<alias::CallStep> witness; ///< Empty only among `inferred_entries`.
};

enum class Strictness : std::uint8_t {
    writes,  ///< The writes that show and that no entry explains.
    queries, ///< Also every query that may change and is not listed.
};

/// Tests [C3] on the routine in its own class, and gives nothing if it holds. The fault of an heir is left to the heir.
/// Each name comes once; those of `Current` first, and each object's in the order of its model or text.
[[nodiscard]] std::vector<Violation> check_frame_condition(const Inference& inference, const Context& context,
                                                           const Frame& frame, Strictness strictness);

/// What a call of the function changes that shows, whatever its frame allows and whichever callee is at fault.
[[nodiscard]] std::vector<Violation> side_effects_of(const Inference& inference, const Context& context);

/// What a clause in this dialect has to list to meet [C3] for the routine, as it runs on any heir. Outside
/// models and AutoProof, the fewest names that cover its visible changes.
[[nodiscard]] std::vector<Violation> inferred_entries(const Inference& inference, const Context& context,
                                                      Dialect dialect);

} // namespace lens::frames
