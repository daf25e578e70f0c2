// What the invariant of a class, with those of its ancestors, says about frames.
#pragma once

#include "frames/cache/inference.h"
#include "frames/spec/chain.h"

#include <vector>

namespace lens::frames {

/// `count = sequence.count` defines `count` from `sequence`.
struct Definition {
    Chain defined;
    std::vector<Chain> sources;
};

struct Invariants {
    std::vector<Definition> definitions;
    /// What the clauses about AutoProof's `owns` and `subjects` mention: objects, or mathematical collections of them.
    std::vector<Chain> owned, subjects;

    [[nodiscard]] bool defines(const model::Feature& query) const;
};

[[nodiscard]] const Invariants& invariants_of(const Inference& inference, model::ClassId cls);

/// The two sides of `a = b`, `a ~ b`, `a |=| b` or `a.is_equal (b)`; null for any other expression.
struct Sides {
    syntax::Node left, right;
};
[[nodiscard]] Sides sides_of(syntax::Node equality);

} // namespace lens::frames
