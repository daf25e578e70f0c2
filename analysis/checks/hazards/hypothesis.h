// What the text of a routine does on the hypothesis that two of its entities are attached to one object.
#pragma once

#include "checks/hazards/entities.h"
#include "syntax/tree/tree.h"

#include <array>
#include <optional>
#include <vector>

namespace lens::checks {

/// An expression such as `x.a.b`, with its first step named as the class of the entities names it.
struct Term {
    ir::Var root = ir::current;
    std::vector<Symbol> steps;

    friend bool operator==(const Term&, const Term&) = default;
};

/// `node` is in the text of `declaration`, which is the routine of the entities or one that it redeclares.
[[nodiscard]] std::optional<Term> term_of(const model::Program& program, const Entities& entities,
                                          const model::Declaration& declaration, syntax::Node node);

/// `a = b` or `a /= b`, where neither side is `Void` or a constant.
[[nodiscard]] bool compares_entities(syntax::Node node);

class Hypothesis {
public:
    Hypothesis(const model::Program& program, const Entities& entities, const model::Declaration& declaration,
               const Pair& pair, unsigned depth = 0);

    /// Nothing if the hypothesis does not decide it.
    [[nodiscard]] std::optional<bool> truth_of(syntax::Node condition) const;
    /// Whether the place is in a branch that is then not taken, or that is written for just that case, or comes
    /// after one that picks a stand-in, as in `if other = Current then source := twin end`.
    [[nodiscard]] bool is_provided_for(text::Offset offset) const;

private:
    [[nodiscard]] std::optional<Term> object_of(syntax::Node node) const;
    [[nodiscard]] std::optional<bool> is_attached(syntax::Node node) const;
    [[nodiscard]] std::optional<bool> as_required(syntax::Node query) const;
    [[nodiscard]] std::optional<bool> truth_of_local(syntax::Node name) const;
    [[nodiscard]] std::optional<bool> truth_of_call(syntax::Node call) const;
    [[nodiscard]] std::optional<bool> passes(syntax::Node object_test) const;
    [[nodiscard]] std::optional<bool> are_same(syntax::Node a, syntax::Node b) const;
    [[nodiscard]] bool picks_stand_in(syntax::Node choice) const;
    [[nodiscard]] bool decides_for(syntax::Node conditional, text::Offset offset) const;

    const model::Program& program_;
    const Entities& entities_;
    const model::Declaration& declaration_;
    unsigned depth_; ///< How many functions and locals were looked into to get here.
    Term first_, second_;
    std::array<model::Type, 2> types_;
    std::optional<text::Offset> stand_in_; ///< Where the first choice of one is.
};

} // namespace lens::checks
