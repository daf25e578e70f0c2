// The part of a hover that needs no analysis: signature, origin, comment and contract.
#pragma once

#include "ide/core/occurrence.h"
#include "ide/hover/insight.h"

namespace lens::ide {

struct Assertion {
    std::string text; ///< With its tag, on one line.
    std::string from; ///< The class that wrote it, if that is not the class of the declaration.
};

struct Hover {
    text::Range range;
    /// Eiffel: `next: LINKABLE [G]`, `extend (v: G)`, `deferred class LIST [G]`.
    std::string signature;
    /// `local`, `argument`, `attribute of LIST`, `procedure of LIST, from BAG`; may be empty.
    std::string origin;
    std::string comment;
    Folded<Assertion> preconditions, postconditions;
    Insight insight;
};

/// `site` is null in the header of the class.
Hover hover_on_name(const model::Program& program, const Site* site, const Occurrence& occurrence);
Hover hover_on_expression(const model::Program& program, const Site& site, syntax::Node expression);

} // namespace lens::ide
