// A position that is saved and put back: `saved := index; ...; go_i_th (saved)`, or `cursor` and then `go_to`.
//
// The calculus sees a value return to its field. It cannot see that a loop walks a cursor back to where it was, so
// here the postcondition of the procedure, `index = i`, is taken on trust.
#pragma once

#include "alias/query/access_trace.h"
#include "frames/cache/inference.h"

#include <vector>

namespace lens::frames {

struct Undoing {
    bool undone = false;
    Symbol assumption; ///< Empty if nothing is taken on trust.
};

/// For each access of the trace of `routine`: whether it is a write that is undone on every way to the exit.
[[nodiscard]] std::vector<Undoing> undoings(const Inference& inference, const alias::Routine& routine,
                                            const alias::AccessTrace& trace);

/// A test that needs no trace: whether the declaration, or one that it calls a few levels down, trusts a procedure
/// to put a position back.
[[nodiscard]] bool may_put_back(const Inference& inference, model::FeatureId declaration);

} // namespace lens::frames
