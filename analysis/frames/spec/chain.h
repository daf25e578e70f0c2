// Expressions such as `other.target.sequence`, as clauses and assertions name state: queries applied to `Current` or
// to an argument. The arguments of the queries are left out.
#pragma once

#include "ir/ir.h"
#include "model/classes/program.h"
#include "model/classes/typing.h"
#include "syntax/tree/tree.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lens::frames {

/// Where names are read: in a routine as a class has it or, with no routine, in the invariant of the class.
struct Context {
    const model::Program& program;
    model::ClassId cls = model::no_class;
    const model::Feature* routine = nullptr;
};

struct Chain {
    ir::Var root = ir::current;
    std::vector<model::Member> steps;
    model::Type type; ///< Of its value.

    [[nodiscard]] bool is_current() const { return root == ir::current && steps.empty(); }
};

/// The routines that share its text, and so its clause, itself included. The class must be the one that has the text.
[[nodiscard]] std::vector<Context> synonyms_of(const Context& context);

[[nodiscard]] bool is_same_feature(const model::Feature& a, const model::Feature& b);
[[nodiscard]] bool starts_with(std::span<const model::Member> whole, std::span<const model::Member> start);
[[nodiscard]] bool starts_with(const Chain& whole, const Chain& start);
[[nodiscard]] bool is_same(const Chain& a, const Chain& b);

/// `Current` or an argument.
[[nodiscard]] Chain chain_at(const Context& context, ir::Var root);
/// An argument, or a query of `Current`.
[[nodiscard]] std::optional<Chain> chain_named(const Context& context, Symbol name);
[[nodiscard]] std::optional<Chain> extended(const model::Program& program, Chain chain, Symbol query);
/// `start` followed by the same queries, under the names that they have there.
[[nodiscard]] Chain extended(const model::Program& program, Chain start, std::span<const model::Member> steps);
/// A chain of an ancestor's text, or of an heir's, as `context` names it.
[[nodiscard]] Chain carried(const Context& context, const Chain& chain);
/// Its first `length` steps.
[[nodiscard]] Chain shortened(const Context& context, const Chain& chain, std::size_t length);

/// The chain that `expression` is, if any. Looks through parentheses and `old`.
[[nodiscard]] std::optional<Chain> chain_of(const Context& context, syntax::Node expression);
/// The longest chains in `expression`, each up to its first value: of `sequence.count`, just `sequence`.
[[nodiscard]] std::vector<Chain> mentions(const Context& context, syntax::Node expression);

/// AutoProof's `MML_*` classes, by name. That settles how a clause reads, and never that a write does not count.
[[nodiscard]] bool is_mathematical(const model::Program& program, model::ClassId cls);
/// Basic or mathematical: nothing is reached through it.
[[nodiscard]] bool is_value(const model::Program& program, model::Type type);

[[nodiscard]] std::string text_of(const Context& context, const Chain& chain, std::string_view separator = ".");

} // namespace lens::frames
